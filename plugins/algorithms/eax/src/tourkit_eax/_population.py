"""The tours of a circuit, as the memetic search sees them."""

from __future__ import annotations

from collections.abc import Sequence

from tourkit.jit import Floats, Ints
from tourkit.plugin import Run, Solution
from tourkit_eax._members import Members, admit, new_members
from tourkit_eax._selection import new_selection, recombine, update_counts
from tourkit_graph import Circuit
from tourkit_graph.kernels.undirected import Undirected, undirected

_FEWEST_IN_A_RING = 6


class TourPopulation:
    """A `Population` on the graph's symmetric form. Several threads may share it."""

    phases = 2

    def __init__(
        self, problem: Circuit, view: Undirected, members: Members, children: int, run: Run
    ) -> None:
        self._problem, self._view, self._members = problem, view, members
        self.threads = max(1, min(run.threads, len(members.lengths) // _FEWEST_IN_A_RING))
        self._selections = [
            new_selection(members, view.weights, view.near, children, run.new_seed())
            for _ in range(self.threads)
        ]

    @property
    def costs(self) -> Floats:
        return self._members.lengths / self._view.weights.scale

    def solution(self, member: int) -> Solution | None:
        return self._problem.solution(self._view.to_graph(self._members.order[member]))

    def prepare(self, phase: int) -> None:
        for selection in self._selections:
            update_counts(selection)
            selection.by_blocks = phase == 1

    def recombine(self, thread: int, ring: Ints, first: int, stop: int) -> None:
        recombine(self._selections[thread], ring, first, stop)


def new_population(
    problem: Circuit, solutions: Sequence[Solution], children: int, run: Run
) -> TourPopulation | None:
    if (view := undirected(problem.graph, run)) is None or view.size < 4:
        return None
    members = new_members(len(solutions), view.size)
    for member, solution in enumerate(solutions):
        if run.should_stop:
            return None
        admit(members, member, view.from_graph(solution.tour), view.weights)
    return TourPopulation(problem, view, members, children, run)
