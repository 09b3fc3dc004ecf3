"""Records and mappings as a header and rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeGuard

import numpy as np

from tourkit_formats._limits import MOST_CELLS, require_within
from tourkit_formats.tables._cells import quoted
from tourkit_formats.tables._roles import layout_of, roles_in
from tourkit_formats.tables._sheet import Row
from tourkit_formats.tables._table import Place

Rows = tuple[Row, Sequence[Row]]

_MOST_LEVELS = 4


def is_listing(value: Any) -> TypeGuard[Sequence[Any]]:
    return isinstance(value, list | tuple)


def has_layout(header: Iterable[Any]) -> bool:
    return layout_of(roles_in(list(header), {})) is not None


def as_row(item: Any, place: Place) -> Row:
    if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
        raise place.error(f"expected a table of numbers, with rows, but found {quoted(item)}")
    return list(item)


def holds_table(mapping: Mapping[Any, Any]) -> bool:
    """Whether the mapping is a table itself, and does not merely have one under some key."""
    values = list(mapping.values())
    if values and all(isinstance(each, Mapping) for each in values):
        are_stops = all(has_layout(_flat(each)) and not _has_rows(each) for each in values[:3])
        return len(values) > 1 and (are_stops or _has_heads(mapping) or _is_by_column(mapping))
    if values and all(is_listing(each) and len(each) == len(values[0]) for each in values):
        return has_layout(mapping) or (len(values) > 2 and not _has_rows(mapping))
    return False


def record_rows(records: Sequence[Mapping[Any, Any]], place: Place) -> Rows:
    """Where the own fields give no layout, or costs are records, the inner fields count too."""
    keys = list({key: None for record in records for key in record})
    costs = [keys[k] for k in roles_in(keys, {}).get("cost", ())]
    needed = costs if has_layout(keys) else keys
    if any(isinstance(record.get(key), Mapping) for key in needed for record in records):
        records = [dict(_leaves(record, ())) for record in records]
        keys = list({key: None for record in records for key in record})
        header = _titles(keys)
    else:
        header = keys
    require_within(len(keys) * len(records), MOST_CELLS, "cells in a list", place.name)
    return header, [[record.get(key) for key in keys] for record in records]


def mapping_rows(mapping: Mapping[Any, Any], place: Place) -> Rows:
    """Columns by name, points or records by name, costs by pair, or for each tail by head."""
    keys, values = list(mapping), list(mapping.values())
    if _is_by_column(mapping):
        index = dict.fromkeys(row for column in values for row in column)
        return keys, [[column.get(row) for column in values] for row in index]
    if values and all(isinstance(each, Mapping) for each in values):
        if not all(head in mapping for each in values for head in each):
            header, rows = record_rows(values, place)
            if has_layout(header):
                return ["id", *header], [[key, *row] for key, row in zip(keys, rows, strict=True)]
        arcs = [(tail, head, cost) for tail in keys for head, cost in mapping[tail].items()]
        return _arc_rows([*((key, key, None) for key in keys), *arcs], place)
    by_pair = keys and all(isinstance(key, tuple) and len(key) == 2 for key in keys)
    if by_pair and not any(isinstance(each, Iterable) for each in values):
        return _arc_rows([(*pair, cost) for pair, cost in mapping.items()], place)
    rows = [as_row(each, place) for each in values]
    if len(widths := set(map(len, rows))) != 1:
        raise place.error("expected lists of one length: columns by name, or points by name")
    if widths <= {2, 3} and not has_layout(keys):
        named = [[key, *row] for key, row in zip(keys, rows, strict=True)]
        return ["name", *"xyz"[: len(rows[0])]], named
    return keys, list(zip(*rows, strict=True))


def by_tail(rows: Sequence[Any], names: Sequence[Any]) -> dict[Any, dict[Any, Any]] | None:
    """A matrix whose cells are records, as costs by tail and head. None for any other rows."""
    if not rows or not all(is_listing(row) and len(row) == len(rows) for row in rows):
        return None
    if not isinstance(rows[0][-1], Mapping) or len(set(names)) < len(rows):
        return None
    pairs = zip(names, rows, strict=True)
    return {tail: dict(zip(names, row, strict=True)) for tail, row in pairs}


def square_doubts(mapping: Mapping[Any, Any]) -> list[str]:
    """A warning if lists by name could be the rows of a matrix, and that would change the costs."""
    size = len(mapping)
    is_square = all(
        isinstance(each, list | tuple | np.ndarray) and len(each) == size
        for each in mapping.values()
    )
    if size < 3 or not is_square or has_layout(mapping):
        return []
    try:
        matrix = np.array(list(mapping.values()), np.float64)
    except (TypeError, ValueError, OverflowError):
        return []
    advice = "if it has the costs from its key, write {from: {to: cost}}, or a list of rows"
    if size == 3:
        return [f"each list is read as a point; {advice}"] * (not matrix.diagonal().any())
    cause = "each list is read as a column, with the costs to its key"
    return [f"{cause}; {advice}"] * (not np.array_equal(matrix, matrix.T, equal_nan=True))


def _is_by_column(mapping: Mapping[Any, Any]) -> bool:
    """Whether this is a cell for each column and row, as a data frame saves itself."""
    if not all(isinstance(each, Mapping) for each in mapping.values()) or not has_layout(mapping):
        return False
    return not _has_heads(mapping) and not any(has_layout(each) for each in mapping.values())


def _arc_rows(arcs: Sequence[tuple[Any, ...]], place: Place) -> Rows:
    """A cost may be a record, of a distance and a duration for example."""
    if not any(isinstance(cost, Mapping) for *_, cost in arcs):
        return ["from", "to", "cost"], arcs
    for tail, head, cost in arcs:
        if not isinstance(cost, Mapping | None) and tail != head:
            raise place.error(f"from {tail} to {head} is {quoted(cost)}, but others are records")
    header, rows = record_rows([c if isinstance(c, Mapping) else {} for *_, c in arcs], place)
    return ["from", "to", *header], [[*arc[:2], *row] for arc, row in zip(arcs, rows, strict=True)]


def _has_heads(mapping: Mapping[Any, Mapping[Any, Any]]) -> bool:
    """Whether the inner keys are outer keys again, as in costs by tail and head."""
    return any(head in mapping for each in mapping.values() for head in each)


def _has_rows(mapping: Mapping[Any, Any]) -> bool:
    cells = (each[0] for each in mapping.values() if is_listing(each) and each)
    return any(isinstance(cell, Mapping) or is_listing(cell) for cell in cells)


def _flat(record: Mapping[Any, Any]) -> list[Any]:
    return _titles([path for path, _ in _leaves(record, ())])


def _leaves(record: Mapping[Any, Any], path: tuple[Any, ...]) -> Iterator[tuple[Any, Any]]:
    """Each field with the keys that lead to it. A record with a `value` is that value."""
    for key, field in record.items():
        if not isinstance(field, Mapping) or len(path) == _MOST_LEVELS:
            yield (*path, key), field
        elif "value" in field:
            yield (*path, key), field["value"]
        else:
            yield from _leaves(field, (*path, key))


def _titles(paths: Sequence[tuple[Any, ...]]) -> list[Any]:
    """The last key, where that tells a field from the others."""
    count = Counter(path[-1] for path in paths)
    return [path[-1] if count[path[-1]] == 1 else "_".join(map(str, path)) for path in paths]
