"""Moving a short path elsewhere."""

import math

from tourkit.jit import kernel, move, random_below, step
from tourkit_graph.kernels.tour import beside, steps
from tourkit_graph.kernels.weights import weight
from tourkit_tsp.kernels.scanning import Scan, cost_if_kept, next_node, settle
from tourkit_tsp.kernels.search import turn, turning_weight


@step
def _saving(scan: Scan, start: int, end: int) -> int:
    """The weight that taking a path out saves."""
    tour, weights = scan.search.tour, scan.search.weights
    before, after = beside(tour, start, False), beside(tour, end, True)
    dropped = weight(weights, before, start) + weight(weights, end, after)
    return dropped - weight(weights, before, after)


@step
def _offer(
    scan: Scan, start: int, end: int, saving: int, node: int, other: int, leads: bool
) -> bool:
    """Weigh moving a path to put its end `node` just before `other` if it `leads`, else after."""
    tour, weights = scan.search.tour, scan.search.weights
    place = beside(tour, other, False) if leads else other
    beyond = other if leads else beside(tour, other, True)
    if steps(tour, start, beyond) <= steps(tour, start, end) + 1:
        return False
    turned = node != (end if leads else start)
    first, last = (end, start) if turned else (start, end)
    added = weight(weights, place, first) + weight(weights, last, beyond) - saving
    added -= weight(weights, place, beyond)
    scan.start, scan.end, scan.place, scan.turned = start, end, place, turned
    scan.added = added + turning_weight(scan.search, start, end) if turned else added
    return True


@step
def _make(scan: Scan) -> None:
    after = beside(scan.search.tour, scan.end, True)
    turn(scan.search, scan.start, scan.place)
    turn(scan.search, scan.place, after)
    if not scan.turned:
        turn(scan.search, scan.end, scan.start)
    scan.search.length += scan.added


@step
def _find(scan: Scan, node: int) -> bool:
    tour = scan.search.tour
    for side in range(2):
        far = node
        for _ in range(min(scan.longest, tour.size - 2)):
            start, end = (node, far) if side == 0 else (far, node)
            saving = _saving(scan, start, end)
            for leads in range(2):
                near = scan.outgoing if leads else scan.incoming
                for rank in range(near.count):
                    if near.weights[node, rank] >= saving and scan.search.weights.symmetric:
                        break
                    other = near.nodes[node, rank]
                    if _offer(scan, start, end, saving, node, other, leads == 1) and scan.added < 0:
                        return True
            far = beside(tour, far, side == 0)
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
    tour, random = scan.search.tour, scan.random
    if tour.size < 3 or scan.outgoing.count == 0:
        return math.inf
    node = far = random_below(random, tour.size)
    choice = random_below(random, 4 * scan.outgoing.count)
    forward, leads = choice & 1 == 0, choice & 2 == 0
    for _ in range(random_below(random, min(scan.longest, tour.size - 2))):
        far = beside(tour, far, forward)
    start, end = (node, far) if forward else (far, node)
    other = (scan.outgoing if leads else scan.incoming).nodes[node, choice >> 2]
    if _offer(scan, start, end, _saving(scan, start, end), node, other, leads):
        return cost_if_kept(scan)
    return math.inf


@move
def keep(scan: Scan) -> None:
    _make(scan)
    settle(scan)
