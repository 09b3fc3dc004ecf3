"""The last stop in a set is no pickup for that set, and nor is the stop after it.

Backwards in time, the same holds for the first stop and the deliveries. `role` is 0 for the one
family, π, whose barred stops are pickups, and 1 for the other, σ.
"""

from tourkit.jit import Bytes, Random, kernel, random_fraction, step
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, add_arc, close
from tourkit_pickup_delivery.exact.cuts.support import MARGIN, Support
from tourkit_pickup_delivery.stops import FIRST_PICKUP


@kernel
def pi_sigma(support: Support, cuts: Cuts, random: Random, noise: float, deepening: bool) -> None:
    """Grow a set from each stop, by the stop that leaves the least way out, give or take noise."""
    inside, best, ceiling = support.inside, support.other, 1 - MARGIN
    for seed in range(FIRST_PICKUP, support.size):
        for role in range(2):
            for stop in range(support.size):
                inside[stop] = False
            way, least, stop = 0.0, ceiling, seed
            while stop >= 0:
                way += _change(support, stop, role)
                inside[stop] = True
                if way < least:
                    least = way
                    for each in range(support.size):
                        best[each] = inside[each]
                stop = _next_stop(support, role, random, noise)
            if least < ceiling:
                _write(support, cuts, best, role)
                ceiling = least - MARGIN if deepening else ceiling


@step
def _next_stop(support: Support, role: int, random: Random, noise: float) -> int:
    """The best stop to add of those that touch the set, or -1."""
    edges, inside, least, chosen = support.edges, support.inside, 1e9, -1
    for stop in range(FIRST_PICKUP, support.size):
        touches = False
        for arc in range(edges.first[stop], 0 if inside[stop] else edges.first[stop + 1]):
            touches |= edges.heads[arc] < support.size and inside[edges.heads[arc]] != 0
        if touches:
            change = _change(support, stop, role) + noise * random_fraction(random)
            if change < least:
                least, chosen = change, stop
    return chosen


@step
def _is_barred(support: Support, inside: Bytes, stop: int, role: int) -> bool:
    """Whether a stop has the role, and its partner is in the set."""
    return stop < support.precedences.paired and stop & 1 == role and inside[stop ^ 1] != 0


@step
def _change(support: Support, stop: int, role: int) -> float:
    """How the way out grows when a stop joins the set."""
    before = _way_at(support, stop, role)
    support.inside[stop] = True
    after = _way_at(support, stop, role)
    support.inside[stop] = False
    return after - before


@step
def _way_at(support: Support, stop: int, role: int) -> float:
    """The part of the way out that touches a stop or its partner."""
    edges, inside, way = support.edges, support.inside, 0.0
    for side in range(2 if stop < support.precedences.paired else 1):
        one = stop ^ side
        if _is_barred(support, inside, one, role):
            continue
        for arc in range(edges.first[one], edges.first[one + 1]):
            other = edges.heads[arc]
            if (
                other == support.size
                or inside[one] == inside[other]
                or _is_barred(support, inside, other, role)
            ):
                continue
            if other != one ^ 1 or side == 0:
                way += support.arc[one, other] if inside[one] != role else support.arc[other, one]
    return way


@step
def _write(support: Support, cuts: Cuts, inside: Bytes, role: int) -> None:
    """Add the row that a set is left (π) or entered (σ) between stops that are not barred."""
    for inner in range(len(inside)):
        if inside[inner] and not _is_barred(support, inside, inner, role):
            for outer in range(len(inside)):
                if not inside[outer] and not _is_barred(support, inside, outer, role):
                    add_arc(cuts, outer if role else inner, inner if role else outer, 1.0)
    close(cuts, 1.0)
