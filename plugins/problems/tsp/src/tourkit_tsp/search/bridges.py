"""Double bridges at random places."""

from tourkit.jit import kernel, random_below
from tourkit_tsp.tour import Tour, double_bridge


@kernel
def kick(tour: Tour, reach: int, count: int) -> None:
    """Make so many, each around a random node."""
    for _ in range(count):
        double_bridge(tour, random_below(tour.random, tour.size), reach)
