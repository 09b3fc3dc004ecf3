"""Moving a short path elsewhere."""

from tourkit.jit import Struct, move, random_below, step
from tourkit_tsp.tour import (
    Tour,
    accept,
    beside,
    inner_flip_weight,
    move_segment,
    predecessor,
    steps,
    successor,
    weight,
)


class Segments(Struct):
    tour: Tour
    longest: int
    """The most nodes in one. At least two others stay."""


@step
def _saving(tour: Tour, start: int, end: int) -> int:
    """The weight that taking a path out saves."""
    before, after = predecessor(tour, start), successor(tour, end)
    return weight(tour, before, start) + weight(tour, end, after) - weight(tour, before, after)


@step
def _try(tour: Tour, start: int, end: int, saving: int, other: int, leads: bool) -> bool:
    """Move a path so that its end `tour.node` is just before `other` if it `leads`, else after."""
    place = predecessor(tour, other) if leads else other
    beyond = other if leads else successor(tour, other)
    if steps(tour, start, beyond) <= steps(tour, start, end) + 1:
        return False
    flipped = tour.node != (end if leads else start)
    first, last = (end, start) if flipped else (start, end)
    added = weight(tour, place, first) + weight(tour, last, beyond) - saving
    added -= weight(tour, place, beyond)
    if not accept(tour, added + inner_flip_weight(tour, start, end) if flipped else added):
        return False
    move_segment(tour, start, end, place, flipped)
    return True


@move
def improve(segments: Segments) -> None:
    """Make the first improving move of a path that ends at the node, to one of its neighbours."""
    tour, node = segments.tour, segments.tour.node
    for side in range(2):
        far = node
        for _ in range(segments.longest):
            start, end = (node, far) if side == 0 else (far, node)
            saving = _saving(tour, start, end)
            for leads in range(2):
                near = tour.outgoing if leads else tour.incoming
                for rank in range(near.count):
                    if near.weights[node, rank] >= saving and tour.weights.symmetric:
                        break
                    if _try(tour, start, end, saving, near.nodes[node, rank], leads == 1):
                        return
            far = beside(tour, far, side == 0)


@move
def draw(segments: Segments) -> None:
    """Try to move a random path that ends at the node, to a random neighbour."""
    if segments.longest < 1:
        return
    tour = segments.tour
    node = far = tour.node
    choice = random_below(tour.random, 4 * tour.outgoing.count)
    forward, leads = choice & 1 == 0, choice & 2 == 0
    for _ in range(random_below(tour.random, segments.longest)):
        far = beside(tour, far, forward)
    start, end = (node, far) if forward else (far, node)
    other = (tour.outgoing if leads else tour.incoming).nodes[node, choice >> 2]
    _try(tour, start, end, _saving(tour, start, end), other, leads)
