"""The path that a chain of moves has made of the tour, kept as a short list of the tour's segments.

Most chains come to nothing, so they never touch the tour. The path runs from the chain's origin to
its free end. A step joins the free end to some node and cuts an edge there, which frees that edge's
other end; it does so several times over, and has to leave one path again.
"""

import math

import numpy as np

from tourkit.jit import Bytes, Ints, IntTable, Longs, Struct, step
from tourkit_graph.kernels.tour import Tour, beside, position, reverse, steps

HEAD, TAIL, HEAD_AT, TAIL_AT = range(4)
_UNKNOWN, _OPEN, _BROKEN = range(3)


class Path(Struct):
    tour: Tour
    origin_at: int = 0
    forward: bool = True
    """Whether the path set out in the tour's direction."""

    segments: IntTable
    """Rows `first` to `stop`, in the path's order: each segment's ends, and where they are."""
    first: int = 0
    stop: int = 0

    # For each cut of the step under way.
    joined: Ints
    freed: Ints
    row: Ints
    key: Longs
    """Grows along the path."""
    joined_after: Bytes
    pattern: Ints
    """The order and the sides of the cuts up to this one, as one number."""

    verdicts: Bytes
    """For each pattern that has been met: whether it leaves one path."""
    patterns_before: Ints


def new_path(tour: Tour, cuts: int, steps: int) -> Path:
    """Room for a chain of so many steps, with so many cuts each."""
    patterns = np.cumsum([0] + [2**count * math.factorial(count) for count in range(1, cuts + 1)])
    return Path(
        tour=tour,
        segments=np.empty((2 * (cuts * steps + 1), 4), np.int32),
        key=np.empty(cuts, np.int64),
        joined_after=np.empty(cuts, np.int8),
        verdicts=np.full(patterns[-1], _UNKNOWN, np.int8),
        patterns_before=patterns,
        joined=np.empty(cuts, np.int32),
        freed=np.empty(cuts, np.int32),
        row=np.empty(cuts, np.int32),
        pattern=np.empty(cuts, np.int32),
    )


@step
def _along(path: Path, node: int) -> int:
    """How far from the origin a node was before the first step."""
    count = position(path.tour, node) - path.origin_at
    count = count if path.forward else -count
    return count + path.tour.size if count < 0 else count


@step
def _append(path: Path, head: int, tail: int) -> None:
    """Add a segment of the tour at the path's end."""
    segments, row = path.segments, path.stop
    segments[row, HEAD], segments[row, TAIL] = head, tail
    segments[row, HEAD_AT], segments[row, TAIL_AT] = _along(path, head), _along(path, tail)
    path.stop += 1


@step
def open_path(path: Path, origin: int, free: int) -> None:
    """Start from the tour without the edge between two nodes."""
    path.origin_at = position(path.tour, origin)
    path.forward = beside(path.tour, origin, False) == free
    path.first = path.stop = 0
    _append(path, origin, free)


@step
def locate(path: Path, cut: int) -> None:
    """Find a cut on the path. The earlier cuts have been located."""
    segments, row = path.segments, path.first
    joined_at, freed_at = _along(path, path.joined[cut]), _along(path, path.freed[cut])
    while (segments[row, HEAD_AT] - joined_at) * (segments[row, TAIL_AT] - joined_at) > 0:
        row += 1
    sense = 1 if segments[row, HEAD_AT] < segments[row, TAIL_AT] else -1
    key, joined_after = (
        (row << 33) + sense * (joined_at + freed_at),
        sense * (joined_at - freed_at) > 0,
    )
    rank = 0
    for earlier in range(cut):
        rank += path.key[earlier] < key
    path.row[cut], path.key[cut], path.joined_after[cut] = row, key, joined_after
    path.pattern[cut] = (
        2 * ((path.pattern[cut - 1] * (cut + 1) if cut else 0) + rank) + joined_after
    )


@step
def stays_whole(path: Path, last: int) -> bool:
    """Whether the located cuts, up to the `last`, leave one path and no cycle."""
    entry = path.patterns_before[last] + path.pattern[last]
    if path.verdicts[entry] == _UNKNOWN:
        path.verdicts[entry] = _OPEN if follow(path, last, False) == last + 2 else _BROKEN
    return path.verdicts[entry] == _OPEN


@step
def follow(path: Path, last: int, commit: bool) -> int:
    """Count the pieces from the origin to the new free end. `commit` makes them the path."""
    segments, first, final = path.segments, path.first, path.stop - 1
    if commit:
        path.first = path.stop = len(segments) // 2 if first == 0 else 0
    node, row, key, onward, pieces = segments[first, HEAD], first, -(2**62), True, 0
    while True:
        # The piece ends at the next cut, or else at the old free end.
        cut, sense = -1, 1 if onward else -1
        for other in range(last + 1):
            ahead = sense * path.key[other] > sense * key
            if ahead and (cut < 0 or sense * path.key[other] < sense * path.key[cut]):
                cut = other
        at_joined = cut >= 0 and (path.joined_after[cut] != 0) != onward
        end, end_row = segments[final, TAIL], final
        if cut >= 0:
            end, end_row = path.joined[cut] if at_joined else path.freed[cut], path.row[cut]
        if commit:
            while row != end_row:
                _append(path, node, segments[row, TAIL if onward else HEAD])
                row += sense
                node = segments[row, HEAD if onward else TAIL]
            _append(path, node, end)
        pieces += 1
        # A new edge leads on: from each freed node to the next joined one, or back.
        if cut == last and not at_joined:
            return pieces
        if cut == 0 and at_joined:
            node, row, key, onward = segments[final, TAIL], final, 2**62, False
            continue
        cut += -1 if at_joined else 1
        node, row, key = (
            path.freed[cut] if at_joined else path.joined[cut],
            path.row[cut],
            path.key[cut],
        )
        onward = (path.joined_after[cut] != 0) != at_joined


@step
def close(path: Path) -> None:
    """Make the tour run as the path does, with one or two reversals a segment."""
    tour, segments, forward = path.tour, path.segments, path.forward
    for row in range(path.first + 1, path.stop):
        placed, head, tail = segments[row - 1, TAIL], segments[row, HEAD], segments[row, TAIL]
        following = beside(tour, placed, forward)
        head_first = (steps(tour, placed, head) < steps(tour, placed, tail)) == forward
        if following == head and (head_first or head == tail):
            continue
        if head_first:
            _turn(tour, head, tail, forward)
            following = beside(tour, placed, forward)
        _turn(tour, following, head, forward)


@step
def _turn(tour: Tour, start: int, end: int, forward: bool) -> None:
    """Reverse the tour from `start` to `end`, which lies ahead if `forward` and else behind."""
    reverse(tour, start if forward else end, end if forward else start)
