"""Permutations, such as the successors of nodes that form several subtours. In plain Python."""

from collections.abc import Sequence


def cycles_of(successor: Sequence[int]) -> list[list[int]]:
    """Each cycle in order, from its lowest node."""
    is_seen, cycles = [False] * len(successor), []
    for node in range(len(successor)):
        cycle = []
        while not is_seen[node]:
            cycle.append(node)
            is_seen[node], node = True, successor[node]
        if cycle:
            cycles.append(cycle)
    return cycles
