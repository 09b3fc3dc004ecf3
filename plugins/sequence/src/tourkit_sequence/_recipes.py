"""What runs when no pipeline is given."""

from tourkit.plugin import Budget, component
from tourkit_sequence._enumeration import orders
from tourkit_sequence._problem import RoundTrip, SequenceProblem

_PATIENT_SECONDS = 5
"""What a run with no time limit plans to spend, at most."""
_ORDER_SECONDS, _PROOF_SECONDS = 4e-5, (0.03, 0.25)
"""What the evaluator takes over an order, and the least and the most that a proof is given."""
_KICKS = 300
"""The most that a member of a population gets."""
_POPULATION_KICKS = 25
"""A few rounds of a population take as long as so many kicks for each node."""


def _kick_seconds(problem: SequenceProblem) -> float:
    """About how long a kick and its descent take, if the cost function is one pass over the nodes.

    Without neighbour lists, a node is tried at every place up to a few hundred.
    """
    per_node = 4e-6 if isinstance(problem, RoundTrip) else 8e-7 * min(problem.size, 400)
    return per_node * problem.size


def _kicks(arguments: str) -> str:
    return f"iterated_local_search(accept=metropolis(1, 0.1), {arguments})"


@component("auto", problems=["sequence"])
class Auto:
    """A memetic search if there is time for one, and else an iterated local search.

    Half of the members come from kicks, which are best where any order is feasible. The others come
    from ruin and recreate under a penalty that adapts, which is best where rules bind. A tiny
    instance is proven.
    """

    def expand(self, problem: SequenceProblem, budget: Budget) -> str:
        least, most = _PROOF_SECONDS
        if orders(problem) * _ORDER_SECONDS <= max(least, min(most, (budget.seconds or 0) / 4)):
            return "enumeration"
        first = "nearest_neighbor" if isinstance(problem, RoundTrip) else "insertion"
        is_timed = budget.seconds is not None
        seconds = _PATIENT_SECONDS if budget.seconds is None else budget.seconds
        affordable = int(seconds / _kick_seconds(problem))
        if affordable >= _POPULATION_KICKS * problem.size:
            kicks = _kicks(f"iterations={min(_KICKS, 3 * problem.size)}")
            kicked = f"insertion | penalty_walk(sweeps=1) | {kicks}"
            members = f"[{kicked}, insertion | penalty_walk(sweeps=20)]"
            rounds = "" if is_timed else ", rounds=2"
            return f"{first} | memetic(initial={members}, population=4, patience=5{rounds})"
        limit = "" if is_timed else f", iterations={affordable}"
        if problem.solution(problem.unsorted()) is not None:
            return f"{first} | {_kicks(f'kick=double_bridge{limit}')}"
        # Rules bind, so a blind kick would mostly break one.
        return f"{first} | penalty_walk(sweeps=10) | {_kicks(f'kick=remove_strings{limit}')}"
