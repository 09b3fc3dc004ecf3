"""A truck drives a path, and its drone serves every node off it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from attrs import frozen

from tourkit import InputError
from tourkit.plugin import Evaluation, NodeId, Problem, Solution, lazy_imports
from tourkit_drone.networks import Network, PointNetwork
from tourkit_drone.numbering import Numbering, arc_network
from tourkit_drone.reach import drivable
from tourkit_drone.solution import DroneSolution, flights_of
from tourkit_formats import Legs
from tourkit_graph import PointCosts

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from tourkit_drone.networks import Array

with lazy_imports():
    import numpy as np

    from tourkit_drone import matrices as dense
    from tourkit_drone import rules
    from tourkit_drone.search import candidates as near
    from tourkit_drone.search import state as states

SMALL = 62
"""The most nodes for the methods that work on `matrices`."""


@frozen(eq=False, slots=False, repr=False)
class Drone(Problem):
    """Truck and drone: the cheapest path, with a flight out and back to each node off it.

    The truck never revisits a node, but its end may be its start. Each flight has to be in range.
    """

    family: ClassVar[str] = "drone"

    network: Network
    start: int
    end: int
    name: str
    ids: Sequence[NodeId]
    launch_from_start: bool = True
    display: Array | None = None
    """Where to draw the nodes, if the network has no points."""
    truck_only: frozenset[int] = frozenset()
    """The nodes that the drone may not serve, and so are on every path."""

    def __attrs_post_init__(self) -> None:
        nodes = range(self.network.size)
        self.require_ids(len(nodes))
        if self.start not in nodes or self.end not in nodes:
            raise InputError(f"the start and the end must be among the {len(nodes)} nodes")
        if not all(node in nodes for node in self.truck_only):
            raise InputError(f"truck_only must be among the {len(nodes)} nodes")
        if self.display is not None and len(self.display) != len(nodes):
            raise InputError(f"{len(nodes)} nodes need as many positions, not {len(self.display)}")

    @classmethod
    def from_arcs(
        cls,
        arcs: Iterable[Sequence[Any]],
        *,
        start: NodeId | None = None,
        end: NodeId | None = None,
        drone_range: float = math.inf,
        launch_from_start: bool = True,
        ids: Iterable[NodeId] | None = None,
        display: ArrayLike | None = None,
        name: str = "arcs",
        truck_only: Iterable[NodeId] = (),
    ) -> Drone:
        """An instance from rows of tail, head, truck cost and drone cost. `inf` bars a vehicle.

        A flight needs the arcs both ways, and `drone_range` limits the sum of their drone costs.
        Nodes go by their ids, which by default are those in the arcs. The start is by default the
        first node, and the end is the start. `display` holds a position for each node, for plots.
        The drone may not serve the nodes in `truck_only`.
        """
        network, numbering = arc_network(arcs, ids, drone_range)
        xy = None if display is None else PointCosts(display).points
        ends, barred = numbering.ends(start, end), numbering.truck_only(truck_only)
        return cls(network, *ends, name, numbering.ids, launch_from_start, xy, barred)

    @classmethod
    def from_points(
        cls,
        points: ArrayLike,
        *,
        drone_factor: float,
        drone_range: float = math.inf,
        start: NodeId | None = None,
        end: NodeId | None = None,
        launch_from_start: bool = True,
        metric: str = "euclidean",
        ids: Iterable[NodeId] | None = None,
        name: str = "points",
        truck_only: Iterable[NodeId] = (),
    ) -> Drone:
        """An instance on which both vehicles can go anywhere. `PointCosts` lists the metrics.

        The truck pays the distance, and the drone `drone_factor` times the distance. `drone_range`
        limits the distance of a flight, out and back. Ids by default count from 0.
        The drone may not serve the nodes in `truck_only`.
        """
        network = PointNetwork(PointCosts(points, metric), drone_factor, drone_range)
        numbering = Numbering(range(network.size) if ids is None else ids)
        ends, barred = numbering.ends(start, end), numbering.truck_only(truck_only)
        return cls(network, *ends, name, numbering.ids, launch_from_start, truck_only=barred)

    @property
    def is_closed(self) -> bool:
        """Whether the truck returns to its start."""
        return self.start == self.end

    @property
    def costs(self) -> PointCosts | None:
        """The distances, if the instance was made from points."""
        return self.network.costs if isinstance(self.network, PointNetwork) else None

    @property
    def remarks(self) -> str:
        network, start, end = self.network, self.ids[self.start], self.ids[self.end]
        words = [
            f"{self.size} nodes",
            self.costs.remarks if self.costs else f"{network.arc_count} arcs",
            f"from {start} and back" if self.is_closed else f"from {start} to {end}",
            f"range {network.drone_range:g}" if network.drone_range < math.inf else "any range",
            *[f"{len(self.truck_only)} by truck only"] * bool(self.truck_only),
        ]
        return ", ".join(words + ["no launch from the start"] * (not self.launch_from_start))

    @cached_property
    def drivable(self) -> Array:
        """For each node, False if no path from the start to the end can hold it."""
        if isinstance(self.network, PointNetwork):
            return np.ones(self.size, bool)
        pairs = np.column_stack(self.network.pairs())
        arcs = pairs[self.network.drive(*pairs.T) < math.inf].tolist()
        if len(arcs) == self.size * (self.size - 1):
            return np.ones(self.size, bool)
        mask = np.zeros(self.size, bool)
        mask[list(drivable(self.size, arcs, self.start, self.end))] = True
        return mask

    @cached_property
    def flyable(self) -> Array:
        """For each node, whether the drone may serve it: it is no end, and not `truck_only`."""
        flyable = np.ones(self.size, bool)
        flyable[[self.start, self.end, *self.truck_only]] = False
        return flyable

    @cached_property
    def candidates(self) -> near.Candidates:
        """The arcs and flights that searches try, as kernels see them."""
        return near.Candidates(self)

    @cached_property
    def matrices(self) -> dense.Matrices:
        """All arcs and flights, for a small instance."""
        return dense.Matrices(self)

    @property
    def atlas(self) -> near.Candidates:
        """Another name for `candidates`, which programs rely on."""
        return self.candidates

    def stops(self, path: Array) -> Array:
        """A path with its way back to the start, if it has one."""
        return np.append(path, path[0]) if self.is_closed and len(path) > 1 else path

    def truck_costs(self, tails: Array, heads: Array) -> Array:
        """What the truck pays for each arc, or `inf` where no solution could use it."""
        usable = self.drivable[tails] & self.drivable[heads] & (tails != heads)
        if not self.is_closed:
            usable &= (tails != self.end) & (heads != self.start)
        return np.where(usable, self.network.drive(tails, heads), math.inf)

    def flight_costs(self, launches: Array, customers: Array) -> Array:
        """What each flight costs, or `inf` where no solution could use it."""
        usable = self.network.span(launches, customers) <= self.network.drone_range
        usable &= self.flyable[customers] & (customers != launches)
        usable &= self.drivable[launches] & (self.launch_from_start | (launches != self.start))
        return np.where(usable, self.network.fare(launches, customers), math.inf)

    def solution(self, path: ArrayLike, flights: ArrayLike | None = None) -> DroneSolution | None:
        """The solution for a path of numbered nodes, or None if it breaks a rule.

        Without `flights`, each node off the path is served from its cheapest launch.
        """
        nodes = np.asarray(path, np.int64)
        chosen = rules.cheapest_flights(self, nodes) if flights is None else flights
        draft = DroneSolution(nodes, 0, chosen)
        truth = self.evaluate(draft)
        return None if truth.violations else DroneSolution(nodes, truth.cost, draft.flights)

    def evaluate(self, solution: Solution) -> Evaluation:
        return rules.evaluate(self, solution.tour, flights_of(solution))

    def export(self, solution: Solution) -> dict[str, Any]:
        flights = [[self.ids[node] for node in pair] for pair in flights_of(solution).tolist()]
        return super().export(solution) | {"flights": flights}

    def restore(self, fields: Mapping[str, Any], violations: list[str]) -> Solution:
        """A path that comes with no field for flights gets the cheapest ones."""
        path = self.nodes(fields.get("tour"), violations)
        if self.is_closed and len(path) > 1 and path[0] == path[-1]:
            path.pop()
        if fields.get("flights") is None:
            return DroneSolution(path, 0, rules.cheapest_flights(self, np.array(path, np.int64)))
        return DroneSolution(path, 0, rules.read_flights(self, fields["flights"], violations))

    def legs(self, solution: Solution) -> list[Legs]:
        """The truck's legs and the flights, each with its cost."""
        stops, (launches, customers) = self.stops(solution.tour), flights_of(solution).T
        driven, flown = (
            self.network.drive(stops[:-1], stops[1:]),
            self.network.fare(launches, customers),
        )
        kind = np.int64 if self.network.integral else float
        return [
            Legs(stops[:-1], stops[1:], driven.astype(kind)),
            Legs(launches, customers, flown.astype(kind), "flight"),
        ]

    def mean_edge(self, cost: float) -> float:
        """A short leg of the truck's, since flights make most nodes far cheaper than that."""
        return (self.matrices if self.size <= SMALL else self.candidates).short_leg

    def state(self, solution: Solution | None) -> states.DroneState:
        return states.DroneState(self) if solution is None else states.DroneState(self, solution)

    def obstacle(self) -> str | None:
        return rules.obstacle(self)
