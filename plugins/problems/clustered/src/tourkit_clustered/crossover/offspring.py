"""A member of a population gives way to the best of its children with another."""

from __future__ import annotations

from tourkit.jit import kernel, step
from tourkit_clustered.crossover.ab_cycles import Assembly, align, assemble, find_cycles
from tourkit_clustered.search.node_choice import Chooser, choose_marked, mark, unmark_all
from tourkit_clustered.search.ring import Ring, is_border, keep, link, undo


@kernel
def recombine(assembly: Assembly, chooser: Chooser, donor: Ring, children: int) -> None:
    """Turn the chooser's ring into the child that gains the most for each new edge, if any does."""
    ring = chooser.ring
    align(assembly, ring, donor)
    length, merit, best, best_seed = ring.length, 0.0, -1, 0
    for at in range(min(find_cycles(assembly), children)):
        start, seed = assembly.starts[at], chooser.random.state
        changes = _become_child(assembly, chooser, start)
        if changes > 0 and (length - ring.length) / changes > merit:
            merit, best, best_seed = (length - ring.length) / changes, start, seed
        undo(ring)
    if best >= 0:
        # The same draws make the same child again.
        chooser.random.state = best_seed
        _become_child(assembly, chooser, best)
        for each in range(ring.size):
            mark(chooser, each)
        choose_marked(chooser)
        keep(ring)


@step
def _become_child(assembly: Assembly, chooser: Chooser, start: int) -> int:
    """Relink the ring, and choose anew around its new edges. Count those; 0 if it is no tour."""
    ring, port, changes, borders = chooser.ring, 1, 0, 0
    if not assemble(assembly, ring, start):
        return 0
    unmark_all(chooser)
    for _ in range(ring.size):
        tail, head = port >> 1, assembly.child[port] >> 1
        if ring.after[tail] != head:
            link(ring, tail, head)
        if assembly.child[port] != assembly.own[port]:
            changes += 1
            mark(chooser, tail)
            mark(chooser, head)
        if ring.visited > 1:
            borders += is_border(ring, tail, head)
        port = assembly.child[port] ^ 1
    if borders > ring.visited:
        return 0
    choose_marked(chooser)
    return changes
