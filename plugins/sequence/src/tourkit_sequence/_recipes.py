"""What runs when no pipeline is given."""

from tourkit.plugin import Budget, component
from tourkit_sequence._problem import RoundTrip, SequenceProblem

_PATIENT_SECONDS = 5
"""What a run with no time limit plans to spend on a population, at most."""
_KICKS = 300
"""The most that a member of a population gets."""
_PATIENT_KICKS = 3000
"""Those of a run with no time limit, on an instance that is too large for a population."""


def _population_seconds(nodes: int) -> float:
    """About how long a few rounds take, with a cost function that is one pass over the nodes."""
    return 1e-4 * nodes**2


def _kicks(arguments: str) -> str:
    return f"iterated_local_search(accept=metropolis(1, 0.1), {arguments})"


@component("auto", problems=["sequence"])
class Auto:
    """A memetic search if there is time for one, and else an iterated local search.

    Half of the members come from kicks, which are best where any order is feasible. The others come
    from ruin and recreate under a penalty that adapts, which is best where rules bind.
    """

    def expand(self, problem: SequenceProblem, budget: Budget) -> str:
        first = "nearest_neighbor" if isinstance(problem, RoundTrip) else "insertion"
        is_timed = budget.seconds is not None
        seconds = _PATIENT_SECONDS if budget.seconds is None else budget.seconds
        if _population_seconds(problem.size) <= seconds:
            kicks = _kicks(f"iterations={min(_KICKS, 3 * problem.size)}")
            kicked = f"insertion | penalty_walk(sweeps=1) | {kicks}"
            members = f"[{kicked}, insertion | penalty_walk(sweeps=20)]"
            rounds = "" if is_timed else ", rounds=2"
            return f"{first} | memetic(initial={members}, population=4, patience=5{rounds})"
        limit = "" if is_timed else f", iterations={_PATIENT_KICKS}"
        if problem.solution(problem.unsorted()) is not None:
            return f"{first} | {_kicks(f'kick=double_bridge{limit}')}"
        # Rules bind, so a blind kick would mostly break one.
        return f"{first} | penalty_walk(sweeps=10) | {_kicks(f'kick=remove_strings{limit}')}"
