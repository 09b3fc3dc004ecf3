"""The best heuristic that we have, chosen by the instance's size and the time given."""

from tourkit.plugin import Budget, component
from tourkit_tsp.exact.stages import DynamicProgramming
from tourkit_tsp.problem import Tsp

_SMALL, _SMALL_ASYMMETRIC = 100, 30
"""Up to this size, kicks alone find the optimum in less time than it takes to make a population."""
_LARGE = 3000
"""Beyond this size a round of EAX is dear: fewer are run, from members that converge sooner."""
_DEEP_MEMBERS = (
    "[greedy(alpha=1) | lin_kernighan(kicks=0), "
    "nearest_neighbor(alpha=0.1) | lin_kernighan(kicks=0, ascent=0, candidates=12)]"
)
_FEWEST_MEMBERS = 12
"""A smaller population does no better than kicks do in the same time."""
_PATIENT_SECONDS = 20
"""What a run with no time limit plans to spend on EAX, at most."""


def _member_seconds(nodes: int) -> float:
    """About how long one thread takes over each member of a population, from start to end."""
    return 1e-3 + 7e-6 * nodes + 7e-10 * nodes**2


def _eax(nodes: int, budget: Budget) -> str | None:
    """The stage of EAX, or None if there is no time for it."""
    if budget.seconds is None:
        members = min(100, int(_PATIENT_SECONDS / _member_seconds(nodes)))
        small = "eax(rounds=3)"
    else:
        # The first round has a third of the time, so that it ends on a slow machine too.
        work = budget.seconds * budget.threads**0.8
        members = min(30, int(work / 3 / _member_seconds(nodes)))
        small = f"eax(population={members})"
    if members < _FEWEST_MEMBERS:
        return None
    large = f"eax(population={members}, growth=2, founders={_DEEP_MEMBERS})"
    return large if nodes > _LARGE else small


def _ascent(nodes: int, seconds: float | None) -> int:
    """Subgradient steps: fewer on a large instance, and for a fifth of the time after set-up."""
    affordable = 100 if seconds is None else int((seconds - 1e-5 * nodes) / 5 / (3e-7 * nodes))
    return 0 if affordable < 5 else min(affordable, 100, 20 + 2_000_000 // nodes)


def is_tiny(problem: Tsp, seconds: float | None) -> bool:
    """Whether a proof over all subsets takes a millisecond, or else a small part of the time."""
    proof_seconds = 1e-9 * problem.size**2 * 2.0 ** min(problem.size, 100)
    is_quick = proof_seconds <= max(2e-3, min(0.1, (seconds or 0) / 5))
    return is_quick and not DynamicProgramming().unsupported(problem)


def _three_opt(problem: Tsp) -> str | None:
    """The whole search of a small instance, or None if it is not one."""
    size, symmetric = problem.size, problem.costs.symmetric
    if size > (_SMALL if symmetric else _SMALL_ASYMMETRIC) or not problem.costs.complete:
        return None
    return f"iterated_three_opt(kicks={10 + size**3 // (300 if symmetric else 12)})"


@component("auto", problems=["tsp"], bundle="tsp")
class Auto:
    """The best heuristic for the instance's size and the time given.

    A tiny instance is proven, and a small one gets iterated 3-opt. On any other, Lin-Kernighan
    gives a good tour at once. EAX takes over if there is time to evolve a population.
    """

    def expand(self, problem: Tsp, budget: Budget) -> str:
        if is_tiny(problem, budget.seconds):
            is_sure = is_tiny(problem, None)
            return (
                "dynamic_programming" if is_sure else "iterated_three_opt(50) | dynamic_programming"
            )
        if (small := _three_opt(problem)) and budget.seconds is None:
            return small
        symmetric = problem.costs.symmetric
        nodes = problem.size * (1 if symmetric else 2)
        start = "greedy" if symmetric else "greedy | patching"
        start += "" if problem.costs.complete else " | first_tour"
        eax = _eax(nodes, budget)
        if small:
            return f"{small} | held_karp | {eax or 'lin_kernighan'}"
        if eax is None:
            return f"{start} | lin_kernighan(ascent={_ascent(nodes, budget.seconds)})"
        return f"{start} | lin_kernighan(kicks={min(nodes, 2000)}) | {eax}"
