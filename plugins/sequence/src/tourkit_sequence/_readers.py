"""Bases for the readers and the generator of a `RoundTrip` that needs nothing but costs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar

from attrs import frozen

from tourkit import InputError
from tourkit.plugin import Match, NodeId, Source, param
from tourkit_formats.tables import TableReader
from tourkit_formats.tsplib import Document, points_text, read_instance
from tourkit_graph import Costs, MatrixCosts, costs_of, node_named
from tourkit_sequence._problem import RoundTrip

if TYPE_CHECKING:
    from numpy.random import Generator as Rng


@frozen(slots=False)
class _TripReader:
    problem: ClassVar[type[RoundTrip]]
    """The class to make."""

    start: str | int | NodeId | None = param(None, "The first stop, by its name or id.")

    def _trip(self, costs: Costs, name: str, ids: Sequence[NodeId], start: object) -> RoundTrip:
        # `hopeless` relies on sums that never fall.
        if isinstance(costs, MatrixCosts) and (matrix := costs.matrix()).min() < 0:
            tail, head = divmod(int(matrix.argmin()), costs.size)
            cause = f"the cost from {ids[tail]} to {ids[head]} is {matrix[tail, head]:g}"
            raise InputError(f"{cause}, but {self.problem.family} takes none below 0")
        return self.problem(costs, name, ids, start=node_named(ids, start, "start") or 0)


class TsplibTripReader(_TripReader):
    """Reads a TSP or ATSP file as the class `problem`, when `--problem` asks for that."""

    def recognise(self, source: Source) -> Match:
        return Match.NO if Document.of(source) is None else Match.ON_REQUEST

    def read(self, source: Source) -> RoundTrip:
        document, family = Document.of(source), self.problem.family
        assert document is not None
        if (kind := document.word("TYPE")) not in ("", "TSP", "ATSP"):
            raise document.error("TYPE", f"TYPE is {kind}, but {family} takes only TSP and ATSP")
        if (given := read_instance(document)).fixed:
            raise document.error("FIXED_EDGES_SECTION", f"{family} takes no fixed edges")
        return self._trip(costs_of(given), given.name, given.ids, self.start)


@frozen(slots=False)
class TableTripReader(TableReader, _TripReader):
    """Reads stops, a matrix or arcs as the class `problem`, when `--problem` asks for that."""

    missing: float | None = param(None, "The cost that stands for a missing arc: -1, 9999 or inf.")

    def recognise(self, source: Source) -> Match:
        is_array = isinstance(source.value, list | tuple) or hasattr(source.value, "__array__")
        return Match.ON_REQUEST if is_array or self.match(source) != Match.NO else Match.NO

    def read(self, source: Source) -> RoundTrip:
        table = self.table(source)
        return self._trip(costs_of(table), table.name, table.ids, table.id_of(self.start))


class UniformPoints:
    """Generates a TSPLIB file of points that are spread evenly over a square."""

    def generate(self, nodes: int, rng: Rng) -> str:
        return points_text(f"uniform{nodes}", rng.integers(0, 1000, (nodes, 2)))
