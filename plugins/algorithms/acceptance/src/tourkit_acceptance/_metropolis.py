"""The criterion of simulated annealing."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Progress, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit.jit import CompiledThreshold, Walk

with lazy_imports():
    from tourkit_acceptance import _compiled


@component("metropolis", source="Metropolis et al. 1953")
class Metropolis:
    """Accept what adds d with the chance exp(-d / temperature), which falls geometrically."""

    start: float = param(
        0.3,
        "The first temperature, in mean edges: the best cost over the number of nodes.",
        low=1e-9,
        high=1000,
    )
    end: float = param(0.01, "The last temperature, in mean edges.", low=1e-9, high=1000)

    def threshold(self, progress: Progress) -> float:
        temperature = self.start * (self.end / self.start) ** progress.fraction
        return progress.current + temperature * progress.mean_edge * progress.rng.exponential()

    def compiled(self, walk: Walk) -> CompiledThreshold:
        return _compiled.metropolis(self.start, self.end)
