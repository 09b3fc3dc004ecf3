"""Where the truck could go on its way from the start to the end, if it may not revisit a node."""

from __future__ import annotations

from collections.abc import Iterable

Arcs = list[tuple[int, int]]


def drivable(size: int, arcs: Arcs, start: int, end: int) -> set[int]:
    """The nodes that may lie on a path: none if the end is out of reach.

    A node is left out only if it is sure to lie on none.
    """
    onward = _reached(_lists(size, arcs), start, end)
    nodes = onward & _reached(_lists(size, ((head, tail) for tail, head in arcs)), end, start)
    if end not in onward:
        return set()
    inner = [(tail, head) for tail, head in arcs if tail in nodes and head in nodes]
    neighbours = _lists(size, [*inner, *((head, tail) for tail, head in inner)])
    if start != end:
        neighbours[start] = [end]
    return _not_behind_a_neck(neighbours, start)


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


def _not_behind_a_neck(neighbours: list[list[int]], root: int) -> set[int]:
    """The nodes that no single other node parts from the root (Hopcroft and Tarjan 1973)."""
    parent, number, lowest = {root: root}, {root: 0}, {root: 0}
    stack = [(root, iter(neighbours[root]))]
    while stack:
        node, others = stack[-1]
        for other in others:
            if other not in number:
                parent[other] = node
                number[other] = lowest[other] = len(number)
                stack.append((other, iter(neighbours[other])))
                break
            lowest[node] = min(lowest[node], number[other])
        else:
            stack.pop()
            lowest[parent[node]] = min(lowest[parent[node]], lowest[node])
    kept = {root}
    for node, above in parent.items():
        if above == root or (above in kept and lowest[node] < number[above]):
            kept.add(node)
    return kept
