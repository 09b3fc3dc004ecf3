"""From what a caller gives, in their own ids, to numbered nodes and a network."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from tourkit import InputError
from tourkit.plugin import NodeId, lazy_imports
from tourkit_drone.networks import ArcNetwork, faulty_arc

with lazy_imports():
    import numpy as np


def plain_id(given: Any) -> NodeId:
    """An id as a whole number or as text. Arrays and spreadsheets turn 7 into 7.0."""
    value = given.item() if isinstance(given, np.generic) else given
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if isinstance(value, int | str) else str(value)


class Numbering:
    """The number of each id."""

    def __init__(self, ids: Iterable[Any]) -> None:
        self.ids = tuple(map(plain_id, ids))
        self._nodes = {str(name): node for node, name in enumerate(self.ids)}
        for node, name in enumerate(self.ids):
            if self._nodes[str(name)] != node:
                raise InputError(f"two nodes have the id {name}")

    def node(self, name: object, role: str) -> int:
        if (node := self._nodes.get(str(plain_id(name)))) is None:
            raise InputError(f"{role} is {plain_id(name)}, but there is no such node")
        return node

    def truck_only(self, names: Iterable[Any]) -> frozenset[int]:
        """The nodes that the drone may not serve. A mask would be misread as the ids 0 and 1."""
        is_list = isinstance(names, Iterable) and not isinstance(names, str | bytes)
        listed = list(map(plain_id, names)) if is_list else []
        if not is_list or any(isinstance(name, bool) for name in listed):
            raise InputError("truck_only must be a list of ids")
        return frozenset(self.node(name, "a node of truck_only") for name in listed)

    def ends(self, start: object, end: object) -> tuple[int, int]:
        """The truck starts at the first node, and returns to its start, unless told otherwise."""
        if not self.ids:
            raise InputError("there are no nodes")
        first = 0 if start is None else self.node(start, "the start")
        return first, first if end is None else self.node(end, "the end")


def arc_network(
    arcs: Iterable[Sequence[Any]], ids: Iterable[Any] | None, drone_range: float
) -> tuple[ArcNetwork, Numbering]:
    """Without ids, the nodes are those of the arcs, in order of appearance. Loops are ignored."""
    try:
        rows = [
            (plain_id(tail), plain_id(head), float(truck), float(drone))
            for tail, head, truck, drone in arcs
        ]
    except (TypeError, ValueError, OverflowError):
        cause = "each arc must be a tail, a head, the truck's cost and the drone's cost"
        raise InputError(cause) from None
    named = (name for row in rows for name in row[:2])
    numbering = Numbering(dict.fromkeys(named) if ids is None else ids)
    size = len(numbering.ids)
    ends = [
        numbering.node(name, f"one end of the arc from {tail} to {head}")
        for tail, head, _, _ in rows
        for name in (tail, head)
    ]
    tails, heads = np.array(ends, np.int64).reshape(-1, 2).T
    truck, drone = np.array([row[2:] for row in rows], float).reshape(-1, 2).T
    if fault := faulty_arc(tails, heads, truck, drone, size):
        tail, head, _, _ = rows[fault[0]]
        raise InputError(f"the arc from {tail} to {head} {fault[1]}")
    return ArcNetwork(size, tails, heads, truck, drone, drone_range), numbering
