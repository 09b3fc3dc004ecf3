"""The best heuristic that we have, the quickest proof, and the paper's method."""

from tourkit.plugin import Budget, component, lazy_imports, recipe
from tourkit_pickup_delivery.exact.formulations import Dfj
from tourkit_pickup_delivery.exact.stages import DynamicProgramming
from tourkit_pickup_delivery.problem import PickupDelivery

with lazy_imports():
    import numpy as np

_HANDFUL = 6
"""Up to so many requests, a proof takes less time than a search."""
_QUICK_PROOF = "pair_insertion | dynamic_programming(separators=[])"
_FEW_REQUESTS = 20
"""Up to so many, one walk finds the optimum in less time than a population takes to make."""
_MANY_REQUESTS = 50
"""From so many on, the shape of a route with long requests is settled early, for good or ill."""
_PATIENT_SECONDS = 20
"""What a run with no time limit plans to spend on a population, at most."""
_WALK = "[remove_pairs], start=3, end=0.15"


def _requests_worth(problem: PickupDelivery) -> int:
    """How many plain requests would have about as many stops."""
    return (problem.size - 1) // 2


def _population_seconds(nodes: int) -> float:
    """About how long one thread takes to bring the first population to its end."""
    return 1e-5 * nodes**2


def _has_long_requests(problem: PickupDelivery) -> bool:
    """Whether a pickup is hardly nearer to its own delivery than to another's.

    A child then breaks the order of many requests, and repairing it undoes what it has inherited.
    """
    pickups, deliveries = problem.requests.T
    own = problem.costs.between(pickups, deliveries)
    others = problem.costs.between(pickups, np.random.default_rng(0).permutation(deliveries))
    return bool(np.median(own) > np.median(others) / 2)


def _race(nodes: int, seconds: float | None) -> str:
    entrants = round(50 * min(20, seconds / _population_seconds(nodes))) if seconds else 100
    operators = "[remove_pairs(most=40, longest=20, neighbors=10), reconnect]"
    return f"annealing_race({operators}, pair_insertion(alpha=1), {entrants})"


@component("auto", problems=["pickup_delivery"], bundle="pickup-delivery")
class Auto:
    """The best heuristic: annealed ruin and recreate, alone, in a population or in a race."""

    def expand(self, problem: PickupDelivery, budget: Budget) -> str:
        if _requests_worth(problem) <= _HANDFUL:
            return _QUICK_PROOF
        has_time = _population_seconds(problem.size) < (budget.seconds or _PATIENT_SECONDS)
        if len(problem.requests) >= _MANY_REQUESTS and has_time and _has_long_requests(problem):
            return f"pair_insertion | {_race(problem.size, budget.seconds)}"
        if _requests_worth(problem) <= _FEW_REQUESTS or not has_time:
            return f"pair_insertion | ruin_recreate({_WALK})"
        memetic = "pair_eax" if budget.seconds else "pair_eax(rounds=2)"
        return f"pair_insertion | ruin_recreate({_WALK}, steps=3, rounds=1) | {memetic}"


@component("exact", problems=["pickup_delivery"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal route, then dynamic programming or branch and cut.

    An instance that is too large for both gets the heuristic's route, which is not called optimal.
    """

    def expand(self, problem: PickupDelivery, budget: Budget) -> str:
        if _requests_worth(problem) <= _HANDFUL:
            return _QUICK_PROOF
        if Dfj().unsupported(problem):
            return Auto().expand(problem, budget)
        is_small = not DynamicProgramming().unsupported(problem)
        proof = "dynamic_programming" if is_small else "branch_and_cut(zero_half=True)"
        return f"{Auto().expand(problem, Budget(None, budget.threads))} | {proof}"


Machado = recipe(
    "machado",
    "double_tour(exact) | branch_and_cut(dfj, "
    "[blossom, pi_sigma, lifted_subtour, generalized_order], strategy=cycle, blend=0.1)",
    "Subtour and precedence rows at integer points, and four families in a cycle at the others.",
    problems=["pickup_delivery"],
    source="Machado and Miyazawa 2013",
    bundle="exact",
)
