"""Instances from people's own tables."""

from __future__ import annotations

import math
import re
from typing import Any

from tourkit.plugin import Match, NodeId, Origin, Source, component, param, some
from tourkit_drone.networks import faulty_arc
from tourkit_drone.problem import Drone
from tourkit_formats.tables import Table, TableReader

_YES = {"yes", "y", "true", "t", "1", "ok", "allowed", "ja", "j", "wahr", "oui", "vrai", "si", "sí"}
_NO = {"no", "n", "false", "f", "0", "forbidden", "nein", "nee", "falsch", "non", "faux"}
_BAN = re.compile(r"\s*(no[\W_]*(drone|fly)|truck[\W_]*only|only[\W_]*truck)", re.IGNORECASE)
"""A heading under which it is `yes` that bars the drone."""


@component("table", problems=["drone"])
class DroneTableReader(TableReader):
    """Arcs with the columns `from`, `to`, `truck` and `drone`, or on request any table of stops.

    Among stops, `no` in a column `drone` keeps a stop on the truck's path.
    """

    start: str | int | NodeId | None = param(None, "The first stop, by its name or id.")
    end: str | int | NodeId | None = param(None, "The last stop. By default, the first.")
    drone_range: float = param(math.inf, "The longest flight, out and back.", low=0)
    drone_factor: float | None = param(None, "What the drone pays for a unit of distance.", low=0)
    launch_from_start: bool = param(True, "Whether the drone may take off from the start.")

    def recognise(self, source: Source) -> Match:
        # Among stops that column says nothing of costs, so it takes a drone's option as well.
        has_drone = self.drone_factor is not None or self.drone_range < math.inf
        layouts = ("arcs", "points") if has_drone else ("arcs",)
        return max(self.match(source, "drone", layout=layout) for layout in layouts)

    def read(self, source: Source) -> Drone:
        table = self.table(source, "drone")
        rules: dict[str, Any] = {
            "start": table.id_of(self.start),
            "end": table.id_of(self.end),
            "drone_range": self.drone_range,
            "launch_from_start": self.launch_from_start,
            "ids": table.ids,
            "name": table.name,
        }
        if table.points is None:
            if self.drone_factor is not None:
                raise table.error("--drone-factor is for points, and arcs have their own costs")
            return Drone.from_arcs(_arcs(table), **rules)
        if table.has("drone"):
            rules["truck_only"] = _truck_only(table, source.origin)
        else:
            source.origin.doubts += [
                f"the column {heading} is ignored; --columns 'drone={heading}' obeys it"
                for heading in filter(_BAN.match, table.stops.header)
            ]
        if self.drone_factor is None:
            raise table.error("points need --drone-factor, the drone's cost where the truck's is 1")
        return Drone.from_points(
            table.points, drone_factor=self.drone_factor, metric=table.metric, **rules
        )


def _truck_only(table: Table, origin: Origin) -> list[NodeId]:
    """The stops that the column `drone` bars."""
    cells, heading = table.labels("drone"), table.stops.header[table.stops.roles["drone"][0]]
    barring = _YES if _BAN.match(heading) else _NO
    for node, cell in enumerate(cells):
        if cell and cell.casefold() not in _YES and cell.casefold() not in _NO:
            cause = f"in the column {heading}, {cell[:40]!r} is neither yes nor no"
            raise table.error(f"{cause}; mend it, or ignore the column with --columns drone=", node)
    stops = zip(table.ids, cells, strict=True)
    if barred := [stop for stop, cell in stops if cell.casefold() in barring]:
        origin.notes.append(f"the drone may not serve {some(barred, 3)}")
    return barred


def _arcs(table: Table) -> list[tuple[Any, ...]]:
    arcs, ids = table.arcs, table.ids
    if arcs is None or "drone" not in arcs.costs or len(arcs.costs) < 2:
        raise table.error("drone takes points, or arcs with the columns from, to, truck and drone")
    truck, drone = arcs.by_road, arcs.costs["drone"]
    if fault := faulty_arc(arcs.tails, arcs.heads, truck, drone, len(ids)):
        raise table.place.error(f"the arc {fault[1]}", int(arcs.lines[fault[0]]))
    rows = zip(*(each.tolist() for each in (arcs.tails, arcs.heads, truck, drone)), strict=True)
    return [(ids[tail], ids[head], *costs) for tail, head, *costs in rows]
