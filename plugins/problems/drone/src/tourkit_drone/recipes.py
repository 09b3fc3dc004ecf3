"""Named pipelines: ours, and Romero's."""

from tourkit.plugin import Budget, component, recipe
from tourkit_drone.problem import Drone


@component("auto", problems=["drone"], bundle="drone")
class Auto:
    """The best heuristic for the instance's size and the time given."""

    def expand(self, problem: Drone, budget: Budget) -> str:
        if budget.seconds:
            return "grow_path | memetic"
        # Few nodes have few local optima, so that more members would only repeat them.
        return f"grow_path | memetic({min(20, 5 + problem.size // 5)}, rounds=2)"


@component("exact", problems=["drone"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal route, then branch and cut on what could beat it."""

    def expand(self, problem: Drone, budget: Budget) -> str:
        return "grow_path | memetic(rounds=1) | branch_and_cut(zero_half=True, rounds=1)"


METHODS = [
    recipe(
        "romero_ilp",
        "branch_and_cut(drone_mtz, separators=[], lean=False)",
        "The compact model, left to the solver.",
        problems=["drone"],
        source="Romero 2022",
        bundle="exact",
    ),
    recipe(
        "romero_lagrangian",
        "lagrangian(drone_mtz, dualize=[cover])",
        "The compact model with its cover rows dualised. Each relaxed path is repaired.",
        problems=["drone"],
        source="Romero 2022",
        bundle="exact",
    ),
]
