"""The best heuristic that we have, chosen by the instance's size and the time given."""

from tourkit.plugin import Budget, component
from tourkit_tsp.problem import Tsp

_TINY = 20
"""Up to this size, kicks alone find the optimum in less time than a population takes to found."""
_PATIENT_SECONDS = 40
"""The most that a run with no time limit should spend on one population."""


def _round_seconds(nodes: int) -> float:
    """About how long one thread takes to breed a population of 30 to its end."""
    return 0.03 + 2e-4 * nodes + 2e-8 * nodes**2


def _ascent(nodes: int, seconds: float | None) -> int:
    """Subgradient steps: fewer on a large instance, and for at most a sixth of the time."""
    steps = 100 if seconds is None else int(seconds / 6 / (3e-7 * nodes))
    return min(steps, 100, 20 + 2_000_000 // nodes)


@component("auto", problems=["tsp"], bundle="tsp")
class Auto:
    """The best heuristic for the instance's size and the time given.

    Lin-Kernighan gives a good tour at once. EAX takes over if there is time to breed a population.
    """

    def expand(self, problem: Tsp, budget: Budget) -> str:
        symmetric, seconds = problem.costs.symmetric, budget.seconds
        nodes = problem.size * (1 if symmetric else 2)
        start = "greedy" if symmetric else "greedy | patching"
        one_round = _round_seconds(nodes)
        if seconds is None:
            members = min(100, int(30 * _PATIENT_SECONDS / one_round))
            eax = "eax(rounds=3)" if nodes <= 2000 else f"eax(population={members})"
            has_time = members >= 30 and problem.size > _TINY
        else:
            eax, has_time = "eax", seconds * budget.threads**0.8 >= 1.5 * one_round
        if has_time:
            return f"{start} | lin_kernighan(kicks={min(nodes, 2000)}) | {eax}"
        ascent = _ascent(nodes, seconds)
        if ascent < 5:
            return f"{start} | lin_kernighan(ascent=0)"
        return f"{start} | lin_kernighan(ascent={ascent})"
