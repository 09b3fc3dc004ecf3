"""The TSP's tour for compiled moves, ours and anyone's. Importing it loads Numba, so do it lazily.

A move weighs what it would add, asks `accept`, and only then changes the tour:

    if accept(tour, added):
        flip(tour, start, end)

Two functions of a `Tour`, each marked `@move`, make a neighborhood. One tries all moves at
`tour.node`, for `descend`. The other tries one at random there, for `random_moves`.
"""

from tourkit_tsp.tour._loops import descend, random_moves
from tourkit_tsp.tour._operations import (
    Tour,
    accept,
    beside,
    double_bridge,
    flip,
    inner_flip_weight,
    move_segment,
    predecessor,
    steps,
    successor,
    tour_of,
    weight,
)

__all__ = [
    "Tour",
    "accept",
    "beside",
    "descend",
    "double_bridge",
    "flip",
    "inner_flip_weight",
    "move_segment",
    "predecessor",
    "random_moves",
    "steps",
    "successor",
    "tour_of",
    "weight",
]
