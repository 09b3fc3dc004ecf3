"""How a search in rounds shares out its time."""

import math

from tourkit._running.run import Run

_SHARE_PLANNED = 0.8
_FEWEST_MEMBERS = 8


def next_population(members: int, growth: float, seconds: float, run: Run, power: float = 1) -> int:
    """The size of the next round, after one of `members` that took so many seconds.

    It grows as planned, unless the round after it would not fit: then it takes all the time left.
    A round's time is taken to rise with this `power` of its size.
    """
    fits = members * (_SHARE_PLANNED * run.time_left / max(seconds, 1e-6)) ** (1 / power)
    planned = math.ceil(members * growth)
    return planned if fits > planned * (1 + growth) else max(_FEWEST_MEMBERS, int(fits))
