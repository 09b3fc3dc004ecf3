"""What all moves on one state share: its order, its length, and a log of where it has changed."""

from tourkit.jit import Ints, Struct, kernel, step
from tourkit_graph.kernels.tour import Tour, beside, reverse


class Search(Struct):
    order: Tour
    length: int
    kept_length: int
    touched: Ints
    """A ring of the nodes whose edges have changed. Each descent reads on from where it stopped."""
    touches: int = 0


@step
def touch(search: Search, node: int) -> None:
    """Log that a node's edges have changed."""
    search.touched[search.touches % len(search.touched)] = node
    search.touches += 1


@step
def logged_reversal(search: Search, start: int, end: int) -> None:
    """Reverse a path and log the ends of the two edges. The caller sees to the length."""
    touch(search, beside(search.order, start, False))
    touch(search, start)
    touch(search, end)
    touch(search, beside(search.order, end, True))
    reverse(search.order, start, end)


@kernel
def rearrange(search: Search, order: Ints) -> None:
    """Reach another order by reversals, so that it can be undone."""
    for along in range(1, len(order)):
        following = beside(search.order, order[along - 1], True)
        if following != order[along]:
            logged_reversal(search, following, order[along])
