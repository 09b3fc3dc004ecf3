import math
from collections.abc import Sequence

from tourkit.jit import Struct, Walk, Walker, attempt, kernel, random_fraction
from tourkit.plugin import Run, Sampler


class Cooling(Struct):
    heat: float
    """The temperature, in mean edges."""
    factor: float = 1.0
    """What each step leaves of it."""


def anneal(moves: Sequence[Sampler], start: float, end: float, steps: int | None, run: Run) -> None:
    """Cool over some steps or, if there is no such number, over the time that is left."""
    walker, seconds = Walker(moves, run), run.time_left
    walk, cooling = walker.walk, Cooling(heat=start)

    def by_steps(until: int) -> bool:
        assert steps is not None
        _cool(walk, cooling, min(until, steps))
        return walk.steps >= steps

    def by_clock(until: int) -> bool:
        cooling.heat = end * (start / end) ** (run.time_left / seconds)
        _cool(walk, cooling, until)
        return False

    if steps:
        cooling.factor = (end / start) ** (1 / steps)
    walker.drive(by_clock if steps is None else by_steps)


@kernel
def _cool(walk: Walk, cooling: Cooling, until: int) -> None:
    while walk.steps < until and not walk.paused:
        temperature = cooling.heat * walk.mean_edge
        attempt(walk, walk.cost - temperature * math.log(random_fraction(walk.random)))
        cooling.heat *= cooling.factor
