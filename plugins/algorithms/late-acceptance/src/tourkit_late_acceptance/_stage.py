from typing import Any

from tourkit.plugin import Run, Sampler, component, lazy_imports, param
from tourkit_acceptance import Late
from tourkit_walk import RandomWalk

with lazy_imports():
    from tourkit import jit
    from tourkit_walk import search

_LONGEST = 10**7
_LIFT = 0.1
"""A climb that starts again may at first rise above the best cost by this share."""


@component("late_acceptance", source="Burke and Bykov 2017")
class LateAcceptance:
    """Make random moves, and accept what is no worse than now or than `length` steps ago.

    This is `walk` under `late(monotone=True)`. Without `steps`, it climbs until it has settled. If
    it is the last stage and there is time left, it then climbs again with a list twice as long.
    """

    moves: tuple[Sampler, ...] = param("default", "Each step draws its move from one of these.")
    length: int = param(1000, "How many steps back it looks.", low=1, high=_LONGEST)
    steps: int | None = param(None, "How many moves to try.", low=0)

    def __attrs_post_init__(self) -> None:
        if not self.moves:
            raise ValueError("it needs a neighborhood that can draw random moves")

    def apply(self, run: Run) -> None:
        if self.steps is not None:
            RandomWalk(self.moves, Late(self.length, monotone=True), self.steps).apply(run)
            return
        walker, length = jit.Walker(self.moves, run), self.length
        _settle(walker, length, run)
        while run.fills_time and not run.should_stop:
            walker.walk.initial = walker.walk.best + _LIFT * abs(walker.walk.best)
            _settle(walker, length := min(2 * length, _LONGEST), run)


def _settle(walker: "jit.Walker", length: int, run: Run) -> None:
    """Climb until no cost in the list has fallen for a whole turn of it, and 200 steps a node."""
    climb = search.Search(walker, Late(length, monotone=True), run, batch=1)
    history: Any = climb.criterion.struct
    patience = length + 200 * run.problem.size

    def go_on(until: int) -> bool:
        climb.advance(min(until, walker.walk.steps + patience - history.idle))
        return history.idle >= patience

    walker.drive(go_on)
