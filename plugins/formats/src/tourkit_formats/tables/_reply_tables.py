"""A routing service's reply as a table: one of its matrices, and what it says of the stops."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from tourkit.plugin import Source
from tourkit_formats._nested import document_of
from tourkit_formats.tables._cells import quoted, words
from tourkit_formats.tables._degrees import fit_degrees
from tourkit_formats.tables._ids import ids_in
from tourkit_formats.tables._replies import Reply, reply_in
from tourkit_formats.tables._table import Place, Stops, Table

_UNITS = {"duration": "seconds", "distance": "metres"}
_SPELT = {"time": "duration", "distancemeter": "distance"}


def reply_of(source: Source) -> Reply | None:
    """The reply that the source is, parsed once for all readers."""
    return source.view(_reply)


def reply_table(reply: Reply, source: Source, name: str, wished: Mapping[str, str]) -> Table:
    """By duration, unless the distance is wished for or is all there is."""
    place, origin = Place(source.name, "stop", int(bool(source.content))), source.origin
    offered = " or ".join(f"cost={measure}" for measure in reply.costs)
    if wished.keys() - {"cost"}:
        raise place.error(f"for a reply of {reply.service}, --columns takes only {offered}")
    measure = (wished.get("cost") or next(iter(reply.costs))).lower().removesuffix("s")
    if (measure := _SPELT.get(measure, measure)) not in reply.costs:
        raise place.error(f"the reply has no {quoted(wished['cost'])}; --columns takes {offered}")
    matrix = reply.costs[measure]
    missing = int(np.isinf(matrix).sum() - np.isinf(matrix.diagonal()).sum())
    origin.notes.append(
        f"a reply of {reply.service}, cost = {measure} in {_UNITS[measure]}"
        + f", {missing} arcs missing" * (missing > 0)
    )
    origin.doubts += reply.doubts
    stops = _stops(reply, range(place.first, place.first + len(matrix)))
    ids, spots = ids_in(stops.roles, stops.columns)[1], [stop.degrees for stop in reply.origins]
    degrees = np.array(spots) if spots and all(spots) else None
    if degrees is not None and not fit_degrees(*degrees.T):
        degrees = None
    return Table(name, place, ids, matrix=matrix, stops=stops, degrees=degrees)


def _reply(source: Source) -> Reply | None:
    """A program may have saved it under a key, beside its request."""
    document = document_of(source)
    inner = document.values() if isinstance(document, Mapping) and len(document) < 10 else ()
    wrapped = (each for each in inner if isinstance(each, Mapping) and "error" not in each)
    return next(filter(None, (reply_in(each, source.name) for each in (document, *wrapped))), None)


def _stops(reply: Reply, numbers: range) -> Stops:
    columns: dict[str, list[Any]] = {"id": list(numbers)}
    if any(names := words([stop.name for stop in reply.origins])):
        columns["name"] = names
    if any(stop.degrees for stop in reply.origins):
        spots = [stop.degrees or ("", "") for stop in reply.origins]
        columns["lat"], columns["lon"] = map(list, zip(*spots, strict=True))
    roles: dict[str, list[int]] = {role: [column] for column, role in enumerate(columns)}
    return Stops(list(columns), list(columns.values()), numbers, roles, names_ids=True)
