"""Instances from people's own tables and maps."""

from __future__ import annotations

from tourkit.plugin import Match, Source, component, param
from tourkit_formats.tables import TableReader
from tourkit_graph import Graph, PathOptions, PointCosts, costs_of, layout
from tourkit_tsp.problem import Tsp


@component("table", problems=["tsp"])
class TspTableReader(TableReader, PathOptions):
    """Stops, a matrix or arcs: CSV, xlsx, JSON, GeoJSON, GPX, KML, .npy or Python's objects."""

    missing: float | None = param(None, "The cost that stands for a missing arc: -1, 9999 or inf.")

    def recognise(self, source: Source) -> Match:
        return self.match(source)

    def read(self, source: Source) -> Tsp:
        table = self.table(source)
        spots = None if table.degrees is None else layout(PointCosts(table.degrees, "great_circle"))
        problem = Tsp(Graph(costs_of(table)), table.name, table.ids, display=spots)
        return problem.with_ends(table.id_of(self.start), table.id_of(self.end), self.open)


@component("array", problems=["tsp"])
class ArrayReader(TspTableReader):
    """An (n, n) matrix, or (n, 2) or (n, 3) points, in memory. A square array is a matrix."""

    def recognise(self, source: Source) -> Match:
        is_array = isinstance(source.value, list | tuple) or hasattr(source.value, "__array__")
        return Match.POSSIBLE if is_array else Match.NO
