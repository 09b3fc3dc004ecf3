"""A table that has been understood, as a record that knows no problem."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from attrs import Factory, frozen

from tourkit import InputError
from tourkit.plugin import NodeId, lazy_imports
from tourkit_formats._limits import MOST_MATRIX_NODES, require_within

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

    from tourkit_formats.tables import _cells


class Arcs(NamedTuple):
    """Arcs between nodes that are numbered from 0. No two are alike, and none is a loop."""

    tails: NDArray[Any]
    heads: NDArray[Any]
    costs: Mapping[str, NDArray[Any]]
    """Under `cost`, `truck` or `drone`, as far as the table has them. `inf` is no arc."""
    lines: NDArray[Any]

    @property
    def by_road(self) -> NDArray[Any]:
        """The costs of a vehicle that does not fly."""
        return self.costs["cost" if "cost" in self.costs else "truck"]


@frozen
class Place:
    """Where rows come from, for messages."""

    name: str
    unit: str = "line"
    first: int = 1
    """The number of the first row, and the id of the first node where they have no names."""

    def error(self, cause: str, line: int | None = None) -> InputError:
        if line is None or line < self.first:
            return InputError(cause, self.name)
        if self.unit == "line":
            return InputError(cause, self.name, line)
        return InputError(cause, f"{self.name}, {self.unit} {line}")


@frozen(eq=False)
class Stops:
    """The user's own rows, one for each node, with every cell as it was saved."""

    header: Sequence[str]
    columns: Sequence[Sequence[Any]]
    lines: Sequence[int]
    roles: Mapping[str, Sequence[int]]
    """The columns that could play each role, such as `name` or `cluster`, the likeliest first."""
    names_ids: bool
    """Whether the usual reading of these rows, in any order, gives the table's ids."""
    delimiter: str = ""
    """Nothing, if the cells were not saved as text."""
    decimal: str = "."
    top: int | None = None
    """The line of the header."""
    used: Mapping[str, Sequence[int]] = Factory(dict)
    """The columns that gave the ids and the coordinates, by role."""
    sources: Mapping[int, str] = Factory(dict)
    """For a column that was made from others, their titles."""

    def called(self, column: int) -> str:
        """What the user knows a column as."""
        return self.sources.get(column, self.header[column])

    def told(self, used: Mapping[str, Sequence[int]]) -> str:
        """Columns with their roles, for the summary."""
        titles = {role: " and ".join(map(self.called, each)) for role, each in used.items()}
        return ", ".join(
            role if title.casefold() == role else f"{role} = {title}"
            for role, title in titles.items()
        )

    def only(self, role: str, place: Place) -> int:
        """The one column of a role."""
        first, *others = self.roles[role]
        if others:
            names = " and ".join(f"{self.header[k]} ({k + 1})" for k in (first, *others))
            cause = f"the columns {names} could each be {role}"
            raise place.error(f"{cause}; choose with --columns {role}={first + 1}", self.top)
        return first


@frozen(eq=False)
class Table:
    """Nodes, with exactly one of `points`, `matrix` and `arcs`."""

    name: str
    place: Place
    ids: Sequence[NodeId]
    points: NDArray[Any] | None = None
    geographic: bool = False
    """Whether the points are latitudes and longitudes, in degrees."""
    matrix: NDArray[Any] | None = None
    arcs: Arcs | None = None
    stops: Stops = Factory(lambda: Stops((), (), (), {}, names_ids=False))
    degrees: NDArray[Any] | None = None
    """Beside a matrix: each node's latitude and longitude, for maps only."""

    @property
    def metric(self) -> str:
        """Between the points: kilometres on the Earth, or distances that are not rounded."""
        return "great_circle" if self.geographic else "euclidean"

    def has(self, role: str) -> bool:
        return role in self.stops.roles or (self.arcs is not None and role in self.arcs.costs)

    def words(self, role: str) -> list[str]:
        """Each node's cell in the column of a role, such as `cluster`, as trimmed text."""
        if self.points is None:
            raise self.error(f"only a table of stops can have a column {role}")
        if role not in self.stops.roles:
            cause = f"there is no column {role}; name it with --columns {role}=NAME"
            raise self.error(f"{cause}, or choose another --problem")
        first, *others = self.stops.roles[role]
        if others:
            names = " and ".join(self.stops.header[column] for column in (first, *others))
            raise self.error(f"{names} could each be the {role}; choose with --columns {role}=NAME")
        return _cells.words(self.stops.columns[first])

    def labels(self, role: str) -> list[str]:
        """Words that group the nodes. A program's 7.0 is 7."""
        return [re.sub(r"^(\d+)\.0+$", r"\1", word) for word in self.words(role)]

    def error(self, cause: str, node: int | None = None) -> InputError:
        """An error at a node's row, or for the whole table."""
        located = node is not None and len(self.stops.lines) > node
        return self.place.error(cause, self.stops.lines[node or 0] if located else None)

    def names(self) -> list[str]:
        """What to call each node on a map. Unlike ids, two may be the same."""
        named = self._words_in(("name",))
        cells = named[0] if named else [""] * len(self.ids)
        return [cell or str(name) for cell, name in zip(cells, self.ids, strict=True)]

    def _words_in(self, roles: Sequence[str]) -> list[list[str]]:
        columns = (column for role in roles for column in self.stops.roles.get(role, ()))
        return [_cells.words(self.stops.columns[column]) for column in columns]

    def id_of(self, given: NodeId | None) -> NodeId | None:
        """The id of the stop that a user means, by any of its names, in any case.

        What is not found comes back as it is, for the problem to refuse.
        """
        if given is None:
            return None
        wanted = unicodedata.normalize("NFC", str(given).strip())
        spellings = [list(map(str, self.ids)), _cells.words(self.ids)]
        spellings += self._words_in(("name", "id"))
        for fold in (str, str.casefold):
            for names in spellings:
                found = [node for node, name in enumerate(names) if fold(name) == fold(wanted)]
                if len(found) > 1:
                    ids = " or ".join(str(self.ids[node]) for node in found[:5])
                    raise self.error(f"{len(found)} stops are called {wanted}; choose {ids}")
                if found:
                    return self.ids[found[0]]
        return given

    def full_matrix(self) -> NDArray[Any]:
        """The matrix, or the arcs as one, with `inf` where there is none."""
        if self.arcs is None:
            assert self.matrix is not None
            return self.matrix
        require_within(len(self.ids), MOST_MATRIX_NODES, "nodes in a matrix", self.place.name)
        matrix = np.full((len(self.ids),) * 2, np.inf)
        matrix[self.arcs.tails, self.arcs.heads] = self.arcs.by_road
        np.fill_diagonal(matrix, 0)
        return matrix
