"""The double bridge, the least change to a tour that no sequential move can take back."""

from tourkit.jit import Ints, IntTable, Random, random_below, step
from tourkit_graph.kernels.tour import Tour, beside, position, reverse
from tourkit_graph.kernels.weights import Weights, weight

_TRIES = 24


@step
def choose_cuts(
    tour: Tour,
    weights: Weights,
    nearby: IntTable,
    width: int,
    centre: int,
    reach: int,
    random: Random,
    ends: Ints,
) -> bool:
    """Find four edges to cut, by walks of `reach` steps from a node over a table of neighbours.

    `ends` gets their eight ends, in the tour's order. No fixed edge is among them.
    """
    cuts = 0
    for attempt in range(_TRIES):
        node = centre
        for _ in range(reach * min(attempt, 1)):
            node = nearby[node, random_below(random, width)]
        if attempt > _TRIES // 2:
            node = random_below(random, tour.size)
        if weight(weights, node, beside(tour, node, True)) == -weights.big:
            node = beside(tour, node, False)
        head = beside(tour, node, True)
        usable = weight(weights, node, head) != -weights.big
        for earlier in range(cuts):
            usable &= ends[2 * earlier] != node
        if usable:
            at = 2 * cuts
            while at > 0 and position(tour, ends[at - 2]) > position(tour, node):
                ends[at], ends[at + 1] = ends[at - 2], ends[at - 1]
                at -= 2
            ends[at], ends[at + 1] = node, head
            cuts += 1
            if cuts == 4:
                return True
    return False


@step
def bridge(tour: Tour, weights: Weights, ends: Ints) -> int:
    """Turn the pieces A B C D into A D C B, each in its old direction. Return the added weight."""
    added = 0
    for cut in range(4):
        tail = ends[2 * cut]
        added += weight(weights, tail, ends[(2 * cut + 5) % 8])
        added -= weight(weights, tail, ends[2 * cut + 1])
    for piece in range(3):
        reverse(tour, ends[2 * piece + 1], ends[2 * piece + 2])
    reverse(tour, ends[2], ends[5])
    return added
