"""Named pipelines: ours, and Silva's."""

from tourkit.plugin import Budget, component, recipe
from tourkit_trigger_arc.exact.stages import BranchAndBound
from tourkit_trigger_arc.problem import TriggerArc

_FEW_NODES = 8
"""Up to so many, a proof takes less time than a search."""
_BEAM_NODES = 500
"""Beyond so many, a beam is too narrow to keep a way back to the depot."""
_PLAIN_NODES = 2000
"""Beyond so many, a model with a variable for each pair of nodes takes gigabytes."""


@component("auto", problems=["trigger_arc"], bundle="trigger-arc")
class Auto:
    """The best heuristic: beam search, annealing for many nodes, or the TSP's if it is one."""

    def expand(self, problem: TriggerArc, budget: Budget) -> str:
        if len(problem.network.triggers) == 0:
            return "base_tour(auto)"
        if problem.size <= _FEW_NODES:
            return "base_tour | branch_and_bound"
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
        start = "base_tour" if problem.size <= _FEW_NODES else Auto().expand(problem, budget)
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
