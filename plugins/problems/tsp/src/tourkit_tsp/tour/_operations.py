"""What compiled code can ask of a tour, and do to it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints, Random, Struct, step
from tourkit.plugin import Run
from tourkit_graph.kernels import tour as orders
from tourkit_graph.kernels.bridge import bridge, choose_cuts
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weights import Weights
from tourkit_graph.kernels.weights import weight as arc_weight
from tourkit_tsp.tour._log import Search, logged_reversal, touch

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState

UNLIMITED = 2**61


class Tour(Struct):
    """A state's tour as one component sees it, with neighbour lists and random numbers."""

    size: int
    weights: Weights
    outgoing: Neighbors
    """`nodes[node, rank]` are the `count` nearest heads, and `weights` those arcs', ascending."""
    incoming: Neighbors
    """Likewise the nearest tails."""
    random: Random
    node: int = 0
    """Where `descend` or `random_moves` wants a move."""
    allowance: int = UNLIMITED
    """The most weight that a move may add."""

    # Not for moves to touch.
    search: Search
    has_accepted: bool = False
    bridge_ends: Ints


def tour_of(state: TspState, run: Run, neighbors: int = 10) -> Tour:
    """The state's tour, for a kernel. The lists are empty if the run stops before they are made."""
    graph = state.problem.graph
    outgoing = graph.neighbors(neighbors, run, quadrants=True)
    incoming = graph.neighbors(neighbors, run, quadrants=True, incoming=True)
    if outgoing is None or incoming is None:
        nodes, weights = np.empty((0, 0), np.int32), np.empty((0, 0), np.int64)
        outgoing = incoming = Neighbors(count=0, nodes=nodes, weights=weights)
    return Tour(
        size=graph.size,
        weights=graph.weights,
        outgoing=outgoing,
        incoming=incoming,
        random=Random(state=run.new_seed()),
        search=state.search,
        bridge_ends=np.empty(8, np.int32),
    )


@step
def successor(tour: Tour, node: int) -> int:
    """The node after this one."""
    return orders.beside(tour.search.order, node, True)


@step
def predecessor(tour: Tour, node: int) -> int:
    """The node before this one."""
    return orders.beside(tour.search.order, node, False)


@step
def beside(tour: Tour, node: int, forward: bool) -> int:
    """A node's successor if `forward`, and else its predecessor."""
    return orders.beside(tour.search.order, node, forward)


@step
def steps(tour: Tour, start: int, end: int) -> int:
    """How many steps forward it takes from one node to another, in O(1)."""
    return orders.steps(tour.search.order, start, end)


@step
def weight(tour: Tour, tail: int, head: int) -> int:
    """An arc's cost as an integer: `weights.big` if it is missing, and minus that if fixed."""
    return arc_weight(tour.weights, tail, head)


@step
def inner_flip_weight(tour: Tour, start: int, end: int) -> int:
    """What reversing a path adds on its own arcs: 0 if costs are symmetric, else a walk along."""
    added = 0
    while start != end and not tour.weights.symmetric:
        following = successor(tour, start)
        added += weight(tour, following, start) - weight(tour, start, following)
        start = following
    return added


@step
def accept(tour: Tour, added: int) -> bool:
    """Whether a move may add this weight. If so it is counted, and the caller must make it."""
    if added > tour.allowance:
        return False
    tour.search.length += added
    tour.allowance -= added
    tour.has_accepted = True
    return True


@step
def flip(tour: Tour, start: int, end: int) -> None:
    """Reverse the path that runs forward from `start` to `end`, in O(√n)."""
    logged_reversal(tour.search, start, end)


@step
def move_segment(tour: Tour, start: int, end: int, place: int, flipped: bool) -> None:
    """Put the path from `start` to `end` after `place`, which is neither on it nor just before."""
    after = successor(tour, end)
    flip(tour, start, place)
    flip(tour, place, after)
    if not flipped:
        flip(tour, end, start)


@step
def double_bridge(tour: Tour, centre: int, reach: int) -> None:
    """Make and count a double bridge on edges that random walks of `reach` steps find."""
    search, near, ends = tour.search, tour.outgoing, tour.bridge_ends
    if tour.size < 4 or near.count == 0:
        return
    order, weights = search.order, tour.weights
    if choose_cuts(order, weights, near.nodes, near.count, centre, reach, tour.random, ends):
        added = bridge(order, weights, ends)
        search.length += added
        tour.allowance -= added
        tour.has_accepted = True
        for end in range(8):
            touch(search, ends[end])
