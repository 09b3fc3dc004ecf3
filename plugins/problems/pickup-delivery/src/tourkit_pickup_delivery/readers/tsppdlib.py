"""TSPLIB with named nodes and a section of precedences."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tourkit.plugin import Match, Source, component
from tourkit_formats import Passage
from tourkit_formats.tsplib import Document, read_matrix
from tourkit_graph import MatrixCosts
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_pickup_delivery.readers.ends import RowReader

if TYPE_CHECKING:
    from numpy.typing import NDArray

_NODES, _ORDER = "NODE_COORD_SECTION", "PRECEDENCE_SECTION"


@component("tsppdlib", problems=["pickup_delivery"], source="O'Neil and Hoffman 2018")
class TsppdlibReader(RowReader):
    """A TSPLIB matrix with a PRECEDENCE_SECTION. The route is a path from node `+0` to `-0`."""

    def recognise(self, source: Source) -> Match:
        if (document := Document.of(source)) is None:
            return Match.NO
        is_named = _NODES in document and next(document.section(_NODES).rows(), [""])[0] == "+0"
        return Match.CERTAIN if _ORDER in document or is_named else Match.NO

    def read(self, source: Source) -> PickupDelivery:
        document = Document.of(source)
        assert document is not None
        document.require_only(["EDGE_WEIGHT_SECTION", _NODES, _ORDER], ["CAPACITY", "VEHICLES"])
        if (size := document.count("DIMENSION")) is None:
            raise document.error("DIMENSION", "the file has no DIMENSION, the number of nodes")
        if document.word("EDGE_WEIGHT_TYPE") not in ("EXPLICIT", ""):
            raise document.error("EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_TYPE must be EXPLICIT")
        costs = MatrixCosts(read_matrix(document, size))
        node_of, points = _nodes(document.section(_NODES), size)
        requests = _requests(document.section(_ORDER), node_of)
        name = document.value("NAME") or document.text.stem
        return self.problem(source, costs, requests, name=name, end=node_of["-0"], display=points)


def _nodes(section: Passage, size: int) -> tuple[dict[str, int], NDArray[Any]]:
    table = section.table("name", "x", "y")
    if len(table) != size:
        raise section.error(
            f"DIMENSION is {size}, but the section has {len(table)} nodes", row=size
        )
    node_of: dict[str, int] = {}
    for node, (name, *_) in enumerate(section.rows()):
        if node_of.setdefault(name, node) != node:
            raise section.error(f"the name {name} is repeated", row=node)
    if node_of.get("+0") != 0 or "-0" not in node_of:
        raise section.error("the route runs from +0, which has to be the first node, to -0", row=0)
    return node_of, table[:, 1:]


def _requests(section: Passage, node_of: dict[str, int]) -> list[tuple[int, int]]:
    requests, unpaired = [], dict.fromkeys(name for name in node_of if name not in ("+0", "-0"))
    for row, names in enumerate(section.rows()):
        if len(names) != 2:
            raise section.error("expected two names: a pickup and its delivery", row=row)
        if names == ["+0", "-0"]:
            continue
        for name in names:
            if name not in node_of:
                raise section.error(f"there is no node {name[:40]}", row=row)
            if name in ("+0", "-0"):
                raise section.error(f"the depot, {name}, is in a request", row=row)
            if name not in unpaired:
                raise section.error(f"node {name} is in two requests", row=row)
            del unpaired[name]
        requests.append((node_of[names[0]], node_of[names[1]]))
    for name in unpaired:
        fault = "delivery {} has no pickup" if name[0] == "-" else "pickup {} has no delivery"
        raise section.error(f"the {fault.format(name)}; is the file cut short?", row=len(node_of))
    return requests
