"""The cheapest successor for every node at once, and the cycles that this makes, joined."""

import numpy as np

from tourkit.jit import Bytes, Ints, Longs, Struct, kernel, step
from tourkit.plugin import Run
from tourkit_graph import Graph
from tourkit_graph.kernels.permutations import cycles_of
from tourkit_graph.kernels.weights import Weights, weight
from tourkit_tsp.construction.splicing import spliced

_FAR = 2**62


class _Assignment(Struct):
    weights: Weights
    successor: Ints
    predecessor: Ints
    head_price: Longs
    """Less these, each assigned tail's arc is the lightest that it has."""

    # Dijkstra's search over the heads.
    distance: Longs
    reached_from: Ints
    is_settled: Bytes


def patched(graph: Graph, run: Run) -> Ints | None:
    """The order of the tour, or None if the run stopped first."""
    size = graph.size
    state = _Assignment(
        weights=graph.weights,
        successor=np.full(size, -1, np.int32),
        predecessor=np.full(size, -1, np.int32),
        head_price=np.zeros(size, np.int64),
        distance=np.zeros(size, np.int64),
        is_settled=np.zeros(size, np.int8),
        reached_from=np.empty(size, np.int32),
    )
    tails = run.rng.permutation(size).astype(np.int32)
    if not run.sweep(size, lambda first, stop: _assign(state, tails[first:stop])):
        return None
    return spliced(cycles_of(state.successor.tolist()), graph.costs, run)


@step
def _arc(state: _Assignment, tail: int, head: int) -> int:
    """An arc's weight, where no node may be its own successor."""
    return state.weights.big if tail == head else weight(state.weights, tail, head)


@kernel
def _assign(state: _Assignment, tails: Ints) -> None:
    """Give each of these tails a head, along a shortest augmenting path."""
    distance, price = state.distance, state.head_price
    for index in range(len(tails)):
        for head in range(len(distance)):
            distance[head], state.is_settled[head] = _FAR, 0
        tail, offset, nearest, least = tails[index], 0, 0, 0
        while tail >= 0:
            least = _FAR
            for head in range(len(distance)):
                if not state.is_settled[head]:
                    through = offset + _arc(state, tail, head) - price[head]
                    if through < distance[head]:
                        distance[head], state.reached_from[head] = through, tail
                    is_free = state.predecessor[head] < 0
                    if distance[head] < least or (distance[head] == least and is_free):
                        nearest, least = head, distance[head]
            state.is_settled[nearest], tail = 1, state.predecessor[nearest]
            if tail >= 0:
                offset = least - _arc(state, tail, nearest) + price[nearest]
        for head in range(len(distance)):
            if state.is_settled[head]:
                price[head] += distance[head] - least
        while nearest >= 0:
            tail = state.predecessor[nearest] = state.reached_from[nearest]
            state.successor[tail], nearest = nearest, state.successor[tail]
