"""Where the truck could go on its way from the start to the end, if it may not revisit a node."""

from __future__ import annotations

from collections.abc import Iterable

from tourkit_graph.kernels.blocks import blocks

Arcs = list[tuple[int, int]]


def drivable(size: int, arcs: Arcs, start: int, end: int) -> set[int]:
    """The nodes that may lie on a path: none if the end is out of reach.

    A node is left out only if it is sure to lie on none.
    """
    onward = _reached(_lists(size, arcs), start, end)
    nodes = onward & _reached(_lists(size, ((head, tail) for tail, head in arcs)), end, start)
    if end not in onward:
        return set()
    # With an edge between its ends a path is a cycle, and so lies in one block.
    edges = [(start, end), *(arc for arc in arcs if arc[0] in nodes and arc[1] in nodes)]
    found = blocks(_lists(size, [*edges, *((head, tail) for tail, head in edges)]))
    return {start}.union(*(block for block in found if start in block and end in block))


def _lists(size: int, arcs: Iterable[tuple[int, int]]) -> list[list[int]]:
    heads: list[list[int]] = [[] for _ in range(size)]
    for tail, head in arcs:
        heads[tail].append(head)
    return heads


def _reached(heads: list[list[int]], source: int, stop: int) -> set[int]:
    """The nodes that can be reached from the source without passing through `stop`."""
    seen, waiting = {source}, [source]
    while waiting:
        new = set(heads[waiting.pop()]) - seen
        seen |= new
        waiting += new - {stop}
    return seen
