"""What a benchmark remembers: its terms, and a record of each run."""

from __future__ import annotations

import math
from typing import Any

from attrs import field, frozen
from attrs.validators import instance_of, optional

REFUSED, FAILED, OVERRAN = "refused", "failed", "overran"

_TEXT, _WHOLE, _NUMBER = instance_of(str), instance_of(int), optional(instance_of((int, float)))


def _pairs(history: Any) -> tuple[tuple[float, float], ...]:
    return tuple((float(seconds), cost + 0) for seconds, cost in history)


@frozen(kw_only=True)
class Terms:
    """What all runs of a benchmark share. Runs under other terms cannot be compared with them."""

    time_limit: float | None = field(validator=_NUMBER)
    threads: int = field(validator=_WHOLE)
    stop_at_known: bool = field(validator=instance_of(bool))
    problem: str | None = field(validator=optional(_TEXT))
    options: dict[str, Any] = field(validator=instance_of(dict))

    @property
    def deadline(self) -> float:
        """The limit and its grace: the last moment at which a solution counts."""
        return math.inf if self.time_limit is None else 1.01 * self.time_limit + 0.02


@frozen(kw_only=True)
class Record:
    """One run. Its status is a result's, or else `refused`, `failed` or `overran`."""

    pipeline: str = field(validator=_TEXT)
    instance: str = field(validator=_TEXT)
    seed: int = field(validator=_WHOLE)
    digest: str = field(validator=_TEXT)
    known: float | None = field(validator=_NUMBER)
    margin: float = field(default=0, validator=instance_of((int, float)))
    """How far the true value may lie from `known`, which was written with only so many digits."""
    status: str = field(default=FAILED, validator=_TEXT)
    note: str = field(default="", validator=_TEXT)
    cost: float | None = field(default=None, validator=_NUMBER)
    bound: float | None = field(default=None, validator=_NUMBER)
    seconds: float | None = field(default=None, validator=_NUMBER)
    megabytes: float | None = field(default=None, validator=_NUMBER)
    expanded: str = field(default="", validator=_TEXT)
    history: tuple[tuple[float, float], ...] = field(default=(), converter=_pairs)
    """The moment and the cost of each better solution."""
    solution: dict[str, Any] | None = None

    @property
    def key(self) -> tuple[str, str, int]:
        return self.instance, self.pipeline, self.seed

    @property
    def marked(self) -> bool:
        """Whether the run did not come to a proper end."""
        return self.status in (REFUSED, FAILED, OVERRAN)

    def cost_at(self, moment: float) -> float | None:
        return min((cost for seconds, cost in self.history if seconds <= moment), default=None)

    @property
    def tolerance(self) -> float:
        """How far a cost may lie from the known one. Sums of fractions differ in the last bits."""
        return self.margin + (1e-9 * abs(self.known) if isinstance(self.known, float) else 0)

    def gap(self, cost: float | None) -> float | None:
        """In percent of the known value. A cost that rounds to that value has none."""
        if cost is None or self.known is None:
            return None
        if abs(excess := cost - self.known) <= self.tolerance:
            return 0.0
        return 100 * excess / abs(self.known) if self.known else None
