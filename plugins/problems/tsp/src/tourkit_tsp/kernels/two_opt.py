"""Reversing a path."""

import math

from tourkit.jit import kernel, move, random_below, step
from tourkit_graph.kernels.tour import beside
from tourkit_graph.kernels.weights import weight
from tourkit_tsp.kernels.scanning import Scan, cost_if_kept, next_node, settle
from tourkit_tsp.kernels.search import turn, turning_weight


@step
def _offer(scan: Scan, node: int, other: int, forward: bool) -> bool:
    """Weigh the move that adds an arc between two nodes and drops the edges on one side of them."""
    tour, weights = scan.search.tour, scan.search.weights
    node_side, other_side = beside(tour, node, forward), beside(tour, other, forward)
    if node_side == other or other_side == node:
        return False
    before, start = (node, node_side) if forward else (node_side, node)
    end, after = (other, other_side) if forward else (other_side, other)
    added = weight(weights, before, end) + weight(weights, start, after)
    added -= weight(weights, before, start) + weight(weights, end, after)
    scan.start, scan.end, scan.added = start, end, added + turning_weight(scan.search, start, end)
    return True


@step
def _make(scan: Scan) -> None:
    turn(scan.search, scan.start, scan.end)
    scan.search.length += scan.added


@step
def _find(scan: Scan, node: int) -> bool:
    near, weights = scan.outgoing, scan.search.weights
    for side in range(2):
        beyond = beside(scan.search.tour, node, side == 0)
        dropped = weight(weights, node, beyond) if side == 0 else weight(weights, beyond, node)
        for rank in range(near.count):
            # At one of its nodes, any improving move adds a lighter edge than it drops.
            if near.weights[node, rank] >= dropped:
                break
            if _offer(scan, node, near.nodes[node, rank], side == 0) and scan.added < 0:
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
    near, node = scan.outgoing, random_below(scan.random, scan.search.tour.size)
    choice = random_below(scan.random, 2 * near.count)
    if near.count > 0 and _offer(scan, node, near.nodes[node, choice >> 1], choice & 1 == 0):
        return cost_if_kept(scan)
    return math.inf


@move
def keep(scan: Scan) -> None:
    _make(scan)
    settle(scan)
