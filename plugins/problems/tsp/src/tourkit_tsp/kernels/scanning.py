"""What the neighborhoods share: the nodes left to look at, and the move that is on offer."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.jit import CompiledMoves, Random, Struct, move, step
from tourkit.plugin import Run
from tourkit_graph.kernels import tour as tours
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.queue import Queue, fill, new_queue, pop, push
from tourkit_tsp.kernels.search import Search

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState


class Scan(Struct):
    search: Search
    outgoing: Neighbors
    incoming: Neighbors
    longest: int
    queue: Queue
    touches_read: int
    random: Random

    # The move on offer, and the weight that it adds.
    start: int = 0
    end: int = 0
    place: int = 0
    turned: bool = False
    added: int = 0


def new_scan(state: TspState, run: Run, neighbors: int, longest: int) -> Scan:
    graph = state.problem.graph
    outgoing = graph.neighbors(neighbors, run, quadrants=True)
    incoming = graph.neighbors(neighbors, run, quadrants=True, incoming=True)
    # If the run has stopped, lists of no one make every move impossible.
    no_one = Neighbors(
        count=0, nodes=np.empty((0, 0), np.int32), weights=np.empty((0, 0), np.int64)
    )
    queue = new_queue(graph.size)
    fill(queue, state.tour)
    return Scan(
        search=state.search,
        outgoing=outgoing if outgoing and incoming else no_one,
        incoming=incoming if outgoing and incoming else no_one,
        longest=longest,
        queue=queue,
        touches_read=state.search.touches,
        random=Random(state=run.new_seed()),
    )


def descend(
    owner: object,
    state: TspState,
    run: Run,
    improve: Callable[[Scan, int], bool],
    neighbors: int,
    longest: int = 1,
) -> None:
    """Call a neighborhood's kernel until it has no node left to look at."""
    scan = state.workspace(owner, lambda: new_scan(state, run, neighbors, longest))
    for looks in run.batches(first=256):
        if improve(scan, looks):
            return


def moves(
    state: TspState, run: Run, propose: Any, keep: Any, neighbors: int, longest: int = 1
) -> CompiledMoves:
    """Random moves that change nothing until they are kept."""
    return CompiledMoves(new_scan(state, run, neighbors, longest), propose, keep, _forget)


@move
def _forget(scan: Scan) -> None:
    scan.added = 0


@step
def next_node(scan: Scan) -> int:
    """The next node to look at, or -1."""
    search = scan.search
    if search.touches - scan.touches_read > len(search.touched):
        scan.touches_read = search.touches
        for node in range(search.tour.size):
            push(scan.queue, node)
    for entry in range(scan.touches_read, search.touches):
        push(scan.queue, search.touched[entry % len(search.touched)])
    scan.touches_read = search.touches
    return pop(scan.queue) if scan.queue.length > 0 else -1


@step
def cost_if_kept(scan: Scan) -> float:
    return (scan.search.length + scan.added) / scan.search.weights.scale


@step
def settle(scan: Scan) -> None:
    """Make the present tour the one that `undo` returns to."""
    tours.keep(scan.search.tour)
    scan.search.kept_length = scan.search.length
