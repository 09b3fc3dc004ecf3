from collections.abc import Sequence

import numpy as np

from tourkit.jit import Floats, Struct, Walk, Walker, attempt, kernel
from tourkit.plugin import Run, Sampler

_LONGEST = 10**7
_LIFT = 0.1
"""A climb that starts again may at first rise above the best cost by this share."""


class History(Struct):
    costs: Floats
    """A ring. Each place has the least cost that the walk has had when it passed there."""
    at: int = 0
    idle: int = 0
    """Steps since the ring last changed."""


def climb(moves: Sequence[Sampler], length: int, steps: int | None, run: Run) -> None:
    walker = Walker(moves, run)
    walk, history = walker.walk, History(costs=np.full(length, walker.walk.cost))

    def by_steps(until: int) -> bool:
        assert steps is not None
        _climb(walk, history, min(until, steps), steps)
        return walk.steps >= steps

    def until_settled(until: int) -> bool:
        patience = len(history.costs) + 200 * run.problem.size
        _climb(walk, history, until, patience)
        if history.idle >= patience and run.fills_time:
            longer = min(2 * len(history.costs), _LONGEST)
            history.costs, history.idle = np.full(longer, walk.best + _LIFT * abs(walk.best)), 0
        return history.idle >= patience

    walker.drive(until_settled if steps is None else by_steps)


@kernel
def _climb(walk: Walk, history: History, until: int, patience: int) -> None:
    while walk.steps < until and history.idle < patience and not walk.paused:
        attempt(walk, max(walk.cost, history.costs[history.at]))
        lowered = walk.cost < history.costs[history.at]
        if lowered:
            history.costs[history.at] = walk.cost
        history.at = history.at + 1 if history.at + 1 < len(history.costs) else 0
        history.idle = 0 if lowered else history.idle + 1
