"""One population after another, each as large as the time left allows."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING, Any

from tourkit.plugin import Run, next_population
from tourkit_eax._kernels.evolution import Evolution
from tourkit_eax._kernels.founding import found
from tourkit_graph.kernels.undirected import undirected

if TYPE_CHECKING:
    from tourkit_eax._stage import Eax

_MOST_MEMBERS = 2000
_MOST_BYTES = 2**30
_BYTES_A_NODE = 24
_SCALING = 1.15
"""A round's time grows as this power of its members."""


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
        members = min(
            most, next_population(members, settings.growth, run.elapsed - began, run, _SCALING)
        )
        del evolution, founders
