"""What a sheet holds, as its first rows tell."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from attrs import Factory, evolve, frozen

from tourkit_formats._columns import ORDER, restored
from tourkit_formats.tables._cells import is_blank
from tourkit_formats.tables._roles import Roles, has_jobs
from tourkit_formats.tables._sheet import Row, Sheet
from tourkit_formats.tables._table import Stops

if TYPE_CHECKING:
    from tourkit import InputError


@frozen(eq=False)
class Plan:
    sheet: Sheet
    layout: str
    start: int
    """How many rows stand above the data."""
    header: Row = ()
    """The columns' names, or the labels along the top of a matrix."""
    roles: Roles = Factory(dict)
    side: bool = False
    """Whether each row of a matrix begins with its label."""
    doubt: str = ""

    @property
    def is_marked(self) -> bool:
        """Whether the sheet says what it is, and so cannot be a benchmark's bare numbers."""
        return bool(self.header) or not self.sheet.delimiter

    @property
    def titles(self) -> int:
        return self.start - bool(self.header)

    @property
    def width(self) -> int:
        """The number of columns of a list. A delimiter that ends every row adds none."""
        rows = [self.header] if self.header else self.sheet.head.rows[self.start :]
        named = max(extent(row) for row in rows)
        if self.header and self.sheet.delimiter not in (",", " "):
            # Here a cell under no name cannot be the stray half of another.
            named = max(named, *map(extent, self.sheet.head.rows[self.start - 1 :]))
        return max([named, *(column + 1 for each in self.roles.values() for column in each)])

    def has(self, role: str) -> bool:
        """Whether the table will have a column of this role. Jobs unfold into requests."""
        is_unfolded = self.layout == "points" and has_jobs(self.roles)
        return role in self.roles or (is_unfolded and role in ("request", "kind"))

    def names(self) -> list[str]:
        """A name for each column of a list, from its role or its number if it has none."""
        role_of: Mapping[int, str] = {each[0]: role for role, each in self.roles.items()}
        given = [*self.header, *[""] * self.width][: self.width]
        return [
            role_of.get(k, f"column {k + 1}") if is_blank(cell) else str(cell).strip()
            for k, cell in enumerate(given)
        ]

    def columns(self) -> tuple[list[list[Any]], list[int]]:
        """The cells of a list, column by column, and each row's line."""
        columns, lines = self.sheet.columns(self.start, self.width)
        if self.sheet.delimiter and ORDER in self.header:  # It is a route that tourkit wrote.
            columns = [list(map(restored, cells)) for cells in columns]
        return columns, lines

    def rows(self) -> Stops:
        """The whole of a list, with the roles of its columns."""
        columns, lines = self.columns()
        return evolve(self._heading(), columns=columns, lines=lines)

    def column(self, role: str) -> int:
        """The one column of a role."""
        return self._heading().only(role, self.sheet.place)

    def _heading(self) -> Stops:
        top = self.sheet.head.lines[self.titles]
        return Stops(self.names(), (), (), self.roles, False, self.sheet.delimiter, top=top)

    def error(self, cause: str) -> InputError:
        """An error at the header, or at the first row of data."""
        return self.sheet.place.error(cause, self.sheet.head.lines[self.titles])


def extent(row: Row) -> int:
    """The length of a row without the blank cells at its end."""
    length = len(row)
    while length and is_blank(row[length - 1]):
        length -= 1
    return length


def filled(row: Row) -> Row:
    return [cell for cell in row if not is_blank(cell)]
