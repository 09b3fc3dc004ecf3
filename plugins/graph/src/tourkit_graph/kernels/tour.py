"""A two-level tour: an array cut into blocks, each of which can be moved and turned as a whole.

A short path is reversed by swapping its nodes. For a long one, the blocks are split at its ends and
their order is reversed. When there are too many blocks, the array is laid out anew. So a reversal
takes O(√n), amortised, and `position` and `successor` take O(1). A small tour stays one block.

A journal of reversals lets `undo` go back to the last `keep`.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from tourkit.jit import Ints, IntTable, Struct, kernel, step

_ONE_BLOCK_UP_TO = 1200


class Tour(Struct):
    size: int
    node_at: Ints
    slot_of: Ints
    block_of: Ints
    mirrored: bool = False
    """Whether the tour runs against the order of its blocks."""

    blocks: int = 0
    block_size: int
    block_at: Ints
    rank: Ints
    first: Ints
    last: Ints
    """The slots at which the order of blocks enters and leaves a block."""
    stride: Ints
    base: Ints
    """A slot lies `base + stride * slot` nodes along the order of blocks."""

    journal: IntTable
    reversals: int = 0
    """The length of the journal, or -1 once it has overflowed and `kept` has taken over."""
    kept: Ints
    scratch: Ints


def new_tour(order: ArrayLike) -> Tour:
    """A tour that visits the nodes 0 to n - 1 in the given order."""
    nodes = np.array(order, np.int32)
    size = len(nodes)
    block_size = size if size <= _ONE_BLOCK_UP_TO else 2 * math.isqrt(size)
    most_blocks = 3 * math.isqrt(size) + 4
    tour = Tour(
        size=size,
        block_size=block_size,
        journal=np.empty((size + 1000, 2), np.int32),
        node_at=np.empty(size, np.int32),
        slot_of=np.empty(size, np.int32),
        block_of=np.empty(size, np.int32),
        kept=np.empty(size, np.int32),
        scratch=np.empty(size, np.int32),
        block_at=np.empty(most_blocks, np.int32),
        rank=np.empty(most_blocks, np.int32),
        first=np.empty(most_blocks, np.int32),
        last=np.empty(most_blocks, np.int32),
        stride=np.empty(most_blocks, np.int32),
        base=np.empty(most_blocks, np.int32),
    )
    reset(tour, nodes)
    return tour


def reset(tour: Tour, order: ArrayLike) -> None:
    """Make the tour visit the nodes in another order, and keep it."""
    tour.kept[:], tour.reversals = order, -1
    undo(tour)


def order_of(tour: Tour) -> Ints:
    """The nodes in the tour's order."""
    _write_out(tour)
    return tour.scratch.copy()


@step
def position(tour: Tour, node: int) -> int:
    """From 0 to n - 1 along the tour. Which node is at 0 may change with any reversal."""
    block = tour.block_of[node]
    along = tour.base[block] + tour.stride[block] * tour.slot_of[node]
    return tour.size - 1 - along if tour.mirrored else along


@step
def steps(tour: Tour, start: int, end: int) -> int:
    """How many steps forward it takes from one node to another."""
    count = position(tour, end) - position(tour, start)
    return count + tour.size if count < 0 else count


@step
def beside(tour: Tour, node: int, forward: bool) -> int:
    """A node's successor if `forward`, and else its predecessor."""
    block, slot = tour.block_of[node], tour.slot_of[node]
    if forward != tour.mirrored:
        if slot != tour.last[block]:
            return tour.node_at[slot + tour.stride[block]]
        rank = tour.rank[block] + 1
        return tour.node_at[tour.first[tour.block_at[0 if rank == tour.blocks else rank]]]
    if slot != tour.first[block]:
        return tour.node_at[slot - tour.stride[block]]
    rank = tour.rank[block]
    return tour.node_at[tour.last[tour.block_at[(tour.blocks if rank == 0 else rank) - 1]]]


@step
def reverse(tour: Tour, start: int, end: int) -> None:
    """Reverse the path that runs forward from `start` to `end`."""
    if start == end:
        return
    if tour.reversals == len(tour.journal):
        _give_up_journal(tour)
    if tour.reversals >= 0:
        tour.journal[tour.reversals, 0], tour.journal[tour.reversals, 1] = start, end
        tour.reversals += 1
    _reverse(tour, start, end)


@step
def keep(tour: Tour) -> None:
    """Make the present order the one to which `undo` returns."""
    tour.reversals = 0


@kernel
def undo(tour: Tour) -> None:
    """Take back the reversals since the last `keep`, the latest first."""
    if tour.reversals < 0:
        _lay_out(tour, tour.kept)
    for entry in range(tour.reversals - 1, -1, -1):
        _reverse(tour, tour.journal[entry, 1], tour.journal[entry, 0])
    tour.reversals = 0


@step
def _give_up_journal(tour: Tour) -> None:
    """Work out the kept order once, which costs no more than the reversals so far did."""
    for entry in range(tour.reversals - 1, -1, -1):
        _reverse(tour, tour.journal[entry, 1], tour.journal[entry, 0])
    _write_out(tour)
    for along in range(tour.size):
        tour.kept[along] = tour.scratch[along]
    for entry in range(tour.reversals):
        _reverse(tour, tour.journal[entry, 0], tour.journal[entry, 1])
    tour.reversals = -1


