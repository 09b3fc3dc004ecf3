"""Searches of this problem's own."""

from __future__ import annotations

from tourkit.plugin import Acceptance, Run, Stage, component, lazy_imports, model_solver, param
from tourkit_trigger_arc.formulations import Cerrone
from tourkit_trigger_arc.problem import TriggerArc

with lazy_imports():
    from tourkit_trigger_arc.kernels import fixing, proof, sweeping

_MOST_CELLS = 20_000_000


@component("beam_search", problems=["trigger_arc"], source="Lowerre 1976")
class BeamSearch:
    """Grow many paths from the depot, and keep those with the least cost and the best prospects.

    Rounds grow wider, and differ in how they weigh prospects. Every other one keeps a part of the
    best tour. Without `rounds`, it fills the time limit if it is the last stage, and else runs ten.
    """

    width: int = param(100, "The paths in the first round.", low=1, high=10**7)
    growth: float = param(1.7, "How many times wider each round is.", low=1, high=100)
    widest: int = param(40_000, "The most paths, within 256 MB for all threads.", low=1, high=10**7)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)

    def apply(self, run: Run) -> None:
        sweeping.search(self, run)


@component("branch_and_bound", problems=["trigger_arc"], source="Carpaneto and Toth 1980")
class BranchAndBound:
    """Prove the optimum over paths from the depot, with an assignment bound on the rest.

    There each arc has the least cost that it can still come to.
    """

    def unsupported(self, problem: TriggerArc) -> str | None:
        is_small = problem.size * len(problem.network.costs) <= _MOST_CELLS
        return None if is_small else f"nodes times arcs may be at most {_MOST_CELLS:,}"

    def apply(self, run: Run) -> None:
        proof.prove(run)


@component("relation_fixing", problems=["trigger_arc"], source="Silva 2025")
class RelationFixing:
    """Fix some relations of `cerrone` to zero, and solve it with only arcs and ranks integer.

    The LP scores the relations, and each step draws one of three rules: `topk` takes the worst,
    `weighted` draws by score, and `threshold` takes those that the LP uses most. A tour that is
    accepted, at its true cost, joins the LP in the scores.
    """

    solver: Stage = param(
        "branch_and_cut(separators=[subtour], lean=False, nodes=100)", "Solves the models."
    )
    accept: Acceptance = param("metropolis", "Judges each tour.")
    iterations: int = param(20, "The most steps.", low=1)
    share: float = param(0.2, "Of the relations, what `topk` and `weighted` fix.", low=0, high=1)
    threshold: float = param(0.5, "Above this value, `threshold` fixes one.", low=0, high=1)

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.solver, str):
            model_solver(self.solver)

    def unsupported(self, problem: TriggerArc) -> str | None:
        return Cerrone().unsupported(problem)

    def apply(self, run: Run) -> None:
        fixing.anneal(self, Cerrone().formulate(run.problem, run), run)  # type: ignore[arg-type]
