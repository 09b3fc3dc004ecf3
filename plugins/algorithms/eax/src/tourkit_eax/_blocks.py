"""The block strategy: sets of AB-cycles that bring in long stretches of tour B, whole.

Along tour A, the edges that B lacks each belong to a cycle. Wherever two in a row lie one inside
and one outside the chosen set, A and B meet in a seam, and seams make subtours. A tabu search looks
for a set with few seams around a given cycle (`block2` of Nagata and Kobayashi 2013).
"""

import numpy as np

from tourkit.jit import Bytes, Ints, Random, Struct, random_below, step
from tourkit_eax._cycles import Cycles
from tourkit_eax._members import Members

_PATIENCE = 20
_LONGEST_TABU = 10


class Blocks(Struct):
    chosen: Bytes
    """The answer: for each cycle, whether it is in the set."""

    cycle_at: Ints
    """For each position in A, the cycle of the edge that ends there, or -1."""
    adjacent: Ints
    """Laid out as `Cycles.nodes`: for each edge of A, the cycles of those before and after it."""
    filled: Ints

    inside: Bytes
    seams_added: Ints
    """By letting a cycle change sides."""
    touching: Ints
    tabu_until: Ints


def new_blocks(size: int) -> Blocks:
    return Blocks(
        cycle_at=np.empty(size, np.int32),
        adjacent=np.empty(2 * size, np.int32),
        chosen=np.empty(size, np.int8),
        inside=np.empty(size, np.int8),
        filled=np.empty(size, np.int32),
        seams_added=np.empty(size, np.int32),
        touching=np.empty(size, np.int32),
        tabu_until=np.empty(size, np.int32),
    )


@step
def survey(blocks: Blocks, cycles: Cycles, population: Members, a: int) -> None:
    """Find which cycles follow one another along A. All the cycles have been found."""
    last, previous = -1, -1
    for along in range(population.nodes):
        blocks.cycle_at[along] = -1
    for cycle in range(cycles.count):
        blocks.filled[cycle] = cycles.start[cycle]
        for index in range(cycles.start[cycle], cycles.start[cycle + 1], 2):
            here = population.position[a, cycles.nodes[index]]
            there = population.position[a, cycles.nodes[index + 1]]
            along = max(here, there) if abs(here - there) == 1 else 0
            blocks.cycle_at[along] = cycle
            if along > last:
                last, previous = along, cycle
    for along in range(population.nodes):
        cycle = blocks.cycle_at[along]
        if cycle >= 0 and cycle != previous:
            blocks.adjacent[blocks.filled[cycle]] = previous
            blocks.adjacent[blocks.filled[previous]] = cycle
            blocks.filled[cycle] += 1
            blocks.filled[previous] += 1
            previous = cycle


@step
def _flip(blocks: Blocks, cycles: Cycles, cycle: int) -> int:
    """Let a cycle change sides, and return the seams that this adds."""
    added, joins = blocks.seams_added[cycle], 1 - 2 * blocks.inside[cycle]
    blocks.inside[cycle], blocks.seams_added[cycle] = joins > 0, -added
    for index in range(cycles.start[cycle], blocks.filled[cycle]):
        other = blocks.adjacent[index]
        blocks.touching[other] += joins
        blocks.seams_added[other] += 2 if blocks.inside[other] == blocks.inside[cycle] else -2
    return added


@step
def gather(blocks: Blocks, cycles: Cycles, centre: int, random: Random) -> None:
    """Choose a set of cycles that holds the centre."""
    start = cycles.start
    for cycle in range(cycles.count):
        blocks.inside[cycle] = blocks.touching[cycle] = blocks.tabu_until[cycle] = 0
        blocks.seams_added[cycle] = blocks.filled[cycle] - start[cycle]
    seams = _flip(blocks, cycles, centre)
    for index in range(start[centre], blocks.filled[centre]):
        other = blocks.adjacent[index]
        is_smaller = start[other + 1] - start[other] < start[centre + 1] - start[centre]
        if is_smaller and not blocks.inside[other] and random_below(random, 2) == 0:
            seams += _flip(blocks, cycles, other)
    fewest, turn, last_gain = seams + 1, 0, 0
    while turn - last_gain <= _PATIENCE:
        if seams < fewest:
            fewest, last_gain = seams, turn
            for cycle in range(cycles.count):
                blocks.chosen[cycle] = blocks.inside[cycle]
        turn, best, least = turn + 1, -1, 2**30
        for cycle in range(cycles.count):
            added = blocks.seams_added[cycle]
            if added < least and (blocks.inside[cycle] or blocks.touching[cycle] > 0):
                is_allowed = blocks.tabu_until[cycle] < turn or seams + added < fewest
                if is_allowed and cycle != centre:
                    best, least = cycle, added
        if best >= 0:
            seams += _flip(blocks, cycles, best)
            blocks.tabu_until[best] = turn + 1 + random_below(random, _LONGEST_TABU)
