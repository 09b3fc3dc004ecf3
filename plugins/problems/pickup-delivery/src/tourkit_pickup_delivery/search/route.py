"""A route as a linked list whose stops have rising ranks, so that order is one comparison.

Taking a stop out and putting one in take constant time. Undoing costs as much as the changes did.
"""

import numpy as np

from tourkit.jit import Bytes, Ints, Longs, Struct, kernel, step
from tourkit_pickup_delivery.precedences import Precedences
from tourkit_pickup_delivery.stops import END, START, Legs, Stops, leg

OUT = -1
"""The rank of a stop that is not on the route."""
_TOP_RANK = 2**61


class Links(Struct):
    successor: Ints
    predecessor: Ints
    rank: Longs
    onward: Longs
    """The weight of the leg out of each stop."""


class Route(Struct):
    legs: Legs
    precedences: Precedences
    now: Links
    length: int = 0
    kept: Links
    kept_length: int = 0
    touched: Ints
    """The undo log: its first `touches` are the stops at which `now` and `kept` differ."""
    touches: int = 0
    is_touched: Bytes
    reranked: bool = False


def new_route(stops: Stops) -> Route:
    """The route straight from `START` to `END`, with all other stops out."""
    count = stops.count

    def links() -> Links:
        return Links(
            successor=np.full(count, END, np.int32),
            predecessor=np.full(count, START, np.int32),
            rank=np.full(count, OUT, np.int64),
            onward=np.zeros(count, np.int64),
        )

    touched, is_touched = np.empty(count, np.int32), np.zeros(count, np.int8)
    route = Route(
        legs=stops.legs,
        precedences=stops.precedences,
        now=links(),
        kept=links(),
        touched=touched,
        is_touched=is_touched,
    )
    clear(route)
    keep(route)
    return route


def clear(route: Route) -> None:
    """Take out all stops, past the undo log: they have to be back before the next `undo`."""
    route.now.rank[:] = OUT
    rearrange(route, np.array([START, END], np.int32))


def order_of(route: Route) -> Ints:
    """The stops that are on the route, in order."""
    on_route = np.flatnonzero(route.now.rank != OUT)
    return on_route[np.argsort(route.now.rank[on_route])].astype(np.int32)


@kernel
def rearrange(route: Route, order: Ints) -> None:
    """Follow an order, which has to hold at least the stops that are on the route."""
    route.length = 0
    for at in range(len(order) - 1):
        _join(route, order[at], order[at + 1])
        route.length += route.now.onward[order[at]]
    _rerank(route)


@step
def start_from(route: Route, order: Ints) -> None:
    """Follow an order of all stops and keep it. That is quick where most legs stay."""
    keep(route)
    now, kept, gap = route.now, route.kept, _TOP_RANK // len(order)
    length = 0
    for at in range(len(order) - 1):
        tail, head = order[at], order[at + 1]
        if now.successor[tail] != head or now.predecessor[head] != tail or now.rank[tail] == OUT:
            _join(route, tail, head)
        now.rank[tail] = kept.rank[tail] = at * gap
        length += now.onward[tail]
    route.length = length
    keep(route)


@step
def cost_with(route: Route, added: int) -> float:
    """What the route would cost with this much more weight."""
    return (route.length + added) / route.legs.weights.scale


@step
def has_partner_in(route: Route, stop: int, first: int, last: int) -> bool:
    """Whether a partner of a stop lies on the path from `first` to `last`."""
    rank, precedences = route.now.rank, route.precedences
    if not precedences.is_shared:
        return stop < precedences.paired and rank[first] <= rank[stop ^ 1] <= rank[last]
    for at in range(precedences.first_partner[stop], precedences.first_partner[stop + 1]):
        if rank[first] <= rank[precedences.partners[at]] <= rank[last]:
            return True
    return False


@step
def is_in_order(route: Route, stop: int) -> bool:
    """Whether a stop is on the right side of all its partners."""
    if route.precedences.is_delivery[stop]:
        return not has_partner_in(route, stop, stop, END)
    return not has_partner_in(route, stop, START, stop)


@step
def take_out(route: Route, stop: int) -> None:
    """Unlink a stop that is on the route, and is neither of its ends."""
    now = route.now
    before = now.predecessor[stop]
    _touch(route, stop)
    route.length -= now.onward[before] + now.onward[stop]
    _join(route, before, now.successor[stop])
    route.length += now.onward[before]
    now.rank[stop] = OUT


@step
def put_after(route: Route, stop: int, before: int) -> None:
    """Link in a stop that is out, with a rank halfway between those of its neighbours."""
    now = route.now
    after = now.successor[before]
    route.length -= now.onward[before]
    _join(route, before, stop)
    _join(route, stop, after)
    route.length += now.onward[before] + now.onward[stop]
    now.rank[stop] = (now.rank[before] + now.rank[after]) >> 1
    if now.rank[stop] == now.rank[before]:
        _rerank(route)


@step
def move_path(route: Route, first: int, last: int, before: int, turned: bool) -> None:
    """Put the path from `first` to `last` after a stop outside it, either way round."""
    stop, done = first, False
    while not done:
        following, done = route.now.successor[stop], stop == last
        take_out(route, stop)
        put_after(route, stop, before)
        stop, before = following, before if turned else stop


@kernel
def keep(route: Route) -> None:
    """Make the present route the one that `undo` returns to."""
    _copy_touched(route, route.now, route.kept)
    route.kept_length = route.length


@kernel
def undo(route: Route) -> None:
    """Return to the route that was last kept."""
    _copy_touched(route, route.kept, route.now)
    route.length = route.kept_length


@step
def _copy_touched(route: Route, source: Links, target: Links) -> None:
    """Make two sets of links agree, and empty the undo log."""
    for at in range(route.touches):
        stop = route.touched[at]
        target.successor[stop] = source.successor[stop]
        target.predecessor[stop] = source.predecessor[stop]
        target.rank[stop], target.onward[stop] = source.rank[stop], source.onward[stop]
        route.is_touched[stop] = False
    if route.reranked:
        _spread_ranks(route.now)
        _spread_ranks(route.kept)
    route.touches, route.reranked = 0, False


@step
def _join(route: Route, tail: int, head: int) -> None:
    """Make the leg from `tail` to `head`. The ranks and the length are left to the caller."""
    _touch(route, tail)
    _touch(route, head)
    route.now.successor[tail], route.now.predecessor[head] = head, tail
    route.now.onward[tail] = leg(route.legs, tail, head)


@step
def _touch(route: Route, stop: int) -> None:
    """Enter a stop in the undo log, once."""
    if not route.is_touched[stop]:
        route.touched[route.touches], route.is_touched[stop] = stop, True
        route.touches += 1


@step
def _rerank(route: Route) -> None:
    """Make room between all ranks, which `keep` and `undo` then have to do as well."""
    _spread_ranks(route.now)
    route.reranked = True


@step
def _spread_ranks(links: Links) -> None:
    """Give the stops on the route ranks at even gaps."""
    stop, rank, gap = START, 0, _TOP_RANK // len(links.rank)
    while stop != END:
        links.rank[stop] = rank
        stop, rank = links.successor[stop], rank + gap
    links.rank[END] = _TOP_RANK
