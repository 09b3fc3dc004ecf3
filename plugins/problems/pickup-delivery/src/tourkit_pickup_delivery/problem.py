"""Leave a depot and serve every request, each pickup before its delivery, at the least cost."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any, ClassVar

from attrs import Factory, evolve, field, frozen

from tourkit import InputError
from tourkit.plugin import Evaluation, NodeId, Problem, Solution, lazy_imports
from tourkit_formats import Legs
from tourkit_graph import Costs, Ends, HubCosts, MatrixCosts, PointCosts, disconnection

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np

    from tourkit_pickup_delivery import stops as numbering
    from tourkit_pickup_delivery.search import state as states


def _pairs(requests: Any) -> NDArray[Any]:
    cause = "requests must be pairs of a pickup and a delivery, each a row counted from 0"
    try:
        pairs = np.array(requests if hasattr(requests, "__array__") else list(requests))
    except (TypeError, ValueError):
        raise InputError(cause) from None
    if pairs.shape not in ((0,), (0, 2)) and (
        pairs.dtype.kind not in "iu" or pairs.shape[1:] != (2,)
    ):
        raise InputError(cause)
    pairs = pairs.astype(np.int64).reshape(-1, 2)
    pairs.flags.writeable = False
    return pairs


def _require_rows(requests: NDArray[Any], size: int, **nodes: object) -> None:
    """Refuse what is no row of the costs. Only the end may be None."""
    for role, node in nodes.items():
        is_row = isinstance(node, Integral) and not isinstance(node, bool) and 0 <= int(node) < size
        if not is_row and (role, node) != ("end", None):
            raise InputError(f"the {role} must be a row from 0 to {size - 1}, not {node!r}")
    if len(strays := requests[(requests < 0) | (requests >= size)]):
        raise InputError(f"a request names row {strays[0]}, but the rows are 0 to {size - 1}")


@frozen(eq=False, slots=False, repr=False)
class PickupDelivery(Problem):
    """One vehicle, with no capacity, visits each request's pickup before its delivery.

    The route starts at the depot. It returns there unless it is `open` or has an `end`. Costs may
    be asymmetric, and arcs may be missing. Nodes are given as rows counted from 0. One in no
    request is visited at any time, which also suits a pickup or a delivery alone.
    """

    family: ClassVar[str] = "pickup_delivery"

    costs: Costs
    requests: NDArray[Any] = field(converter=_pairs)
    """A row for each request: its pickup and its delivery. Several rows may share either."""
    depot: int = field(default=0, kw_only=True)
    open: bool = field(default=False, kw_only=True)
    """Whether the route may stop at its last stop."""
    end: int | None = field(default=None, kw_only=True)
    """The last stop: a delivery, a node of no request, or the depot for a closed tour."""
    name: str = field(default="pickup_delivery", kw_only=True)
    ids: Sequence[NodeId] = field(
        default=Factory(lambda self: range(self.costs.size), takes_self=True), kw_only=True
    )
    display: NDArray[Any] | None = field(default=None, kw_only=True)
    """Where to draw the nodes, if the costs have no points."""

    def __attrs_post_init__(self) -> None:
        self.require_ids(self.costs.size)
        _require_rows(self.requests, self.size, depot=self.depot, end=self.end)
        self._check_roles()

    @classmethod
    def from_points(
        cls, points: ArrayLike, requests: ArrayLike, *, metric: str = "euclidean", **options: Any
    ) -> PickupDelivery:
        """An instance from (n, 2) or (n, 3) coordinates. The options are the class's own."""
        return cls.from_costs(PointCosts(points, metric), requests, **{"name": "points", **options})

    @classmethod
    def from_matrix(cls, matrix: ArrayLike, requests: ArrayLike, **options: Any) -> PickupDelivery:
        """An instance from a square matrix: a row for each tail, and `inf` for a missing arc."""
        return cls.from_costs(MatrixCosts(matrix), requests, **{"name": "matrix", **options})

    @classmethod
    def from_costs(
        cls, costs: Costs, requests: ArrayLike, *, depot: int | None = 0, **options: Any
    ) -> PickupDelivery:
        """With `depot=None`, the route starts wherever is best, and does not return.

        It then leaves from a hub: a node 0 before the given ones, which users never see.
        """
        if depot is not None:
            return cls(costs, requests, depot=depot, **options)
        ids, end = options.get("ids", range(costs.size)), options.get("end")
        _require_rows(pairs := _pairs(requests), costs.size, end=end)
        end = None if end is None else end + 1
        options |= {"ids": [Ends.hub_id(ids), *ids], "open": True, "end": end}
        return cls(HubCosts(costs), pairs + 1, **options)

    def with_ends(
        self, start: NodeId | None = None, end: NodeId | None = None, open: bool = False
    ) -> PickupDelivery:
        """The same requests, on a route that stops anywhere or at the node with the id `end`.

        It has to start at the depot. What is not asked for stays as it is.
        """
        depot = self.ids[self.depot]
        ends = Ends.named(self.ids, depot if start is None else start, end, open)
        if ends.start != self.depot and self.hubs:
            raise InputError(f"the route has no depot; make {start} the depot to start there")
        if ends.start != self.depot:
            raise InputError(f"the route starts at the depot, {depot}, not at {start}")
        if end is not None or (open and self.closed):
            return evolve(self, end=ends.end, open=ends.open)
        return self

    @property
    def closed(self) -> bool:
        """Whether the route returns to the depot."""
        return not self.open if self.end is None else self.end == self.depot

    @property
    def hubs(self) -> int:
        return int(self.costs.has_hub)

    @cached_property
    def stops(self) -> numbering.Stops:
        """The instance as kernels and models see it."""
        return numbering.Stops(self)

    @property
    def remarks(self) -> str:
        sort, count = self.costs.remarks, len(self.requests)
        path = "open path" if self.end is None else f"path to {self.ids[self.end]}"
        requests = f"{count} request" + "s" * (count != 1)
        others = self.size - len({self.depot, self.end, *self.requests.ravel().tolist()} - {None})
        requests += f", {others} other stop{'s' * (others != 1)}" * (others > 0)
        shape = f", {path}" * (not self.closed) + ", no depot" * self.hubs
        return f"{self.size - self.hubs} nodes, {requests}, {sort}{shape}"

    def mean_edge(self, cost: float) -> float:
        """A state's cost may hold the penalties of missing arcs."""
        return min(super().mean_edge(cost), self.costs.largest)

    def legs(self, solution: Solution) -> list[Legs]:
        """The arcs that a solution drives, and what each costs."""
        tails, heads = self._driven(solution.tour[self.hubs :])
        return [Legs(tails, heads, self.costs.between(tails, heads))]

    def export(self, solution: Solution) -> dict[str, Any]:
        return {"tour": super().export(solution)["tour"][self.hubs :]}

    def restore(self, fields: Mapping[str, Any], violations: list[str]) -> Solution:
        return Solution([self.depot] * self.hubs + self.nodes(fields.get("tour"), violations), 0)

    def evaluate(self, solution: Solution) -> Evaluation:
        tour, ids = solution.tour, self.ids
        violations = self.visit_violations(tour)
        if len(tour) and tour[0] != self.depot:
            violations.append(f"the route does not start at the depot, {ids[self.depot]}")
        if len(tour) and not self.closed and self.end is not None and tour[-1] != self.end:
            violations.append(f"the route does not end at {ids[self.end]}")
        position = np.full(self.size, np.nan)
        position[tour] = np.arange(len(tour))
        picked_up, delivered = position.take(self.requests).T
        for pickup, delivery in self.requests.compress(delivered < picked_up, axis=0).tolist():
            violations.append(f"the delivery {ids[delivery]} comes before its pickup {ids[pickup]}")
        tails, heads = self._driven(tour)
        if (cost := self.costs.total(tails, heads)) == math.inf:
            violations += self.costs.missing_arcs(tails, heads, ids)
        return Evaluation(cost, tuple(violations))

    def priced(self, tour: NDArray[Any]) -> Solution | None:
        """As `solution`, for a tour from the depot that has all nodes, and requests in order."""
        if not (self.closed or self.end is None or tour[-1] == self.end):
            return None
        cost = self.costs.total(*self._driven(tour))
        return Solution(tour, cost) if cost < math.inf else None

    def obstacle(self) -> str | None:
        if self.costs.complete or self.size == 1:
            return None
        arcs, nodes = self.stops.possible(), self.stops.nodes
        ways = {"into": nodes[1:][~arcs[:, 1:].any(axis=0)]}
        ways["out of"] = np.delete(nodes, 1)[~np.delete(arcs.any(axis=1), 1)]
        faults = (f"{way} node {self.ids[node]}" for way in ways for node in ways[way])
        if fault := next(faults, None):
            return f"no arc that a route could use leads {fault}"
        return disconnection(self.costs.plain, self.ids[self.hubs :], self._ends)

    def state(self, solution: Solution | None) -> states.RouteState:
        stops = self.stops
        order = stops.plain_order() if solution is None else stops.order_of(solution.tour)
        return states.RouteState(self, order)

    @property
    def _ends(self) -> Ends:
        """Those of the route, among the nodes that are no hub."""
        end = None if self.closed or self.end is None else self.end - self.hubs
        return Ends(None if self.hubs else self.depot, end, open=not self.closed)

    def _driven(self, tour: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        return (
            (tour, np.concatenate((tour[1:], tour[:1]))) if self.closed else (tour[:-1], tour[1:])
        )

    def _check_roles(self) -> None:
        """No node is more than one of these: the depot, a pickup, a delivery."""
        ids, (pickups, deliveries) = self.ids, self.requests.T
        if len(both := pickups[pickups == deliveries]):
            raise InputError(
                f"node {ids[both[0]]} is both the pickup and the delivery of a request"
            )
        if self.depot in self.requests:
            raise InputError(f"the depot, node {ids[self.depot]}, is in a request")
        if len(both := np.intersect1d(pickups, deliveries)):
            cause = f"node {ids[both[0]]} is in two requests, as a pickup and as a delivery"
            raise InputError(f"{cause}; give it a row for each")
        if self.end is not None and self.end in pickups:
            raise InputError(f"the route cannot end at {ids[self.end]}, which is a pickup")
