"""One population after another, each as large as the time left allows."""

from __future__ import annotations

import itertools
import math
from typing import TYPE_CHECKING, Any

from tourkit.plugin import Run
from tourkit_eax._kernels.evolution import Evolution
from tourkit_eax._kernels.founding import found
from tourkit_graph.kernels.undirected import undirected

if TYPE_CHECKING:
    from tourkit_eax._stage import Eax

_FEWEST_MEMBERS = 8
_MOST_MEMBERS = 2000
_MOST_BYTES = 2**30
_BYTES_A_NODE = 24
_SCALING = 1.15
"""A round's time grows as this power of its members."""
_SHARE_PLANNED = 0.85


def evolve(settings: Eax, run: Run) -> None:
    problem: Any = run.problem
    if (view := undirected(problem.graph, run)) is None:
        run.state()
        return
    champions = [] if run.best is None else [view.from_graph(run.best.tour)]
    members = settings.population
    most = max(members, min(_MOST_MEMBERS, _MOST_BYTES // (_BYTES_A_NODE * view.size)))
    endless = settings.rounds is None and run.fills_time
    for _ in itertools.count() if endless else range(settings.rounds or 1):
        began = run.elapsed
        founders = found(settings.founders, members, view, run)
        if len(founders) < 2 or view.size < 4 or run.should_stop:
            return
        evolution = Evolution(settings, view, run, founders)
        evolution.converge()
        champion = evolution.best()
        if champions and not run.should_stop:
            evolution.welcome(champions)
            evolution.converge()
        if run.should_stop:
            return
        run.log(f"a population of {len(founders)} has converged")
        champions.insert(0, champion)
        members = min(most, _next_size(members, settings.growth, run.elapsed - began, run))
        del evolution, founders


def _next_size(members: int, growth: float, seconds: float, run: Run) -> int:
    """Grow as planned, unless the round after would not fit: then take all the time for this."""
    if run.time_left == math.inf:
        return round(members * growth)
    fits = members * (_SHARE_PLANNED * run.time_left / seconds) ** (1 / _SCALING)
    if fits > members * (growth + growth**2):
        return round(members * growth)
    return max(_FEWEST_MEMBERS, int(fits))
