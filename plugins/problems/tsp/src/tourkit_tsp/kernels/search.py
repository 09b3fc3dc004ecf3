"""A tour with its length, and a log of the nodes whose edges have changed."""

from tourkit.jit import Ints, Struct, kernel, step
from tourkit_graph.kernels.tour import Tour, beside, reverse
from tourkit_graph.kernels.weights import Weights, weight


class Search(Struct):
    tour: Tour
    weights: Weights
    length: int
    kept_length: int
    touched: Ints
    """A ring. Each neighborhood reads on from where it last stopped."""
    touches: int = 0


@step
def touch(search: Search, node: int) -> None:
    search.touched[search.touches % len(search.touched)] = node
    search.touches += 1


@step
def turn(search: Search, start: int, end: int) -> None:
    """Reverse a path and log its ends. The caller sees to the length."""
    touch(search, beside(search.tour, start, False))
    touch(search, start)
    touch(search, end)
    touch(search, beside(search.tour, end, True))
    reverse(search.tour, start, end)


@step
def turning_weight(search: Search, start: int, end: int) -> int:
    """What reversing a path adds to the weight of its own arcs."""
    added = 0
    while start != end and not search.weights.symmetric:
        following = beside(search.tour, start, True)
        added += weight(search.weights, following, start) - weight(search.weights, start, following)
        start = following
    return added


@kernel
def rearrange(search: Search, order: Ints) -> None:
    """Reach another order by reversals, so that it can be undone."""
    for along in range(1, len(order)):
        following = beside(search.tour, order[along - 1], True)
        if following != order[along]:
            turn(search, following, order[along])
