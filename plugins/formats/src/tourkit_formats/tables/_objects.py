"""Python's own tables: lists, dicts, data frames and graphs. Their libraries are never imported."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from tourkit_formats.tables._cells import is_blank, words
from tourkit_formats.tables._geojson import geojson_sheet, is_geojson
from tourkit_formats.tables._records import (
    as_row,
    by_tail,
    has_layout,
    is_listing,
    mapping_rows,
    record_rows,
    square_doubts,
)
from tourkit_formats.tables._roles import roles_in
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
        keys = list(map(_plain, getattr(value, "index", ())))
        header, rows = _frame_rows(value, place)
        is_indexed = header != list(value.columns)
        return _sheet(place, "a data frame", header, rows, keys=keys * is_indexed)
    if is_geojson(value):
        return geojson_sheet(value, name)
    if isinstance(value, Mapping):
        header, rows = mapping_rows(value, place)
        keys, names_axes = list(map(_plain, value)), header[0] != "name" or "name" in value
        doubts = square_doubts(value)
        return _sheet(
            place, "a mapping", header, rows, keys=keys, names_axes=names_axes, doubts=doubts
        )
    items = [item._asdict() if hasattr(item, "_asdict") else item for item in value]
    if items and all(map(_is_feature, items)):
        features = [each for item in items for each in item.get("features") or [item]]
        return geojson_sheet({"features": features, "crs": items[0].get("crs")}, name)
    if items and all(isinstance(item, Mapping) for item in items):
        return _sheet(place, "records", *record_rows(items, place))
    if costs := by_tail(items, range(first, first + len(items))):
        return _sheet(place, "rows", *mapping_rows(costs, place))
    rows = [as_row(item, place) for item in items]
    are_arcs = all(len(row) == 3 and tuple is type(row[0]) is type(row[1]) for row in rows)
    return _sheet(place, "rows", ["from", "to", "cost"] * are_arcs, rows)


def _is_feature(item: Any) -> bool:
    """A record of a stop may have a `type`, or `features`, of its own."""
    kinds = ("Feature", "FeatureCollection", "Point", "MultiPoint", "GeometryCollection")
    return is_geojson(item) and item.get("type") in kinds and is_listing(item.get("features", []))


def _sheet(place: Place, form: str, header: Row, rows: Sequence[Row], **more: Any) -> Sheet:
    cells = [[_cell(each) for each in row] for row in ([header] if header else []) + [*rows]]
    top = place.first - bool(header)
    block = Block(range(top, top + len(cells)), cells)
    for line, row in zip(*block, strict=True):
        if all(map(is_blank, row)):
            raise place.error("the row is empty", line)
    return Sheet(place, form, lambda: iter([block]), **more)


def _plain(value: Any) -> Any:
    """Python's own number for one of NumPy."""
    return value.item() if hasattr(value, "item") and getattr(value, "ndim", 1) == 0 else value


def _cell(value: Any) -> Any:
    value = _plain(value)
    return "" if value is None or (isinstance(value, float) and value != value) else value


def _frame_rows(frame: Any, place: Place) -> tuple[Row, Sequence[Row]]:
    header = list(frame.columns)
    if not hasattr(frame, "index"):
        return header, list(zip(*(frame[name].to_list() for name in header), strict=True))
    rows, index = (
        frame.astype(object).where(frame.notna(), "").to_numpy().tolist(),
        list(frame.index),
    )
    is_matrix = set(words(header)) == set(words(index)) and not has_layout(header)
    if index == list(range(len(index))) and not is_matrix:
        return header, rows
    if is_matrix and any(isinstance(label, tuple) for label in index):
        # As labels, pairs of numbers would pass for coordinates.
        costs = (dict(zip(header, row, strict=True)) for row in rows)
        return mapping_rows(dict(zip(index, costs, strict=True)), place)
    labelled = [[label, *row] for label, row in zip(index, rows, strict=True)]
    title = "from" if is_matrix else frame.index.name or "index"
    return [title, *header], labelled


def _graph_sheet(graph: Any, place: Place) -> Sheet:
    """Edges with their attributes, or with no edges the nodes with theirs."""
    nodes, edges = dict(graph.nodes(data=True)), list(graph.edges(data=True))
    if len(set(words(list(nodes)))) < len(nodes):
        raise place.error("two nodes have the same name, once it is written out")
    own = list(map(_plain, nodes))
    if not edges:
        spots = (dict(zip("xyz", data.get("pos", ()), strict=False)) for data in nodes.values())
        records = [{**at, **nodes[node], "id": node} for node, at in zip(nodes, spots, strict=True)]
        is_named = not any("pos" in data for data in nodes.values())
        header, rows = record_rows(records, place)
        return _sheet(place, "a graph's nodes", header, rows, nodes=own, names_axes=is_named)
    is_bare = not any(data for *_, data in edges)
    header, rows = record_rows([{"weight": 1} if is_bare else data for *_, data in edges], place)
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
        nodes=own,
        undirected=not graph.is_directed(),
        doubts=[f"the nodes' attribute {key} is not read beside edges" for key in sorted(ignored)],
    )
