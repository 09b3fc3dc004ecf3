"""Instances from people's own tables."""

from __future__ import annotations

import math
from typing import Any

from tourkit.plugin import Match, Source, component, param
from tourkit_drone.networks import faulty_arc
from tourkit_drone.problem import Drone
from tourkit_formats.tables import Table, TableReader


@component("table", problems=["drone"])
class DroneTableReader(TableReader):
    """Arcs with the columns `from`, `to`, `truck` and `drone`, or on request any table of stops."""

    start: str | int | None = param(None, "The first stop, by its name or id.")
    end: str | int | None = param(None, "The last stop. By default, the first.")
    drone_range: float = param(math.inf, "The longest flight, out and back.", low=0)
    drone_factor: float | None = param(None, "What the drone pays for a unit of distance.", low=0)
    launch_from_start: bool = param(True, "Whether the drone may take off from the start.")

    def recognise(self, source: Source) -> Match:
        # A list of stops may well have a column of that name, which says nothing of costs.
        return self.match(source, "drone", layout="arcs")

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
        if self.drone_factor is None:
            raise table.error("points need --drone-factor, the drone's cost where the truck's is 1")
        metric = "great_circle" if table.geographic else "euclidean"
        return Drone.from_points(
            table.points, drone_factor=self.drone_factor, metric=metric, **rules
        )


def _arcs(table: Table) -> list[tuple[Any, ...]]:
    arcs, ids = table.arcs, table.ids
    if arcs is None or "drone" not in arcs.costs or len(arcs.costs) < 2:
        raise table.error("drone takes points, or arcs with the columns from, to, truck and drone")
    truck, drone = arcs.by_road, arcs.costs["drone"]
    if fault := faulty_arc(arcs.tails, arcs.heads, truck, drone, len(ids)):
        raise table.place.error(f"the arc {fault[1]}", int(arcs.lines[fault[0]]))
    rows = zip(*(each.tolist() for each in (arcs.tails, arcs.heads, truck, drone)), strict=True)
    return [(ids[tail], ids[head], *costs) for tail, head, *costs in rows]
