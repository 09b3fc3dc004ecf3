"""The best heuristic that we have, the quickest proof, and the paper's method."""

import math

from tourkit.plugin import Budget, component, lazy_imports, recipe
from tourkit_graph import PointCosts
from tourkit_pickup_delivery.construction.constructors import RestrictedDp
from tourkit_pickup_delivery.exact.formulations import Dfj
from tourkit_pickup_delivery.exact.stages import DynamicProgramming
from tourkit_pickup_delivery.problem import PickupDelivery

with lazy_imports():
    import numpy as np

_QUICK_STATES, _STATES_A_SECOND, _MOST_STATES = 2000, 50_000, 200_000
"""The states of one length that a proof may have: at once, for each second given, and at most."""
_FEW_NODES = 30
"""Up to so many, one short search is enough."""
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


def _proof_width(problem: PickupDelivery) -> float:
    """More than the dynamic programme has states of one length.

    A pair is in one of three conditions and a single stop in one of two. The sets' sizes are about
    normally distributed, and the stop that came last is of a job that has been begun.
    """
    if RestrictedDp().unsupported(problem):
        return math.inf
    precedences = problem.stops.precedences
    singles = problem.stops.count - precedences.paired
    pairs = len(precedences.jobs) - singles
    sets = 3**pairs * 2**singles / math.sqrt(2 * math.pi * (2 * pairs / 3 + singles / 4) + 0.1)
    return 10 + 1.2 * sets * (2 * pairs / 3 + singles / 2)


def _quick_proof(problem: PickupDelivery, seconds: float | None) -> str | None:
    """The whole pipeline, if a proof takes a few milliseconds or a small part of the time."""
    width = _proof_width(problem)
    if width > max(_QUICK_STATES, min(_MOST_STATES, _STATES_A_SECOND * (seconds or 0))):
        return None
    return "pair_insertion | " * (seconds is not None) + f"restricted_dp({int(width)})"


def _restricted(problem: PickupDelivery, seconds: float | None) -> str | None:
    """A restricted dynamic programme, where arcs that cost far more than a way round abound.

    Those mislead cheapest insertion, and so all ruin and recreate.
    """
    if isinstance(problem.costs.plain, PointCosts) or RestrictedDp().unsupported(problem):
        return None
    costs = problem.costs.plain.matrix()
    if (costs > 1.5 * (costs[:, :, None] + costs).min(axis=1)).mean() < 0.1:
        return None
    affordable = math.inf if seconds is None else 1 + seconds / 5 / (1e-9 * problem.size**3)
    return f"restricted_dp({int(min(10_000, affordable, 100 + 200 * (problem.size / 21) ** 8))})"


def _short_walk(nodes: int) -> str:
    """About the least that finds the optimum nearly always."""
    steps = 250 + int(550 * (nodes / 21) ** 8)
    return f"walk([remove_pairs(neighbors=0)], metropolis(0.8, 0.3), {steps})"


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


def _search(problem: PickupDelivery, budget: Budget) -> str:
    """What improves on the first route."""
    has_time = _population_seconds(problem.size) < (budget.seconds or _PATIENT_SECONDS)
    if len(problem.requests) >= _MANY_REQUESTS and has_time and _has_long_requests(problem):
        return _race(problem.size, budget.seconds)
    if _requests_worth(problem) <= _FEW_REQUESTS or not has_time:
        return f"ruin_recreate({_WALK})"
    memetic = "pair_eax" if budget.seconds else "pair_eax(rounds=2)"
    return f"ruin_recreate({_WALK}, steps=3, rounds=1) | {memetic}"


def _thorough(problem: PickupDelivery, budget: Budget) -> str:
    stages = "pair_insertion", _restricted(problem, budget.seconds), _search(problem, budget)
    return " | ".join(filter(None, stages))


@component("auto", problems=["pickup_delivery"], bundle="pickup-delivery")
class Auto:
    """The best heuristic: annealed ruin and recreate, alone, in a population or in a race.

    A tiny instance is proven. A small one far from the triangle inequality gets `restricted_dp`.
    """

    def expand(self, problem: PickupDelivery, budget: Budget) -> str:
        if proof := _quick_proof(problem, budget.seconds):
            return proof
        if budget.seconds is None and problem.size <= _FEW_NODES and problem.costs.complete:
            return _restricted(problem, None) or f"pair_insertion | {_short_walk(problem.size)}"
        return _thorough(problem, budget)


@component("exact", problems=["pickup_delivery"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal route, then dynamic programming or branch and cut.

    An instance that is too large for both gets the heuristic's route, which is not called optimal.
    """

    def expand(self, problem: PickupDelivery, budget: Budget) -> str:
        if _proof_width(problem) <= _MOST_STATES:
            return f"pair_insertion | restricted_dp({int(_proof_width(problem))})"
        if Dfj().unsupported(problem):
            return Auto().expand(problem, budget)
        is_small = not DynamicProgramming().unsupported(problem)
        proof = "dynamic_programming" if is_small else "branch_and_cut(zero_half=True)"
        return f"{_thorough(problem, Budget(None, budget.threads))} | {proof}"


Machado = recipe(
    "machado",
    "double_tour(exact) | branch_and_cut(dfj, "
    "[blossom, pi_sigma, lifted_subtour, generalized_order], strategy=cycle, blend=0.1)",
    "Subtour and precedence rows at integer points, and four families in a cycle at the others.",
    problems=["pickup_delivery"],
    source="Machado and Miyazawa 2013",
    bundle="exact",
)
