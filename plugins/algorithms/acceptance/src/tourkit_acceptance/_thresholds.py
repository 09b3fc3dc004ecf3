"""Dueck's criteria, which need no random numbers."""

from tourkit.plugin import Progress, component, param


@component("threshold_accepting", source="Dueck and Scheuer 1990")
class ThresholdAccepting:
    """Accept what is within a margin of the current cost. The margin shrinks to nothing."""

    margin: float = param(0.5, "The margin at the start, in mean edges.", low=0, high=1000)

    def threshold(self, progress: Progress) -> float:
        return progress.current + self.margin * progress.mean_edge * (1 - progress.fraction)


@component("record_to_record", source="Dueck 1993")
class RecordToRecord:
    """Accept what is within a margin of the best cost. The margin shrinks to nothing by the end.

    The margin is counted in mean edges (the best cost over the number of nodes), so that one
    setting suits instances of any size.
    """

    margin: float = param(1.0, "The margin at the start, in mean edges.", low=0, high=1000)

    def threshold(self, progress: Progress) -> float:
        return progress.best + self.margin * progress.mean_edge * (1 - progress.fraction)


@component("great_deluge", source="Dueck 1993")
class GreatDeluge:
    """Accept what is no worse than the current cost, or is below a level that falls steadily.

    The level starts above the initial cost, and meets the best cost at the end.
    """

    rise: float = param(0.1, "How far above the initial cost, as a share of it.", low=0, high=10)

    def threshold(self, progress: Progress) -> float:
        first_level = progress.initial + self.rise * abs(progress.initial)
        level = progress.best + (first_level - progress.best) * (1 - progress.fraction)
        return max(progress.current, level)
