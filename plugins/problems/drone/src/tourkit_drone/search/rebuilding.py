"""Ruin and recreate on a short path: choose anew which nodes of a region it holds, and descend."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import (
    Bytes,
    CompiledMoves,
    IntTable,
    Random,
    Struct,
    move,
    random_below,
    random_fraction,
    step,
    zeros,
)
from tourkit.plugin import Run, Solution, component, generic
from tourkit_drone.search.short_path import Descent, Path, cheapest_place, descend, insert

if TYPE_CHECKING:
    from tourkit_drone.problem import Drone

_LARGEST_REGION = 18
_LONGEST_WALK = 700
"""By then a walk has settled on a shape, and a new one is worth more."""
_ACCEPT = "metropolis(0.7, 0.3)"


class Rebuilder(Struct):
    descent: Descent
    """Its path is the one proposed."""
    kept: Path
    best: Path
    random: Random
    nearest: IntTable
    """For each node, all but the start and the end, from the nearest to the farthest."""
    others: int
    most: int
    """The most nodes in a region."""
    is_on: Bytes


class _State:
    """All that a walk needs of a state. It keeps its best path itself."""

    def __init__(self, problem: Drone, run: Run) -> None:
        size, matrices, ends = problem.size, problem.matrices, [problem.start, problem.end]
        penalty = 4 * size * problem.network.largest + 1
        drives, flights = (
            np.minimum(each, penalty) for each in (matrices.drives, matrices.flights)
        )
        others = np.delete(np.arange(size), ends)
        proposed, kept, best = (Path(nodes=np.resize(ends, size + 1), length=2) for _ in range(3))
        self.cost = math.inf
        self.rebuilder = Rebuilder(
            descent=Descent(
                drives=drives,
                flights=flights,
                tolerance=1e-14 * size * penalty,
                path=proposed,
                **zeros(size + 1, "off", "service", "loss"),
            ),
            kept=kept,
            best=best,
            random=Random(state=run.new_seed()),
            nearest=others[np.minimum(drives, drives.T)[:, others].argsort(axis=1, kind="stable")],
            others=len(others),
            most=min(_LARGEST_REGION, len(others)),
            **zeros(size, "is_on"),
        )


@component("rebuild_region", problems=["drone"])
class _Region:
    """The moves of `_State`."""

    def moves(self, state: _State, run: Run) -> CompiledMoves:
        return CompiledMoves(state.rebuilder, _propose, _keep, _undo)

    def descend(self, state: _State, run: Run) -> None:
        """Each move ends with a descent, so that none is left."""


def search(problem: Drone, steps: int, run: Run) -> Solution | None:
    """The best route of some walks from the bare path, which share the steps."""
    state, walks = _State(problem, run), math.ceil(steps / _LONGEST_WALK)
    walk = generic("walk", problem, moves=_Region(), accept=_ACCEPT, steps=steps // walks)
    for _ in range(walks):
        state.rebuilder.kept.nodes[1], state.rebuilder.kept.length = problem.end, 2
        walk.improve(state, run, records=False)
        if run.should_stop:
            break
    best = state.rebuilder.best
    return problem.matrices.solution(best.nodes[: best.length - problem.is_closed])


@move
def _propose(rebuilder: Rebuilder, _threshold: float) -> float:
    """Take out the nodes near a random one, insert a random share of them, and descend."""
    descent, kept, random, is_on = (
        rebuilder.descent,
        rebuilder.kept,
        rebuilder.random,
        rebuilder.is_on,
    )
    path, nearest, others = descent.path, rebuilder.nearest, rebuilder.others
    centre = random_below(random, len(is_on))
    count, share = (
        min(others, 2 + random_below(random, max(1, rebuilder.most - 1))),
        random_fraction(random),
    )
    for node in range(len(is_on)):
        is_on[node] = False
    for place in range(kept.length):
        is_on[kept.nodes[place]] = True
    for rank in range(count):
        is_on[nearest[centre, rank]] = False
    path.length = 0
    for place in range(kept.length):
        path.nodes[path.length] = kept.nodes[place]
        path.length += is_on[kept.nodes[place]]
    off, descent.off_count = descent.off, 0
    for rank in range(others):
        node = nearest[centre, others - 1 - rank]
        if not is_on[node]:
            off[descent.off_count] = node
            descent.off_count += 1
    for left in range(count, count - int(share * (count + 1)), -1):
        descent.off_count -= 1
        at = descent.off_count - random_below(random, left)
        node, off[at] = off[at], off[descent.off_count]
        insert(path, cheapest_place(descent, node)[0], node)
    descend(descent)
    return path.cost


@move
def _keep(rebuilder: Rebuilder) -> None:
    """Go on from the proposed path, which may be the best so far."""
    _copy(rebuilder.descent.path, rebuilder.kept)
    if rebuilder.kept.cost < rebuilder.best.cost:
        _copy(rebuilder.kept, rebuilder.best)


@move
def _undo(rebuilder: Rebuilder) -> None:
    """Nothing has to be taken back: each proposal starts from the path that was kept."""


@step
def _copy(source: Path, target: Path) -> None:
    """Make one path the same as another."""
    target.length, target.cost = source.length, source.cost
    for place in range(source.length):
        target.nodes[place] = source.nodes[place]
