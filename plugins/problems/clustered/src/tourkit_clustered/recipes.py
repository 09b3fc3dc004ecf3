"""Named pipelines: our best heuristic, our quickest proof, and the methods of the thesis."""

from tourkit.plugin import Budget, component, recipe
from tourkit_clustered.construction.constructors import best_constructor
from tourkit_clustered.problem import Clustered
from tourkit_clustered.search.stages import as_tsp
from tourkit_tsp import recipes as plain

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

    Clusters alone are a penalised TSP. Sets get ruin and recreate, and then a population if they
    have no clusters and there is time. A cluster penalty starts from a set cover.
    """

    def expand(self, problem: Clustered, budget: Budget) -> str:
        search = _search(problem, budget)
        if problem.costs.complete or budget.seconds is None:
            return search
        return f"first_tour({search}) | {search}"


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
