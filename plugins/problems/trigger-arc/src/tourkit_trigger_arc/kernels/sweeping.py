"""A beam search from the depot round to the depot."""

from __future__ import annotations

import numpy as np

from tourkit.jit import Ints
from tourkit.plugin import Run
from tourkit_trigger_arc.kernels.beam import VISITED, Beam, admit, extend, new_layer
from tourkit_trigger_arc.kernels.guide import Guide
from tourkit_trigger_arc.kernels.tolls import Tolls
import os


def sweep(tolls: Tolls, guide: Guide, width: int, run: Run) -> Ints | None:
    """The best tour of a beam, or None if all its paths end early or the run stops."""
    size = len(tolls.first_arc) - 1
    room, (parents, arcs) = 3 * width + 2 * size, np.empty((2, size, width), np.int32)
    beam = Beam(
        tolls=tolls,
        guide=guide,
        parents=parents,
        arcs=arcs,
        trail=np.empty(size, np.int32),
        signs=run.rng.integers(2**62, size=size),
        seen=np.zeros(2 ** (4 * width).bit_length(), np.int64),
        memory=int(os.environ.get("MEM",1)),
        offer_scores=np.empty(room),
        offer_parents=np.empty(room, np.int32),
        offer_arcs=np.empty(room, np.int32),
    )
    layer, following = new_layer(width, size), new_layer(width, size)
    layer.count, layer.ways_in[0] = 1, np.bincount(tolls.heads, guide.shares, size)
    layer.ways_out[0] = np.bincount(tolls.tails, guide.shares, size)
    layer.ways_out[0, 0] = VISITED
    for _ in range(size):
        path = 0
        while path < layer.count:
            if run.should_stop:
                return None
            path = extend(beam, layer, path)
            _keep_best(beam, 3 * width // 2, is_done=path == layer.count)
        admit(beam, layer, following)
        layer, following = following, layer
        if layer.count == 0:
            run.log(f"dead at {_}")
            return None
    tour, path = np.empty(size, np.int32), 0
    for depth in reversed(range(size)):
        tour[depth], path = tolls.tails[arcs[depth, path]], parents[depth, path]
    return tour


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
