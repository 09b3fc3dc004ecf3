"""The two extremes."""

import math

from tourkit.plugin import Progress, component


@component("better")
class Better:
    """Accept what is no worse than the current solution."""

    def threshold(self, progress: Progress) -> float:
        return progress.current


@component("always")
class Always:
    """Accept everything: a random walk among local optima."""

    def threshold(self, progress: Progress) -> float:
        return math.inf
