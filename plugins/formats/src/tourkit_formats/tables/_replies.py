"""The matrices in a reply of OSRM, openrouteservice, Valhalla or Google."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from tourkit import InputError
from tourkit_formats._limits import MOST_MATRIX_NODES, require_within

_METRES_IN = {"m": 1, "km": 1000, "kilometers": 1000, "mi": 1609.344, "miles": 1609.344}
_PLURALS = {"duration": "durations", "distance": "distances"}
_INDICES = ("originIndex", "destinationIndex")

_Fields = Mapping[str, Any]
_Costs = dict[str, NDArray[np.float64]]


@frozen
class Waypoint:
    """A stop, as far as the service tells of it."""

    name: str = ""
    degrees: tuple[float, float] | None = None
    """Latitude and longitude."""


@frozen(eq=False)
class Reply:
    service: str
    costs: _Costs
    """`duration` in seconds, `distance` in metres, or both. Rows are tails; `inf` is no route."""
    origins: Sequence[Waypoint] = ()
    destinations: Sequence[Waypoint] = ()
    doubts: Sequence[str] = ()


def reply_in(document: Any, name: str) -> Reply | None:
    """The reply, with square matrices, if parsed JSON is one. A service's error is raised."""
    if cause := _failure(document):
        raise InputError(f"the service replied with an error: {cause[:300]}", name)
    if (parse := _parser(document)) is None:
        return None
    try:
        return _squared(parse(document, name), name)
    except InputError:
        raise
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        fault = f"it lacks {error}" if isinstance(error, KeyError) else str(error)[:100]
        raise InputError(f"the routing service's reply is damaged: {fault}", name) from None


def _failure(document: Any) -> str:
    if isinstance(document, list) and document:
        document = document[-1]  # Google's stream of elements ends with its error.
        if not isinstance(document, Mapping) or len(document) > 1:
            return ""
    if not isinstance(document, Mapping):
        return ""
    error, code, status = (document.get(key) for key in ("error", "code", "status"))
    if isinstance(error, Mapping) and isinstance(error.get("message"), str):
        return f"{error['message']} ({error.get('status') or error.get('code')})"
    has_data = any(each and isinstance(each, list | Mapping) for each in document.values())
    if isinstance(error, str) and error and not has_data:
        return error + f" ({document.get('error_code')})" * ("error_code" in document)
    if isinstance(code, str) and code != "Ok" and set(document) <= {"code", "message"}:
        return f"{document.get('message', 'no cause is given')} ({code})"
    is_google = "origin_addresses" in document or "error_message" in document
    if is_google and isinstance(status, str) and status != "OK":
        return f"{document.get('error_message', 'no cause is given')} ({status})"
    return ""


def _parser(document: Any) -> Callable[[Any, str], Reply] | None:
    if isinstance(document, list):
        is_routes = any(isinstance(e, Mapping) and e.keys() & _INDICES for e in document[:2])
        return _google_routes if is_routes else None
    if not isinstance(document, Mapping):
        return None
    if "sources_to_targets" in document:
        return _valhalla
    if isinstance(rows := document.get("rows"), list) and rows and isinstance(rows[0], Mapping):
        return _google_matrix if "elements" in rows[0] else None
    matrices = [key for key in _PLURALS.values() if isinstance(document.get(key), list)]
    is_marked = document.keys() & {"code", "sources", "metadata"} or len(matrices) == len(document)
    is_route = document.get("code") == "Ok" and "waypoints" in document
    return _osrm if (matrices and is_marked) or is_route else None


def _osrm(document: _Fields, name: str) -> Reply:
    """openrouteservice has the same form, but a unit of the user's choice."""
    if not (costs := _matrices(document, name)):
        raise InputError("this reply of OSRM is a route; its service `table` gives a matrix", name)
    unit = document.get("metadata", {}).get("query", {}).get("units", "m")
    guessed = len(document.get("fallback_speed_cells") or ())
    doubts = [f"OSRM found no route for {guessed} arcs, and has estimated them"] * (guessed > 0)
    ends = (document.get(key) or () for key in ("sources", "destinations"))
    origins, destinations = (list(map(_waypoint, each)) for each in ends)
    service = "OSRM" if "code" in document else "openrouteservice"
    return Reply(service, _in_metres(costs, unit), origins, destinations, doubts)


def _valhalla(document: _Fields, name: str) -> Reply:
    if isinstance(rows := document["sources_to_targets"], Mapping):
        costs = _matrices(rows, name)
    else:
        costs = {
            measure: _matrix([[cell.get(key) for cell in row] for row in rows], name)
            for measure, key in (("duration", "time"), ("distance", "distance"))
        }
    ends = (document.get(key) or [] for key in ("sources", "targets"))
    flat = (each[0] if each and isinstance(each[0], list) else each for each in ends)
    origins, destinations = (list(map(_waypoint, each)) for each in flat)
    return Reply("Valhalla", _in_metres(costs, document.get("units", "km")), origins, destinations)


