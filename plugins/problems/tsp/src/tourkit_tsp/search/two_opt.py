"""Reversing a path."""

from tourkit.jit import move, random_below, step
from tourkit_tsp.tour import Tour, accept, beside, flip, inner_flip_weight, weight


@step
def _try(tour: Tour, node: int, other: int, forward: bool) -> bool:
    """Join two nodes and drop the edges on one side of them, if that is accepted."""
    node_side, other_side = beside(tour, node, forward), beside(tour, other, forward)
    if node_side == other or other_side == node:
        return False
    before, start = (node, node_side) if forward else (node_side, node)
    end, after = (other, other_side) if forward else (other_side, other)
    added = weight(tour, before, end) + weight(tour, start, after)
    added -= weight(tour, before, start) + weight(tour, end, after)
    if not accept(tour, added + inner_flip_weight(tour, start, end)):
        return False
    flip(tour, start, end)
    return True


@move
def improve(tour: Tour) -> None:
    """Make the first improving move that joins the node to one of its neighbours."""
    near, node = tour.outgoing, tour.node
    for side in range(2):
        beyond = beside(tour, node, side == 0)
        dropped = weight(tour, node, beyond) if side == 0 else weight(tour, beyond, node)
        for rank in range(near.count):
            # At one of its nodes, any improving move adds a lighter edge than it drops.
            if near.weights[node, rank] >= dropped:
                break
            if _try(tour, node, near.nodes[node, rank], side == 0):
                return


@move
def draw(tour: Tour) -> None:
    """Try to join the node to a random neighbour, on a random side."""
    choice = random_below(tour.random, 2 * tour.outgoing.count)
    _try(tour, tour.node, tour.outgoing.nodes[tour.node, choice >> 1], choice & 1 == 0)
