"""A result as rows: the user's own, in the order of the route, with what each leg costs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

from attrs import frozen
from numpy.typing import NDArray

from tourkit import InputError, Result
from tourkit.plugin import NodeId, Problem
from tourkit_formats import _columns
from tourkit_formats._legs import Itemised
from tourkit_formats._spelling import is_plain, spelt
from tourkit_formats.tables._table import Stops, Table


class Visit(NamedTuple):
    node: int
    kind: str
    cost: float | None = None
    """On the route, that of the leg to the next stop. On a side trip, that of the trip."""
    base: int | None = None
    """The node from which a side trip starts."""


@frozen(eq=False, slots=False)
class Itinerary:
    result: Result
    visits: Sequence[Visit]
    """Each node once: a side trip follows the stop where it starts, and skipped nodes come last."""
    closed: bool

    @property
    def problem(self) -> Problem:
        return self.result.problem

    @cached_property
    def ids(self) -> Sequence[NodeId]:
        return self.problem.ids[self.problem.hubs :]

    @cached_property
    def labels(self) -> list[int | str]:
        """The ids as cells, from which a loader finds the nodes again."""
        return [
            name if type(name) is int and abs(name) < 10**15 else spelt(name) for name in self.ids
        ]

    @cached_property
    def route(self) -> list[int]:
        """The nodes as they are passed, with the return if there is one."""
        nodes = [visit.node for visit in self.visits if visit.kind == _columns.ON_ROUTE]
        return nodes + nodes[:1] * self.closed

    @cached_property
    def names(self) -> list[str]:
        table = _table_of(self.problem)
        return list(map(str, self.ids)) if table is None else table.names()

    @cached_property
    def stops(self) -> Stops:
        """The user's own rows, or for input that has none the ids and any coordinates."""
        if (table := _table_of(self.problem)) is not None and table.stops.header:
            return table.stops
        header, points = ["id"], degrees_of(self.problem)
        if points is not None:
            header += ["lat", "lon"]
        elif (points := getattr(_plain_costs(self.problem), "points", None)) is not None:
            header += "xyz"[: points.shape[1]]
        columns = [self.labels, *(() if points is None else points.T.tolist())]
        return Stops(header, columns, (), {}, names_ids=True)

    @cached_property
    def running(self) -> list[float | None]:
        totals = accumulate(visit.cost or 0 for visit in self.visits)
        priced = (visit.cost is not None for visit in self.visits)
        return [total if known else None for total, known in zip(totals, priced, strict=True)]

    @cached_property
    def columns(self) -> list[tuple[str, list[Any]]]:
        """Each column's name and cells. Those that an earlier route added give way to new ones."""
        visits, ids, stops = self.visits, self.labels, self.stops
        own = [
            (name, [cells[visit.node] for visit in visits])
            for name, cells in zip(stops.header, stops.columns, strict=True)
            if name not in _columns.ADDED
        ]
        added: dict[str, list[Any]] = {}
        if not (stops.names_ids and all(map(is_plain, self.ids))):
            added[_columns.NODE] = [ids[visit.node] for visit in visits]
        added[_columns.ORDER] = [
            None if visit.kind == _columns.SKIPPED else k for k, visit in enumerate(visits, 1)
        ]
        if any(visit.kind != _columns.ON_ROUTE for visit in visits):
            added[_columns.VISIT] = [visit.kind for visit in visits]
        if any(visit.base is not None for visit in visits):
            added[_columns.FROM] = [None if base is None else ids[base] for *_, base in visits]
        added[_columns.LEG] = [_tidy(visit.cost) for visit in visits]
        added[_columns.RUNNING] = list(map(_tidy, self.running))
        return [*own, *added.items()]

    @property
    def header(self) -> list[str]:
        return [name for name, _ in self.columns]

    def rows(self) -> Iterator[Sequence[Any]]:
        return zip(*(cells for _, cells in self.columns), strict=True)


def of(result: Result) -> Itinerary:
    problem, solution = result.problem, result.solution
    if solution is None:
        raise InputError("there is no route to write")
    hubs = problem.hubs
    nodes = [node - hubs for node in problem.nodes(problem.export(solution)["tour"], [])]
    route, *sides = problem.legs(solution) if isinstance(problem, Itemised) else [None]
    costs = [None] * len(nodes) if route is None else [*route.costs.tolist(), 0]
    trips: dict[int, list[Visit]] = {}
    for tails, heads, fares, kind in filter(None, sides):
        for base, node, fare in zip(tails.tolist(), heads.tolist(), fares.tolist(), strict=True):
            trips.setdefault(base - hubs, []).append(Visit(node - hubs, kind, fare, base - hubs))
    visits = []
    for node, cost in zip(nodes, costs, strict=False):
        visits += [Visit(node, _columns.ON_ROUTE, cost), *trips.pop(node, ())]
    unseen = set(range(problem.size - hubs)) - {visit.node for visit in visits}
    visits += [Visit(node, _columns.SKIPPED) for node in sorted(unseen)]
    return Itinerary(result, visits, closed=route is None or len(route.costs) == len(nodes))


def degrees_of(problem: Problem) -> NDArray[Any] | None:
    """Each node's latitude and longitude, if the nodes are on the Earth."""
    if (table := _table_of(problem)) is not None and table.degrees is not None:
        return table.degrees
    return getattr(_plain_costs(problem), "degrees", None)


def _plain_costs(problem: Problem) -> object:
    return getattr(getattr(problem, "costs", None), "plain", None)


def _table_of(problem: Problem) -> Table | None:
    record = problem.origin and problem.origin.record
    return record if isinstance(record, Table) else None


def _tidy(cost: float | None) -> float | None:
    """Without the last digits of a float, which are noise."""
    if not isinstance(cost, float):
        return cost
    return int(cost) if cost.is_integer() and abs(cost) < 2**53 else float(f"{cost:.13g}")
