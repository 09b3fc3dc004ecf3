"""Constructors. Each gives nothing if its order breaks a rule."""

from __future__ import annotations

from tourkit.plugin import Run, Solution, component, lazy_imports
from tourkit_sequence._problem import RoundTrip, SequenceProblem, unless_round_trip

with lazy_imports():
    import numpy as np

    from tourkit_sequence.construction import _insertion


@component("insertion", problems=["sequence"])
class RandomInsertion:
    """Take the nodes in random turns, and put each where it adds least."""

    def construct(self, problem: SequenceProblem, run: Run) -> Solution | None:
        state = problem.state(None)
        _insertion.build(state, run)
        return state.solution()


@component("nearest_neighbor", problems=["sequence"])
class NearestNeighbor:
    """On a round trip, always go on to the nearest node that is left."""

    unsupported = staticmethod(unless_round_trip)

    def construct(self, problem: RoundTrip, run: Run) -> Solution | None:
        lists, tour = problem.neighbors(run), [problem.start]
        is_left = np.arange(problem.size) != problem.start
        while len(tour) < problem.size and not run.should_stop:
            listed = () if lists is None else lists[tour[-1]]
            if (node := next((other for other in listed if is_left[other]), None)) is None:
                left = np.flatnonzero(is_left)
                node = left[problem.costs.between(tour[-1], left).argmin()]
            tour.append(node)
            is_left[node] = False
        return problem.solution(np.append(tour, np.flatnonzero(is_left)))


@component("random", problems=["sequence"])
class RandomOrder:
    """Any order, with equal chances."""

    def construct(self, problem: SequenceProblem, run: Run) -> Solution | None:
        nodes = problem.unsorted()
        run.rng.shuffle(nodes[int(problem.start is not None) :])
        return problem.solution(nodes)
