import math

from tourkit.plugin import Progress, component, param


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


@component("record_to_record", source="Dueck 1993")
class RecordToRecord:
    """Accept what is within a margin of the best cost. The margin shrinks to nothing by the end.

    The margin is counted in mean edges (the best cost over the number of nodes), so that one
    setting suits instances of any size.
    """

    margin: float = param(1.0, "The margin at the start, in mean edges.", low=0, high=1000)

    def threshold(self, progress: Progress) -> float:
        return progress.best + self.margin * progress.mean_edge * (1 - progress.fraction)
