"""The base classes of problems whose solution is an order."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from attrs import field, frozen

from tourkit.plugin import NodeId, Problem, Run, Solution, lazy_imports
from tourkit_graph import Costs, Ends, Graph, disconnection

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from tourkit.jit import Struct
    from tourkit_sequence.distances import Distances

with lazy_imports():
    import numpy as np

    from tourkit_sequence import _nearby, _state
    from tourkit_sequence import distances as compiled_costs

_NEIGHBORS = 10


class SequenceProblem(Problem):
    """A problem whose solution is an order of all nodes. It inherits a whole search.

    A subclass has `family`, `name` and `ids`, and writes `evaluate` and `compiled`.
    """

    inherits: ClassVar[tuple[str, ...]] = ("sequence",)

    start: int | None = None
    """The node that has to come first, if any."""

    @abstractmethod
    def compiled(self) -> tuple[Struct, Any]:
        """A struct of the instance's data, and the function `cost(struct, order)`, marked `@move`.

        The function gives the cost of the `Order`, which `penalised` raises for broken rules. It
        must not write to the struct, which threads share. It is also asked about orders that lack
        some nodes, but those answers only guide the search.
        """

    @cached_property
    def cost_function(self) -> tuple[Struct, Any]:
        """What `compiled` gave."""
        return self.compiled()

    @cached_property
    def penalty(self) -> float:
        """What a unit of violation costs: by default, as much as a whole unsorted order."""
        return abs(_state.OrderState(self, self.unsorted(), penalty=0).cost) or 1.0

    def neighbors(self, run: Run) -> NDArray[Any] | None:
        """For each node, a row of those that it is likely to stand beside. None stands for all."""
        return None

    def unsorted(self) -> NDArray[Any]:
        """The nodes as they are numbered, from the start on."""
        return np.roll(np.arange(self.size), -(self.start or 0))

    def violations(self, tour: NDArray[Any]) -> tuple[str, ...]:
        """For `evaluate`: how a list of nodes fails to be an order of all, from the start."""
        found = self.visit_violations(tour)
        return (*found, *Ends(self.start).violations(tour, self.ids))

    def state(self, solution: Solution | None) -> _state.OrderState:
        nodes = self.unsorted() if solution is None else solution.tour
        return _state.OrderState(self, nodes, self.penalty)


@frozen(eq=False, slots=False, repr=False)
class RoundTrip(SequenceProblem):
    """A sequence problem on a route that returns to its start, over arcs that have costs.

    The costs give the search its neighbour lists, and `--plot` its picture.
    """

    costs: Costs
    name: str
    ids: Sequence[NodeId]
    start: int = field(default=0, kw_only=True)

    def __attrs_post_init__(self) -> None:
        self.require_ids(self.costs.size)

    @cached_property
    def _graph(self) -> Graph:
        return Graph(self.costs)

    @cached_property
    def distances(self) -> Distances:
        """The costs, for `distance` in a cost function."""
        return compiled_costs.distances_of(self._graph)

    @property
    def remarks(self) -> str:
        return f"{self.size} nodes, {self.costs.remarks}{Ends(self.start).remarks(self.ids)}"

    def leg_costs(self, tour: NDArray[Any]) -> list[float]:
        """For `evaluate`: the cost of each leg, with the return last."""
        return self.costs.between(tour, np.roll(tour, -1)).tolist()

    def violations(self, tour: NDArray[Any]) -> tuple[str, ...]:
        """For `evaluate`: how a list of nodes fails to be a round trip over arcs that exist."""
        if self.costs.complete:
            return super().violations(tour)
        missing = self.costs.missing_arcs(tour, np.roll(tour, -1), self.ids)
        return (*super().violations(tour), *missing)

    def neighbors(self, run: Run) -> NDArray[Any] | None:
        lists = self._graph.neighbors(_NEIGHBORS, run) if self.size > _nearby.SMALL else None
        return None if lists is None else lists.nodes

    def obstacle(self) -> str | None:
        return disconnection(self.costs, self.ids, Ends())


def unless_round_trip(problem: SequenceProblem) -> str | None:
    """The `unsupported` of a component that needs costs."""
    return None if isinstance(problem, RoundTrip) else "it is not a round trip over arcs with costs"
