"""Named pipelines: our best heuristic, our quickest proof, and the methods of the thesis."""

from tourkit.plugin import Budget, component, recipe
from tourkit_clustered.construction.constructors import best_constructor
from tourkit_clustered.exact.stages import DynamicProgramming
from tourkit_clustered.problem import Clustered
from tourkit_clustered.search.stages import as_tsp
from tourkit_tsp import recipes as plain

_TINY, _SMALL = 13, 24
"""Up to the first size a proof takes milliseconds. Up to the second, a narrow beam will do."""
_SURE_SETS = 12
"""With more, a beam misses what a short walk finds."""
_INSTANT_EXTENSIONS, _CHEAP_EXTENSIONS = 1.5e5, 3e6
"""The first take a millisecond or two, and the second less time than ruin and recreate does."""
_PROVABLE_SETS, _PROVABLE_NODES, _PROOF_SECONDS = 24, 40, 0.5
"""Up to such a size, a proof is tried for a fifth of the time limit, and at most so long."""
_FEW_SETS = 30
"""Up to so many, one walk finds the optimum in less time than a population takes to build."""
_PATIENT_SECONDS = 20
"""What a run with no time limit plans to spend on populations, at most."""


def _population_seconds(sets: int) -> float:
    """About how long one thread takes to bring the first population to its end."""
    return 5e-6 * sets**2


@component("auto", problems=["clustered"], bundle="clustered")
class Auto:
    """The best heuristic for the instance's shape and the time given.

    Few sets get a dynamic programme, which proves a tiny instance at once. Otherwise, clusters
    alone are a penalised TSP. Sets get ruin and recreate, and then a population if they have no
    clusters and there is time. A cluster penalty starts from a set cover.
    """

    def expand(self, problem: Clustered, budget: Budget) -> str:
        small = _small_search(problem)
        if budget.seconds is None:
            return small or _search(problem, budget)
        search = _search(problem, budget)
        first = None if problem.costs.complete else f"first_tour({search})"
        return " | ".join(filter(None, [small, first, _proof(problem, budget.seconds), search]))


def _small_search(problem: Clustered) -> str | None:
    """The whole search of a small instance, or None if it is not one."""
    if DynamicProgramming().unsupported(problem):
        return None
    size, extensions = problem.stops.size, _extensions(problem)
    if size <= _TINY or extensions <= _INSTANT_EXTENSIONS:
        return "dynamic_programming"
    if not problem.has_choice:
        return None
    if size > _SMALL:
        is_cheap = extensions <= _CHEAP_EXTENSIONS
        return "dynamic_programming(200) | dynamic_programming" if is_cheap else None
    beam = f"dynamic_programming({int(900 * (size / 20) ** 6)})"
    if len(problem.stops.sets) <= _SURE_SETS:
        return beam
    return f"{beam} | ruin_recreate(steps={int(8 * (size / 20) ** 6)}, rounds=1)"


def _extensions(problem: Clustered) -> float:
    """About the most that the dynamic programme makes: by origin, subset, clusters and arc."""
    sets, choices = len(problem.sets), problem.size / len(problem.sets)
    entered = min(2 ** (len(problem.clusters) - 1), choices ** (sets / 2))
    return float(choices * 2 ** (sets - 1) * entered * problem.size**2 / 4)


def _proof(problem: Clustered, seconds: float) -> str | None:
    """As wide a dynamic programme as there is time for, if it has a chance."""
    sets = len(problem.sets)
    is_small = sets <= _PROVABLE_SETS and problem.size <= _PROVABLE_NODES
    if not is_small or DynamicProgramming().unsupported(problem):
        return None
    width = int(min(_PROOF_SECONDS, seconds / 5) / (1e-8 * sets * (problem.size + 10)))
    # The bounds that it works out first take about as long as so many paths do.
    return f"dynamic_programming({width})" if width > sets * problem.size else None


def _search(problem: Clustered, budget: Budget) -> str:
    if not problem.has_choice:
        return f"penalised_tsp({plain.Auto().expand(as_tsp(problem), budget)})"
    start = best_constructor(problem)
    sets, seconds = len(problem.sets), budget.seconds or _PATIENT_SECONDS
    has_time = _population_seconds(sets) < seconds * budget.threads**0.8
    if len(problem.clusters) > 1 or sets <= _FEW_SETS or not has_time:
        return f"{start} | ruin_recreate"
    evolution = "set_eax" if budget.seconds else "set_eax(rounds=2)"
    return f"{start} | ruin_recreate(steps=3, rounds=1) | {evolution}"


@component("exact", problems=["clustered"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal tour, then generalized subtour cuts and cluster rows."""

    def expand(self, problem: Clustered, budget: Budget) -> str:
        return "auto | branch_and_cut"


_ALPHAS = f"alphas={[tenths / 10 for tenths in range(1, 11)]}, update=1000"
_ONCE = "descent([inter_cluster, intra_cluster, tabu_sets], order=once)"
_RVND = "descent([two_opt, tabu_sets, intra_cluster], order=random)"
_GRASP_RVND = f"grasp(cluster_routes, {_RVND}, {_ALPHAS}, iterations=7372, patience=4827)"
_STRENGTHS = "strength=0.2, strongest=0.4, increment=0.05, patience=500"
_SOURCE = "a thesis after Silva Junior et al. 2019"
_PLAIN = "separators=[], lean=False"


def _method(name: str, pipeline: str, doc: str, bundle: str = "clustered") -> type:
    return recipe(name, pipeline, doc, problems=["clustered"], source=_SOURCE, bundle=bundle)


METHODS = (
    _method(
        "reactive_grasp",
        f"grasp(cluster_routes, {_ONCE}, {_ALPHAS}, iterations=10_000)",
        "Reactive GRASP, with three local searches once each.",
    ),
    _method("grasp_rvnd", _GRASP_RVND, "Reactive GRASP, with a randomised descent."),
    _method(
        "ils_rvnd",
        "cluster_routes(alpha=1) | "
        f"iterated_local_search({_RVND}, remove_clusters, always, {_STRENGTHS})",
        "Iterated local search that takes out more and more clusters, and accepts every tour.",
    ),
    _method(
        "tabu_compact",
        f"branch_and_cut(mtz, {_PLAIN})",
        "The compact model, handed to the solver as it is.",
        bundle="exact",
    ),
    _method(
        "tabu_lazy",
        f"{_GRASP_RVND} | branch_and_cut(dfj(directed=True), {_PLAIN}, emphasis=bound)",
        "Subtour rows at integer points, from the tour of `grasp_rvnd`.",
        bundle="exact",
    ),
)