@kernel
def _write_out(tour: Tour) -> None:
    """Put the nodes in `scratch`, in the tour's order."""
    along, onward = (tour.size - 1, -1) if tour.mirrored else (0, 1)
    for rank in range(tour.blocks):
        block = tour.block_at[rank]
        slot, stride = tour.first[block], tour.stride[block]
        for _ in range(abs(tour.last[block] - slot) + 1):
            tour.scratch[along] = tour.node_at[slot]
            along, slot = along + onward, slot + stride


@step
def _lay_out(tour: Tour, order: Ints) -> None:
    """Make the tour an order of all nodes, in even blocks."""
    tour.blocks, tour.mirrored = (tour.size - 1) // tour.block_size + 1, False
    for block in range(tour.blocks):
        first, stop = block * tour.block_size, min(tour.size, (block + 1) * tour.block_size)
        tour.block_at[block], tour.rank[block] = block, block
        tour.first[block], tour.last[block] = first, stop - 1
        tour.stride[block], tour.base[block] = 1, 0
        for slot in range(first, stop):
            node = tour.node_at[slot] = order[slot]
            tour.slot_of[node], tour.block_of[node] = slot, block


@step
def _reverse(tour: Tour, start: int, end: int) -> None:
    """Reverse a path, or the rest if that is shorter: node by node if it is short."""
    length = steps(tour, start, end) + 1
    if 2 * length > tour.size:
        # Reversing all the rest, and then the sense of the whole, comes to the same.
        start, end = beside(tour, start, False), beside(tour, end, True)
        length, tour.mirrored = tour.size - length, not tour.mirrored
    if length > tour.block_size:
        _reverse_blocks(tour, start, end)
        return
    node_at, slot_of, block_of = tour.node_at, tour.slot_of, tour.block_of
    low, high = min(slot_of[start], slot_of[end]), max(slot_of[start], slot_of[end])
    if block_of[start] == block_of[end] and high - low + 1 == length:
        while low < high:
            node_at[low], node_at[high] = node_at[high], node_at[low]
            slot_of[node_at[low]], slot_of[node_at[high]] = low, high
            low, high = low + 1, high - 1
        return
    for _ in range(length // 2):
        inner_start, inner_end = beside(tour, start, True), beside(tour, end, False)
        slot_of[start], slot_of[end] = slot_of[end], slot_of[start]
        block_of[start], block_of[end] = block_of[end], block_of[start]
        node_at[slot_of[start]], node_at[slot_of[end]] = start, end
        start, end = inner_start, inner_end


@step
def _reverse_blocks(tour: Tour, start: int, end: int) -> None:
    """Reverse a long path by splitting blocks at its ends, and turning those between."""
    if tour.blocks + 2 > len(tour.block_at):
        _write_out(tour)
        _lay_out(tour, tour.scratch)
    after = beside(tour, end, True)
    if tour.mirrored:
        start, after = end, beside(tour, start, False)
    _begin_block_at(tour, start)
    _begin_block_at(tour, after)
    low, stop = tour.rank[tour.block_of[start]], tour.rank[tour.block_of[after]]
    if stop < low:
        low, stop, tour.mirrored = stop, low, not tour.mirrored
    opening, closing = tour.block_at[low], tour.block_at[stop - 1]
    span = tour.base[opening] + tour.stride[opening] * tour.first[opening]
    span += tour.base[closing] + tour.stride[closing] * tour.last[closing]
    for rank in range(low, stop):
        block = tour.block_at[rank]
        tour.first[block], tour.last[block] = tour.last[block], tour.first[block]
        tour.stride[block], tour.base[block] = -tour.stride[block], span - tour.base[block]
        tour.rank[block] = low + stop - 1 - rank
    for rank in range(low, (low + stop) // 2):
        opposite = low + stop - 1 - rank
        tour.block_at[rank], tour.block_at[opposite] = tour.block_at[opposite], tour.block_at[rank]


@step
def _begin_block_at(tour: Tour, node: int) -> None:
    """Split a node's block just before it. The smaller part becomes the new block."""
    block, slot, new = tour.block_of[node], tour.slot_of[node], tour.blocks
    first, last, stride = tour.first[block], tour.last[block], tour.stride[block]
    if slot == first:
        return
    front, back = (new, block) if abs(slot - first) < abs(last - slot) else (block, new)
    tour.stride[new], tour.base[new] = stride, tour.base[block]
    tour.first[front], tour.last[front] = first, slot - stride
    tour.first[back], tour.last[back] = slot, last
    low, high = min(tour.first[new], tour.last[new]), max(tour.first[new], tour.last[new])
    for moved in range(low, high + 1):
        tour.block_of[tour.node_at[moved]] = new
    rank = tour.rank[block]
    for later in range(new, rank + 1, -1):
        tour.block_at[later] = tour.block_at[later - 1]
        tour.rank[tour.block_at[later]] = later
    tour.block_at[rank], tour.block_at[rank + 1] = front, back
    tour.rank[front], tour.rank[back] = rank, rank + 1
    tour.blocks += 1
