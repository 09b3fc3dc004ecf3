"""Named pipelines: ours, and Silva's."""

from tourkit.plugin import Budget, component, recipe
from tourkit_trigger_arc.exact.stages import BranchAndBound
from tourkit_trigger_arc.problem import TriggerArc

_TINY = 9
"""Up to so many nodes, a proof takes less time than a search, whatever the costs."""
_USUALLY_QUICK, _PROVABLE, _SMALL = 15, 24, 40
"""The most nodes for which a proof usually beats a beam, is worth a try, and one beam does best."""
_QUICK_STEPS, _STEPS_A_SECOND = 200_000, 100_000
"""Of a proof that is only tried: with no time limit, and for each second of one."""
_WIDEST, _PATHS_A_SECOND = 16_000, 5000
"""Of one wide beam: its most paths, and those for each second of a time limit."""
_BEAM_NODES = 500
"""Beyond so many, a beam is too narrow to keep a way back to the depot."""
_PLAIN_NODES = 2000
"""Beyond so many, a model with a variable for each pair of nodes takes gigabytes."""


def _wide_beam(nodes: int, most: int = _WIDEST) -> str:
    """A beam whose width grows with the number of paths, up to a most."""
    return _one_beam(min(most, _WIDEST, 100 + int(_WIDEST * (nodes / 20) ** 8)))


def _one_beam(width: int) -> str:
    return f"beam_search({width}, rounds=1, memory=6, caution=0.5)"


def _patient(nodes: int) -> str:
    """With no time limit. `base_tour` looks for a first tour if the beams have found none."""
    if nodes <= _TINY:
        return "branch_and_bound"
    proof = f"{_one_beam(100)} | branch_and_bound({_QUICK_STEPS}) | " * (nodes <= _USUALLY_QUICK)
    return f"{proof}{_wide_beam(nodes)} | base_tour(greedy)"


def _timed(nodes: int, seconds: float) -> str:
    """A tour at once, a wide beam if it surely ends in time, a try at a proof, and more beams."""
    seconds = min(seconds, 1e6)
    width = 100 if nodes <= _USUALLY_QUICK else 1 + int(_PATHS_A_SECOND * seconds)
    proof = f"branch_and_bound({1 + int(_STEPS_A_SECOND * seconds)})"
    search = "beam_search(memory=6, caution=0.5)"
    return f"base_tour(greedy) | {_wide_beam(nodes, width)} | {proof} | {search}"


@component("auto", problems=["trigger_arc"], bundle="trigger-arc")
class Auto:
    """The best heuristic: beam search, annealing for many nodes, or the TSP's if it is one.

    It proves the optimum of a tiny instance, and tries to on a small one if it is given time.
    """

    def expand(self, problem: TriggerArc, budget: Budget) -> str:
        if len(problem.network.triggers) == 0:
            return "base_tour(auto)"
        if budget.seconds is None and problem.size <= _SMALL:
            return _patient(problem.size)
        if budget.seconds is not None and problem.size <= _PROVABLE:
            return _timed(problem.size, budget.seconds)
        if problem.size > _BEAM_NODES:
            return "base_tour | annealing(start=0.1, end=0.01)"
        return "base_tour | beam_search"


@component("exact", problems=["trigger_arc"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal tour, then branch and bound over paths.

    An instance that is too large for that gets the heuristic's tour, which is not called optimal.
    """

    def expand(self, problem: TriggerArc, budget: Budget) -> str:
        is_plain = len(problem.network.triggers) == 0
        if problem.size > _PLAIN_NODES if is_plain else BranchAndBound().unsupported(problem):
            return Auto().expand(problem, budget)
        if is_plain:
            return "base_tour(exact)"
        if problem.size > _PROVABLE:
            return f"{Auto().expand(problem, budget)} | branch_and_bound"
        start = "base_tour(greedy)" + f" | {_wide_beam(problem.size)}" * (problem.size > _TINY)
        return f"{start} | branch_and_bound"


def _method(name: str, pipeline: str, doc: str) -> type:
    return recipe(
        name, pipeline, doc, problems=["trigger_arc"], source="Silva 2025", bundle="exact"
    )


METHODS = [
    _method(
        "cerrone_ilp",
        "branch_and_cut(cerrone, separators=[], lean=False)",
        "The model of Cerrone et al., left to the solver.",
    ),
    _method(
        "trigger_lagrangian",
        "lagrangian(cerrone, dualize=[c6, c7, c8, c9, c10], "
        "solver=branch_and_cut(separators=[subtour]), iterations=100, patience=30)",
        "The rows of the relations dualised, which leaves a TSP. Each of its tours is costed anew.",
    ),
    _method("lp_annealing", "relation_fixing", "Annealing over sets of relations fixed to zero."),
]
