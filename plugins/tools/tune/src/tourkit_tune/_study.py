"""What a study remembers: its terms, every run, and every trial that has ended."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from attrs import field, frozen
from attrs.validators import instance_of, optional

from tourkit_formats.journal import Journal

_VERSION = 1
_TEXT, _WHOLE, _NUMBER = instance_of(str), instance_of(int), optional(instance_of((int, float)))


class Case(NamedTuple):
    """What every pipeline meets alike: an instance and a seed."""

    instance: str
    seed: int


@frozen(kw_only=True)
class Terms:
    """Runs and trials under other terms would not belong to the study."""

    space: str
    baseline: str
    training: dict[str, str]
    test: dict[str, str]
    """The instances' names, each with the digest of its content."""
    seeds: int
    time_limit: float | None
    threads: int
    problem: str | None
    options: dict[str, Any]

    def cases(self, instances: dict[str, str], round_: int = 0) -> list[Case]:
        """Each round has seeds of its own."""
        seeds = range(round_ * self.seeds, (round_ + 1) * self.seeds)
        return [Case(instance, seed) for seed in seeds for instance in instances]


@frozen(kw_only=True)
class Outcome:
    """One run. It has no cost if it failed or found nothing."""

    pipeline: str = field(validator=_TEXT)
    instance: str = field(validator=_TEXT)
    seed: int = field(validator=_WHOLE)
    cost: float | None = field(default=None, validator=_NUMBER)
    seconds: float | None = field(default=None, validator=_NUMBER)
    note: str = field(default="", validator=_TEXT)


@frozen(kw_only=True)
class Trial:
    """A pipeline that has left the race, and the values that made it."""

    pipeline: str = field(validator=_TEXT)
    values: dict[str, float] = field(validator=instance_of(dict))


class Study:
    def __init__(self, terms: Terms, path: Path | None) -> None:
        self.terms = terms
        self.outcomes: dict[tuple[str, Case], Outcome] = {}
        self.trials: list[Trial] = []
        self._journal = None
        if path is not None:
            (journal := Journal(path, "tune", _VERSION)).require_terms(terms)
            for record in journal.records(_class_of):
                self.add(record)
            self._journal = journal

    def add(self, record: Outcome | Trial) -> None:
        if isinstance(record, Trial):
            self.trials.append(record)
        else:
            self.outcomes[record.pipeline, Case(record.instance, record.seed)] = record
        if self._journal is not None:
            self._journal.append(self.terms, record)

    def has(self, pipeline: str, case: Case) -> bool:
        return (pipeline, case) in self.outcomes

    def score(self, pipeline: str, case: Case) -> float:
        """Per cent above the baseline's cost. To have no solution, where it has one, is 100."""
        cost, base = (self.outcomes[each, case].cost for each in (pipeline, self.terms.baseline))
        if cost is None or base is None:
            return 100.0 * ((cost is None) - (base is None))
        return max(-100.0, min(100.0, 100 * (cost - base) / (abs(base) or 1)))


def _class_of(fields: Any) -> type[Outcome | Trial]:
    return Trial if "values" in fields else Outcome
