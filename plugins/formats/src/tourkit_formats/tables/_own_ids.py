"""A program's own objects as ids. Tables are read as text, so the objects are put back after."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from attrs import evolve

from tourkit_formats.tables._cells import as_ids, word, words
from tourkit_formats.tables._plan import Plan
from tourkit_formats.tables._table import Table


def with_objects(table: Table, plan: Plan) -> Table:
    """Nodes and keys come back as they are. In cells, 7.0 and `"7"` are 7, as they are in files."""
    keys = plan.sheet.nodes or plan.sheet.keys
    if plan.sheet.nodes and plan.layout == "points":
        return evolve(table, ids=keys, stops=evolve(table.stops, names_ids=False))
    if isinstance(table.ids, range):
        return table
    own: dict[str, Any] = {word(cell): cell for cell in _labels(plan) if _is_object(cell)}
    own |= zip(map(str, as_ids(words(keys))), keys, strict=True) if keys else ()
    return evolve(table, ids=[own.get(str(name), name) for name in table.ids])


def _labels(plan: Plan) -> Iterator[Any]:
    """The cells that may have named the nodes."""
    if plan.layout == "matrix":
        yield from plan.header
    roles = ("from", "to") if plan.layout == "arcs" else ("name", "id")
    columns: Sequence[int] = [k for role in roles for k in plan.roles.get(role, ())] or [0]
    for block in plan.sheet.body(plan.start):
        yield from (row[k] for row in block.rows for k in columns if k < len(row))


def _is_object(cell: Any) -> bool:
    if isinstance(cell, float):
        return not cell.is_integer()
    return not isinstance(cell, str) and isinstance(cell, Hashable)
