"""The criterion of late acceptance hill climbing."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Progress, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit.jit import CompiledThreshold, Walk

with lazy_imports():
    from tourkit_acceptance import _compiled


@component("late", source="Burke and Bykov 2017")
class Late:
    """Accept what is no worse than the current cost, or than that of `length` iterations ago."""

    length: int = param(50, "How many iterations back it looks.", low=1, high=100_000)
    monotone: bool = param(False, "Whether a place in the list of costs may only ever fall.")

    def threshold(self, progress: Progress) -> float:
        history = progress.history
        lags = range(min(self.length, len(history)), len(history) + 1, self.length)
        late = min(history[-lag] for lag in (lags if self.monotone else lags[:1]))
        return max(progress.current, late)

    def compiled(self, walk: Walk) -> CompiledThreshold:
        return _compiled.late(self.length, walk.initial, self.monotone)
