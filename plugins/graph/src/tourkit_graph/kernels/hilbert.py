"""The order of points along Hilbert's space-filling curve."""

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Floats, Ints, Longs, kernel

_BITS = 30


def hilbert_order(points: NDArray[np.float64]) -> Ints:
    """The points' indices, by their first two coordinates."""
    east, north = (axis - axis.min() for axis in points.T[:2])
    side = max(east.max(), north.max()) or 1.0
    along = np.empty(len(points), np.int64)
    _measure(east / side, north / side, along)
    return np.argsort(along).astype(np.int32)


@kernel
def _measure(east: Floats, north: Floats, along: Longs) -> None:
    """How far along the curve each point of the unit square lies."""
    last = (1 << _BITS) - 1
    for point in range(len(along)):
        x, y, distance = int(east[point] * last), int(north[point] * last), 0
        for bit in range(_BITS - 1, -1, -1):
            right, upper = (x >> bit) & 1, (y >> bit) & 1
            distance = 4 * distance + ((3 * right) ^ upper)
            # The lower two quarters hold the curve turned on its side, the right one mirrored too.
            mirror = last * (right & (1 - upper))
            exchange = (x ^ y) * (1 - upper)
            x, y = x ^ exchange ^ mirror, y ^ exchange ^ mirror
        along[point] = distance
