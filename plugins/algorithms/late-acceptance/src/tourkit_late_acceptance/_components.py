from tourkit.plugin import Progress, Run, Sampler, component, lazy_imports, param

with lazy_imports():
    from tourkit_late_acceptance import _loop

_SOURCE = "Burke and Bykov 2017"


@component("late_acceptance", source=_SOURCE)
class LateAcceptance:
    """Make random moves, and accept what is no worse than now or than `length` steps ago.

    Without `steps`, it climbs until it has settled. If it is the last stage and there is time left,
    it then climbs again with a list twice as long.
    """

    moves: tuple[Sampler, ...] = param("default", "Each step draws its move from one of these.")
    length: int = param(1000, "How many steps back it looks.", low=1, high=10**7)
    steps: int | None = param(None, "How many moves to try.", low=0)

    def __attrs_post_init__(self) -> None:
        if not self.moves:
            raise ValueError("it needs a neighborhood that can draw random moves")

    def apply(self, run: Run) -> None:
        _loop.climb(self.moves, self.length, self.steps, run)


@component("late", source=_SOURCE)
class Late:
    """Accept what is no worse than the current cost, or than that of `length` iterations ago."""

    length: int = param(50, "How many iterations back it looks.", low=1, high=100_000)

    def threshold(self, progress: Progress) -> float:
        history = progress.history
        return max(progress.current, history[-min(self.length, len(history))])
