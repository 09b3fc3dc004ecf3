"""AB-cycles: closed walks that take turns between edges only tour A has and edges only B has."""

import numpy as np

from tourkit.jit import Ints, IntTable, Random, Struct, random_below, step
from tourkit_eax._members import Members


class Cycles(Struct):
    count: int = 0
    start: Ints
    nodes: Ints
    """Cycle c is `start[c]` to `start[c + 1]` of these. Its first edge is one of A's."""

    differing: Ints
    unused: IntTable
    """For a node: the ends of two edges of A and two of B that no walk has taken yet, or -1."""
    walk: Ints
    met_at: IntTable
    """Where in the walk a node last stood, at an even and at an odd place."""


def new_cycles(size: int) -> Cycles:
    return Cycles(
        start=np.zeros(size + 2, np.int32),
        nodes=np.empty(2 * size, np.int32),
        differing=np.empty(size + 1, np.int32),
        unused=np.empty((size, 4), np.int32),
        walk=np.empty(2 * size + 1, np.int32),
        met_at=np.zeros((size, 2), np.int32),
    )


@step
def decompose(
    cycles: Cycles, population: Members, a: int, b: int, most: int, random: Random
) -> None:
    """Find up to `most` cycles, by random walks that are cut wherever they meet themselves."""
    unused, walk, met_at, differing = cycles.unused, cycles.walk, cycles.met_at, cycles.differing
    starts, place, cycles.count = _compare(cycles, population, a, b), 0, 0
    while cycles.count < most:
        if place == 0:
            if starts == 0:
                return
            pick = random_below(random, starts)
            if unused[differing[pick], 0] < 0:
                starts -= 1
                differing[pick] = differing[starts]
                continue
            walk[0], met_at[differing[pick], 0] = differing[pick], 0
        node, column = walk[place], 2 * (place & 1)
        has_two = unused[node, column + 1] >= 0
        following = unused[node, column + (has_two & (random_below(random, 2) == 0))]
        _take(cycles, node, column, following)
        _take(cycles, following, column, node)
        place += 1
        earlier, walk[place] = met_at[following, place & 1], following
        if earlier < place and walk[earlier] == following and (place - earlier) & 1 == 0:
            first = cycles.start[cycles.count]
            for offset in range(place - earlier):
                cycles.nodes[first + offset] = walk[earlier + (earlier & 1) + offset]
            cycles.count += 1
            cycles.start[cycles.count], place = first + place - earlier, earlier
        else:
            met_at[following, place & 1] = place


@step
def _compare(cycles: Cycles, population: Members, a: int, b: int) -> int:
    """List the nodes whose edges differ, with those edges, and return how many they are."""
    links, count = population.links, 0
    for node in range(population.nodes):
        cycles.differing[count] = node
        lower = links[a, 2 * node] ^ links[b, 2 * node]
        count += (lower | (links[a, 2 * node + 1] ^ links[b, 2 * node + 1])) != 0
    for index in range(count):
        node = cycles.differing[index]
        for column in range(0, 4, 2):
            own, other = (a, b) if column == 0 else (b, a)
            low, high = links[own, 2 * node], links[own, 2 * node + 1]
            low_shared = (low == links[other, 2 * node]) | (low == links[other, 2 * node + 1])
            high_shared = (high == links[other, 2 * node]) | (high == links[other, 2 * node + 1])
            cycles.unused[node, column] = low + (high - low) * low_shared
            cycles.unused[node, column + 1] = high - (high + 1) * (low_shared | high_shared)
    return count


@step
def _take(cycles: Cycles, node: int, column: int, other: int) -> None:
    """Use up one of a node's edges that the other parent lacks."""
    unused = cycles.unused
    # Of two ends, the sum less the taken one is the other; of one end and -1, it is -1.
    unused[node, column] += unused[node, column + 1] - other
    unused[node, column + 1] = -1
