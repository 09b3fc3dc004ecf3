"""Named pipelines: ours, and Romero's."""

from tourkit.plugin import Budget, component, recipe
from tourkit_drone.exact.stages import DynamicProgramming
from tourkit_drone.problem import Drone

_TINY, _FEW = 13, 30
"""Up to the first size a proof takes milliseconds. Up to the second, no population is needed."""
_PROOF_SECONDS = 0.5
"""The most that an attempt at a proof takes from a time limit; and never more than a fifth."""


def _small_search(problem: Drone) -> str | None:
    """The whole search of a small instance, or None if it is not one."""
    if problem.size > _FEW or DynamicProgramming().unsupported(problem):
        return None
    if problem.size <= _TINY:
        return "dynamic_programming"
    scale = problem.size / 20
    if problem.costs is not None:
        return f"rebuild_path({50 + int(250 * scale**7)})"
    # Among few or arbitrary arcs, each of the two finds what the other misses.
    width = (480 - 200 * problem.network.arc_count / problem.size**2) * scale**5
    return f"rebuild_path({20 + int(100 * scale**7)}) | dynamic_programming({int(width)})"


def _proof(problem: Drone, seconds: float) -> str:
    """As wide a dynamic programme as there is time for."""
    path_seconds = 2e-9 * problem.size * (problem.network.arc_count + 100)
    return f"dynamic_programming({1 + int(min(_PROOF_SECONDS, seconds / 5) / path_seconds)})"


@component("auto", problems=["drone"], bundle="drone")
class Auto:
    """The best heuristic for the instance's size and the time given.

    A tiny instance is proven, and a small one gets a short search of its own. Any other gets a
    population, and so does a small one that a part of the time limit does not prove.
    """

    def expand(self, problem: Drone, budget: Budget) -> str:
        small = _small_search(problem)
        if budget.seconds is not None:
            attempt = f"{small} | {_proof(problem, budget.seconds)} | " if small else ""
            return f"{attempt}grow_path | memetic"
        if small:
            return small
        # Few nodes have few local optima, so that more members would only repeat them.
        return f"grow_path | memetic({min(20, 5 + problem.size // 5)}, rounds=2)"


@component("exact", problems=["drone"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal route, then branch and cut on what could beat it."""

    def expand(self, problem: Drone, budget: Budget) -> str:
        start = _small_search(problem) or "grow_path | memetic(rounds=1)"
        return f"{start} | branch_and_cut(zero_half=True, rounds=1)"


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
