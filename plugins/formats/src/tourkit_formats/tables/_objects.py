"""Python's own tables: lists, dicts, data frames and graphs. Their libraries are never imported."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from tourkit_formats._limits import MOST_CELLS, require_within
from tourkit_formats.tables._cells import is_blank, quoted, words
from tourkit_formats.tables._maps import geojson_sheet
from tourkit_formats.tables._roles import layout_of, roles_in
from tourkit_formats.tables._sheet import Block, Row, Sheet
from tourkit_formats.tables._table import Place


def is_graph(value: object) -> bool:
    return all(hasattr(value, name) for name in ("nodes", "edges", "is_directed"))


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_dict")


def object_sheet(value: Any, name: str, first: int) -> Sheet:
    """The rows of an object, which count from `first`. A header stands before that."""
    place, value = Place(name, "item", first), getattr(value, "__geo_interface__", value)
    if is_graph(value):
        return _graph_sheet(value, place)
    if is_frame(value):
        return _sheet(place, "a data frame", *_frame_rows(value))
    if isinstance(value, Mapping):
        if isinstance(value.get("type"), str) or "features" in value:
            return geojson_sheet(value, name)
        return _sheet(place, "a mapping", *_mapping_rows(value, place))
    items = [item._asdict() if hasattr(item, "_asdict") else item for item in value]
    if items and all(isinstance(item, Mapping) for item in items):
        return _sheet(place, "records", *_record_rows(items, place))
    return _sheet(place, "rows", [], [_row(item, place) for item in items])


def _sheet(place: Place, form: str, header: Row, rows: Sequence[Row], **more: Any) -> Sheet:
    cells = [[_cell(each) for each in row] for row in ([header] if header else []) + [*rows]]
    top = place.first - bool(header)
    block = Block(range(top, top + len(cells)), cells)
    for line, row in zip(*block, strict=True):
        if all(map(is_blank, row)):
            raise place.error("the row is empty", line)
    return Sheet(place, form, lambda: iter([block]), **more)


def _cell(value: Any) -> Any:
    value = value.item() if hasattr(value, "item") and getattr(value, "ndim", 1) == 0 else value
    return "" if value is None or (isinstance(value, float) and value != value) else value


def _row(item: Any, place: Place) -> Row:
    if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
        raise place.error(f"expected a table of numbers, with rows, but found {quoted(item)}")
    return list(item)


def _frame_rows(frame: Any) -> tuple[Row, Sequence[Row]]:
    header = list(frame.columns)
    if not hasattr(frame, "index"):
        return header, list(zip(*(frame[name].to_list() for name in header), strict=True))
    rows, index = (
        frame.astype(object).where(frame.notna(), "").to_numpy().tolist(),
        list(frame.index),
    )
    is_matrix = set(words(header)) == set(words(index)) and not layout_of(roles_in(header, {}))
    if index == list(range(len(index))) and not is_matrix:
        return header, rows
    labelled = [[label, *row] for label, row in zip(index, rows, strict=True)]
    title = "from" if is_matrix else frame.index.name or "index"
    return [title, *header], labelled


def _mapping_rows(mapping: Mapping[Any, Any], place: Place) -> tuple[Row, Sequence[Row]]:
    """Columns by name, points by name, records by name, or for each tail its costs by head."""
    keys, values = list(mapping), list(mapping.values())
    if values and all(isinstance(each, Mapping) for each in values):
        header, rows = _record_rows(values, place)
        if layout_of(roles_in(header, {})) and not set(header) <= set(keys):
            return ["id", *header], [[key, *row] for key, row in zip(keys, rows, strict=True)]
        arcs = [[tail, head, cost] for tail in keys for head, cost in mapping[tail].items()]
        return ["from", "to", "cost"], [*([key, key, 0] for key in keys), *arcs]
    rows = [_row(each, place) for each in values]
    if len(widths := set(map(len, rows))) != 1:
        raise place.error("expected lists of one length: columns by name, or points by name")
    if widths <= {2, 3} and not layout_of(roles_in(keys, {})):
        return ["name", *"xyz"[: len(rows[0])]], [
            [k, *row] for k, row in zip(keys, rows, strict=True)
        ]
    return keys, list(zip(*rows, strict=True))


def _record_rows(records: Sequence[Mapping[Any, Any]], place: Place) -> tuple[Row, Sequence[Row]]:
    keys = list({key: None for record in records for key in record})
    require_within(len(keys) * len(records), MOST_CELLS, "cells in a list", place.name)
    return keys, [[record.get(key) for key in keys] for record in records]


def _graph_sheet(graph: Any, place: Place) -> Sheet:
    """Edges with their attributes, or with no edges the nodes with theirs."""
    nodes, edges = dict(graph.nodes(data=True)), list(graph.edges(data=True))
    if len(set(words(list(nodes)))) < len(nodes):
        raise place.error("two nodes have the same name, once it is written out")
    if not edges:
        spots = (dict(zip("xyz", data.get("pos", ()), strict=False)) for data in nodes.values())
        records = [{**at, **nodes[node], "id": node} for node, at in zip(nodes, spots, strict=True)]
        return _sheet(place, "a graph's nodes", *_record_rows(records, place))
    is_bare = not any(data for *_, data in edges)
    header, rows = _record_rows([{"weight": 1} if is_bare else data for *_, data in edges], place)
    is_weighted = "weight" in header and "cost" not in header
    costs = [header.index("weight")] if is_weighted else roles_in(header, {}).get("cost", [])
    for (tail, head, _), row in zip(edges, rows, strict=True):
        if len(costs) == 1 and row[costs[0]] is None:
            raise place.error(f"the edge from {tail} to {head} has no {header[costs[0]]}")
    ignored = {key for data in nodes.values() for key in data} & {"cluster", "set", "request"}
    return _sheet(
        place,
        "a graph",
        ["from", "to", *header],
        [[tail, head, *row] for (tail, head, _), row in zip(edges, rows, strict=True)],
        roles={"from": [0], "to": [1]} | ({"cost": [2 + costs[0]]} if is_weighted else {}),
        nodes=list(nodes),
        undirected=not graph.is_directed(),
        doubts=[f"the nodes' attribute {key} is not read beside edges" for key in sorted(ignored)],
    )
