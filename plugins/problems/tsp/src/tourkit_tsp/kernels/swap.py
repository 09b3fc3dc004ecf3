"""Letting two nodes change places."""

import math

from tourkit.jit import kernel, move, random_below, step
from tourkit_graph.kernels.tour import beside
from tourkit_graph.kernels.weights import weight
from tourkit_tsp.kernels.scanning import Scan, cost_if_kept, next_node, settle
from tourkit_tsp.kernels.search import turn


@step
def _offer(scan: Scan, start: int, end: int) -> bool:
    tour, weights = scan.search.tour, scan.search.weights
    if start == end or tour.size < 3:
        return False
    if beside(tour, end, True) == start:
        start, end = end, start
    before, after = beside(tour, start, False), beside(tour, end, True)
    added = weight(weights, before, end) + weight(weights, start, after)
    added -= weight(weights, before, start) + weight(weights, end, after)
    second, last_but_one = beside(tour, start, True), beside(tour, end, False)
    if second == end:
        added += weight(weights, end, start) - weight(weights, start, end)
    else:
        added += weight(weights, end, second) + weight(weights, last_but_one, start)
        added -= weight(weights, start, second) + weight(weights, last_but_one, end)
    scan.start, scan.end, scan.added = start, end, added
    return True


@step
def _make(scan: Scan) -> None:
    search = scan.search
    second, last_but_one = (
        beside(search.tour, scan.start, True),
        beside(search.tour, scan.end, False),
    )
    turn(search, scan.start, scan.end)
    if second != scan.end:
        turn(search, last_but_one, second)
    search.length += scan.added


@step
def _find(scan: Scan, node: int) -> bool:
    """Try the places just after the nearest tails, and just before the nearest heads."""
    for side in range(2):
        near = scan.incoming if side == 0 else scan.outgoing
        for rank in range(near.count):
            other = beside(scan.search.tour, near.nodes[node, rank], side == 0)
            if _offer(scan, node, other) and scan.added < 0:
                return True
    return False


@kernel
def improve(scan: Scan, looks: int) -> bool:
    """Look at some nodes, and say whether that was the last of them."""
    for _ in range(looks):
        node = next_node(scan)
        if node < 0:
            return True
        if _find(scan, node):
            _make(scan)
    return False


@move
def propose(scan: Scan, threshold: float) -> float:
    size = scan.search.tour.size
    if _offer(scan, random_below(scan.random, size), random_below(scan.random, size)):
        return cost_if_kept(scan)
    return math.inf


@move
def keep(scan: Scan) -> None:
    _make(scan)
    settle(scan)