def _google_matrix(document: _Fields, name: str) -> Reply:
    rows = [row["elements"] for row in document["rows"]]

    def value(cell: _Fields, measure: str) -> Any:
        return cell.get(measure, {}).get("value") if cell.get("status", "OK") == "OK" else None

    costs = {
        measure: _matrix([[value(cell, measure) for cell in row] for row in rows], name)
        for measure in _PLURALS
        if any(measure in cell for row in rows for cell in row)
    }
    failed = [cell.get("status", "OK") for row in rows for cell in row]
    ends = (document.get(f"{key}_addresses") or () for key in ("origin", "destination"))
    origins, destinations = ([Waypoint(str(address)) for address in each] for each in ends)
    doubts = _unanswered([status for status in failed if status not in ("OK", "ZERO_RESULTS")])
    return Reply("Google's Distance Matrix", costs, origins, destinations, doubts)


def _google_routes(elements: Sequence[_Fields], name: str) -> Reply:
    """Elements come in any order, and leave out each field that is 0."""
    pairs = [tuple(element.get(key, 0) for key in _INDICES) for element in elements]
    shape = [1 + max(indices) for indices in zip(*pairs, strict=True)]
    require_within(max(shape), MOST_MATRIX_NODES, "nodes in a matrix", name)
    if min(map(min, pairs)) < 0 or len(set(pairs)) < len(pairs):
        raise ValueError("an index is negative, or a pair of indices is repeated")
    keys = {"duration": "duration", "distance": "distanceMeters"}
    keys = {measure: key for measure, key in keys.items() if any(key in e for e in elements)}
    costs = {measure: np.full(shape, math.inf) for measure in keys}
    absent = shape[0] * shape[1] - min(shape) - sum(tail != head for tail, head in pairs)
    failures = ["not in the reply"] * min(absent, 1)
    for pair, element in zip(pairs, elements, strict=True):
        if (status := element.get("status") or {}).get("code"):
            failures.append(status.get("message") or f"code {status['code']}")
        elif element.get("condition") == "ROUTE_EXISTS" or element.keys() & keys.values():
            for measure, key in keys.items():
                costs[measure][pair] = float(str(element.get(key, 0)).removesuffix("s"))
    return Reply("Google's Routes", costs, doubts=_unanswered(failures))


def _unanswered(causes: list[str]) -> list[str]:
    told = "; ".join(list(dict.fromkeys(causes))[:3])
    return [f"some arcs are missing because the service gave no answer: {told}"] * bool(causes)


def _matrices(fields: _Fields, name: str) -> _Costs:
    return {one: _matrix(fields[key], name) for one, key in _PLURALS.items() if fields.get(key)}


def _matrix(rows: Sequence[Sequence[Any]], name: str) -> NDArray[np.float64]:
    require_within(len(rows), MOST_MATRIX_NODES, "nodes in a matrix", name)
    if len(set(map(len, rows))) != 1 or (matrix := np.array(rows, np.float64)).ndim != 2:
        raise ValueError("its rows are not lists of numbers, all of one length")
    matrix[np.isnan(matrix)] = math.inf
    return matrix


def _in_metres(costs: _Costs, unit: str) -> _Costs:
    if unit not in _METRES_IN:
        raise ValueError(f"the unit {unit} is not known")
    if "distance" not in costs or unit == "m":
        return costs
    return costs | {"distance": np.round(costs["distance"] * _METRES_IN[unit], 6)}


def _waypoint(fields: _Fields | None) -> Waypoint:
    fields = fields or {}
    lon, lat, *_ = fields.get("location") or (fields.get("lon"), fields.get("lat"))
    degrees = None if lat is None or lon is None else (float(lat), float(lon))
    return Waypoint(str(fields.get("name") or ""), degrees)


def _squared(reply: Reply, name: str) -> Reply:
    """With the columns in the order of the rows, which have to be the same places."""
    advice = "ask for the same places as origins and as destinations"
    if not reply.costs:
        raise InputError("the reply has neither durations nor distances", name)
    (height, width), *others = {matrix.shape for matrix in reply.costs.values()}
    if height != width:
        raise InputError(f"the reply has {height} origins and {width} destinations; {advice}", name)
    if others or {len(reply.origins), len(reply.destinations)} - {0, height}:
        raise ValueError("its matrices and its lists of places differ in size")
    tails, heads = (list(map(_spot, ends)) for ends in (reply.origins, reply.destinations))
    if not (tails and heads) or tails == heads:
        return evolve(reply, origins=reply.origins or reply.destinations)
    if sorted(tails) == sorted(heads):
        order = np.argsort(heads, kind="stable")[np.argsort(tails, kind="stable").argsort()]
        costs = {measure: matrix[:, order] for measure, matrix in reply.costs.items()}
        return evolve(reply, costs=costs, destinations=reply.origins)
    pairs = zip(reply.origins, reply.destinations, strict=True)
    if not (apart := [k for k, ends in enumerate(pairs) if _differ(*ends)]):
        return reply
    cause = f"origin {apart[0] + 1} is {tails[apart[0]]}, but that destination is {heads[apart[0]]}"
    if 2 * len(apart) >= height:
        raise InputError(f"{cause}; {advice}", name)
    return evolve(reply, doubts=[*reply.doubts, f"{cause}; they are taken for one stop"])


def _spot(waypoint: Waypoint) -> str:
    return str(waypoint.degrees or waypoint.name)


def _differ(origin: Waypoint, destination: Waypoint) -> bool:
    """A place may be moved to one road for leaving it, and to another nearby for reaching it."""
    if origin.degrees and destination.degrees:
        return math.dist(origin.degrees, destination.degrees) > 0.001
    return origin.name != destination.name
