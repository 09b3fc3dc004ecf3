"""Beam searches from the depot round to the depot, one after another."""

from __future__ import annotations

import math
from functools import partial
from itertools import count
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.jit import IntTable
from tourkit.plugin import Run, Solution
from tourkit_trigger_arc.construction.beam import VISITED, Beam, admit, extend, new_layer
from tourkit_trigger_arc.construction.guide import Guide, new_guide, spread
from tourkit_trigger_arc.layout import Layout
from tourkit_trigger_arc.search.neighborhoods import SegmentExchange
from tourkit_trigger_arc.search.tour import follow

if TYPE_CHECKING:
    from tourkit_trigger_arc.construction.beam_search import BeamSearch

_ROUNDS, _FINALISTS = 10, 32
_A_THREAD = 250_000
"""The fewest paths times nodes, in the last round, that repay a thread."""
_MOST_CELLS = 2**28 // 24
"""Paths times nodes, at 24 bytes each."""
_HEAT, _WEIGHT = (0.4, 1.5), (1.0, 2.0)
"""The ranges of the guide's temperature, in spreads, and of the weight of its estimate."""


def search(stage: BeamSearch, run: Run) -> None:
    problem: Any = run.problem
    if problem.size < 2 or problem.obstacle():
        return
    widest = max(1, min(stage.widest, _MOST_CELLS // problem.size // run.threads))
    width, endless = float(min(stage.width, widest)), stage.rounds is None and run.fills_time
    rounds = stage.rounds or _ROUNDS
    last_width = min(widest, width * stage.growth ** min(rounds - 1, 100))
    threads = run.threads if endless or last_width * problem.size >= _A_THREAD else 1
    for number in count() if endless else range(rounds):
        began, start = run.elapsed, run.best if number % 2 else None
        beam = partial(_round, stage, start, int(width))
        tasks = [partial(beam, number == thread == 0, run.nested()) for thread in range(threads)]
        for solution in run.together(tasks):
            run.offer(solution)
        if run.should_stop:
            return
        pace = (run.elapsed - began) / width / (1 if start is None else 0.4)
        width = max(1, min(width * stage.growth, widest, run.time_left / max(pace, 1e-12)))


def _round(
    stage: BeamSearch, start: Solution | None, width: int, is_first: bool, run: Run
) -> Solution | None:
    """One beam, from the depot or from a random part of a tour, and then a descent.

    The first has its guide from the middle of the ranges, and the others from anywhere in them.
    """
    problem: Any = run.problem
    network, rng = problem.network, run.rng
    means, deviations = network.moments
    heat, hope, weight = (0.5, 0.5, 0.5) if is_first else rng.random(3)
    temperature = stage.caution * spread(network) * _HEAT[0] * (_HEAT[1] / _HEAT[0]) ** heat
    weight = stage.caution * (_WEIGHT[0] + weight * (_WEIGHT[1] - _WEIGHT[0]))
    guide = new_guide(network, means - hope * deviations, temperature, weight)
    kept = (
        []
        if start is None
        else problem.arcs(start.tour)[: int(rng.uniform(0.1, 0.6) * problem.size)]
    )
    if len(tours := _sweep(problem.layout, guide, width, stage.memory, kept, run)) == 0:
        return None
    # The guide's estimates do not quite cancel in a whole tour, so its score is not its cost.
    state = problem.state(Solution(tours[0], math.nan))
    follow(state.priced, min(tours, key=partial(follow, state.priced)))
    SegmentExchange().descend(state, run)
    return state.solution()


def _sweep(layout: Layout, guide: Guide, width: int, memory: int, kept: Any, run: Run) -> IntTable:
    """The best tours that begin with some arcs. None, if all paths end early or the run stops."""
    size = len(layout.first_arc) - 1
    room, (parents, arcs) = 3 * width + 2 * size, np.empty((2, size, width), np.int32)
    beam = Beam(
        layout=layout,
        guide=guide,
        parents=parents,
        arcs=arcs,
        trail=np.empty(size, np.int32),
        signs=run.rng.integers(2**62, size=size),
        seen=np.zeros(2 ** (4 * width).bit_length(), np.int64),
        memory=memory,
        offer_scores=np.empty(room),
        offer_parents=np.empty(room, np.int32),
        offer_arcs=np.empty(room, np.int32),
    )
    layer, following = new_layer(width, size), new_layer(width, size)
    layer.count, layer.ways_in[0] = 1, np.bincount(layout.heads, guide.shares, size)
    layer.ways_out[0] = np.bincount(layout.tails, guide.shares, size)
    layer.ways_out[0, 0] = VISITED
    none = np.empty((0, size), np.int32)
    for depth in range(size):
        path = 0
        if depth < len(kept):
            path, beam.offered, beam.offer_arcs[0] = 1, 1, kept[depth]
            beam.offer_scores[0] = beam.offer_parents[0] = 0
        while path < layer.count:
            if run.should_stop:
                return none
            path = extend(beam, layer, path)
            _keep_best(beam, 3 * width // 2, is_done=path == layer.count)
        admit(beam, layer, following)
        layer, following = following, layer
        if layer.count == 0:
            return none
    paths = np.arange(min(layer.count, _FINALISTS))
    tours = np.empty((len(paths), size), np.int32)
    for depth in reversed(range(size)):
        tours[:, depth], paths = layout.tails[arcs[depth, paths]], parents[depth, paths]
    return tours


def _keep_best(beam: Beam, count: int, is_done: bool) -> None:
    scores = beam.offer_scores[: beam.offered]
    chosen = np.arange(len(scores)) if len(scores) <= count else scores.argpartition(count)[:count]
    if is_done:
        chosen = chosen[scores[chosen].argsort()]
    else:
        beam.cutoff = scores[chosen].max()
    for items in beam.offer_scores, beam.offer_parents, beam.offer_arcs:
        items[: len(chosen)] = items[chosen]
    beam.offered = len(chosen)
