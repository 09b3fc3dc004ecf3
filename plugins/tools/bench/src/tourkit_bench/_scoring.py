"""From records to figures: one score for each pipeline on each instance, and one on them all."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import fmean, geometric_mean

from attrs import evolve, frozen

from tourkit_bench._records import REFUSED, Record, Terms

_SHORTEST_SECONDS = 1e-6


@frozen(kw_only=True)
class Score:
    """A figure is None unless every run that it covers has it: no mean leaves out the worst."""

    instance: str | None
    pipeline: str
    runs: int
    hits: int | None
    cost: float | None
    gaps: tuple[float | None, ...]
    """In percent: at each earlier moment, and last at the limit."""
    seconds: float | None
    ratio: float | None = None
    megabytes: float | None
    remarks: Counter[str]


@frozen
class Scorer:
    terms: Terms
    moments: Sequence[float] = ()
    baseline: str | None = None
    near: float = 0.0
    """A run that stops by itself within this gap has reached the known value."""

    def by_instance(self, records: Iterable[Record]) -> list[Score]:
        groups: dict[tuple[str, str], list[Record]] = {}
        for record in records:
            groups.setdefault((record.instance, record.pipeline), []).append(record)
        scores = {key: self._score(group) for key, group in groups.items()}
        rivals = {each.instance: each for each in scores.values() if each.pipeline == self.baseline}
        return [
            evolve(score, ratio=_ratio(score, rivals.get(score.instance)))
            for score in scores.values()
        ]

    def overall(self, scores: Sequence[Score]) -> list[Score]:
        """Each instance weighs the same. Gaps have their mean, and times their geometric mean."""
        instances = len({score.instance for score in scores})
        totals = []
        for pipeline in dict.fromkeys(score.pipeline for score in scores):
            own = [score for score in scores if score.pipeline == pipeline]
            remarks = sum((score.remarks for score in own), Counter[str]())
            remarks["instances not run"] = instances - len(own)
            hits = [score.hits for score in own if score.hits is not None]
            total = Score(
                instance=None,
                pipeline=pipeline,
                runs=sum(score.runs for score in own),
                hits=sum(hits) if hits else None,
                cost=None,
                gaps=tuple(map(_mean, zip(*(score.gaps for score in own), strict=True))),
                seconds=_mean((score.seconds for score in own), geometric=True),
                ratio=_mean((score.ratio for score in own), geometric=True),
                megabytes=max((s.megabytes for s in own if s.megabytes), default=None),
                remarks=+remarks,
            )
            totals.append(total)
        return totals

    def reached(self, record: Record) -> float | None:
        """When the run found the known value, if it did so in time."""
        if record.known is None:
            return None
        for seconds, cost in record.history:
            if cost - record.known <= record.tolerance and seconds <= self.terms.deadline:
                return seconds
        return record.seconds if self._stopped_near(record) else None

    def seconds(self, record: Record) -> float | None:
        """The time to the target, for which a miss counts as the limit. Else the whole time."""
        if not self.terms.stop_at_known or record.status == REFUSED:
            return record.seconds
        candidates = self.reached(record), self.terms.time_limit
        return min((seconds for seconds in candidates if seconds is not None), default=None)

    def _stopped_near(self, record: Record) -> bool:
        gap, limit = record.gap(record.cost), self.terms.time_limit or math.inf
        early = record.seconds is not None and record.seconds < limit
        return early and gap is not None and 0 < gap <= self.near

    def _score(self, runs: Sequence[Record]) -> Score:
        first, deadline = runs[0], self.terms.deadline
        hits = sum(self.reached(run) is not None for run in runs)
        return Score(
            instance=first.instance,
            pipeline=first.pipeline,
            runs=len(runs),
            hits=None if first.known is None else hits,
            cost=_mean(run.cost_at(deadline) for run in runs),
            gaps=tuple(
                _mean(run.gap(run.cost_at(min(moment, deadline))) for run in runs)
                for moment in [*self.moments, deadline]
            ),
            seconds=_mean(map(self.seconds, runs)),
            megabytes=max((run.megabytes for run in runs if run.megabytes), default=None),
            remarks=Counter(remark for run in runs for remark in self._remarks(run)),
        )

    def _remarks(self, run: Record) -> list[str]:
        if run.marked:
            return [run.status]
        gap = run.gap(run.cost)
        remarks = {
            "late": (run.seconds or 0) > self.terms.deadline,
            "unsolved": run.cost_at(self.terms.deadline) is None and run.status != "infeasible",
            "infeasible": run.status == "infeasible",
            "proven": run.status == "optimal",
            "near": self._stopped_near(run),
            "below known": gap is not None and gap < 0,
        }
        return [remark for remark, applies in remarks.items() if applies]


def _mean(values: Iterable[float | None], geometric: bool = False) -> float | None:
    given = list(values)
    present = [value for value in given if value is not None]
    if len(present) < len(given):
        return None
    return (
        geometric_mean(max(v, _SHORTEST_SECONDS) for v in present) if geometric else fmean(present)
    )


def _ratio(score: Score, rival: Score | None) -> float | None:
    if rival is None or score.seconds is None or not rival.seconds:
        return None
    return score.seconds / rival.seconds
