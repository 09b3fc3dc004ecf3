"""Letting two nodes change places."""

from tourkit.jit import move, random_below, step
from tourkit_tsp.tour import Tour, accept, beside, flip, predecessor, successor, weight


@step
def _try(tour: Tour, start: int, end: int) -> bool:
    """Swap two nodes, if that is accepted."""
    if start == end or tour.size < 3:
        return False
    if successor(tour, end) == start:
        start, end = end, start
    before, after = predecessor(tour, start), successor(tour, end)
    added = weight(tour, before, end) + weight(tour, start, after)
    added -= weight(tour, before, start) + weight(tour, end, after)
    second, last_but_one = successor(tour, start), predecessor(tour, end)
    if second == end:
        added += weight(tour, end, start) - weight(tour, start, end)
    else:
        added += weight(tour, end, second) + weight(tour, last_but_one, start)
        added -= weight(tour, start, second) + weight(tour, last_but_one, end)
    if not accept(tour, added):
        return False
    flip(tour, start, end)
    if second != end:
        flip(tour, last_but_one, second)
    return True


@move
def improve(tour: Tour) -> None:
    """Try the places just after the node's nearest tails, and just before its nearest heads."""
    for side in range(2):
        near = tour.incoming if side == 0 else tour.outgoing
        for rank in range(near.count):
            if _try(tour, tour.node, beside(tour, near.nodes[tour.node, rank], side == 0)):
                return


@move
def draw(tour: Tour) -> None:
    """Try to swap the node with any other."""
    _try(tour, tour.node, random_below(tour.random, tour.size))
