"""The ring being searched, and the changes of which all moves are made."""

import numpy as np

from tourkit.jit import FloatTable, IntTable, Random, Struct, kernel, step
from tourkit.plugin import Run, Solution
from tourkit_graph.kernels.queue import Queue, new_queue, push
from tourkit_graph.kernels.undo_log import UndoLog, keep, new_undo_log, undo, write
from tourkit_ring_star.problem import RingStar

NONE = -1


class Ring(Struct):
    alpha: float
    lengths: FloatTable
    nearest: IntTable
    cost: float
    size: int
    kept_cost: float = 0.0
    kept_size: int = 0
    links: UndoLog
    """Two a node: its predecessor and successor. Off the ring, both are the node itself."""
    hubs: UndoLog
    """Two a node: its nearest on the ring, and its second nearest if there is one."""
    queue: Queue
    """Gets the nodes around which a change may have opened a move."""
    random: Random


class RingState:
    feasible = True

    def __init__(self, problem: RingStar, solution: Solution) -> None:
        tour, links = solution.tour, np.arange(problem.size).repeat(2)
        links[2 * tour], links[2 * tour + 1] = np.roll(tour, 1), np.roll(tour, -1)
        self.problem = problem
        self.ring = Ring(
            alpha=problem.alpha,
            lengths=problem.lengths,
            nearest=problem.nearest,
            cost=solution.cost,
            size=len(tour),
            links=new_undo_log(links),
            hubs=new_undo_log(links),
            queue=new_queue(problem.size),
            random=Random(state=0),
        )
        for node in range(problem.size):
            _serve(self.ring, node)
        self.keep()

    @property
    def cost(self) -> float:
        return self.ring.cost

    def seeded(self, run: Run) -> Ring:
        self.ring.random = Random(state=run.new_seed())
        return self.ring

    def keep(self) -> None:
        settle(self.ring, True)

    def undo(self) -> None:
        settle(self.ring, False)

    def solution(self) -> Solution:
        tour, successors = [0], self.ring.links.values[1::2].tolist()
        while successors[tour[-1]] != 0:
            tour.append(successors[tour[-1]])
        return Solution(np.array(tour), int(self.cost))


@kernel
def settle(ring: Ring, keeps: bool) -> None:
    """Keep the changes since the last call, or undo them."""
    for log in (ring.links, ring.hubs):
        if keeps:
            keep(log)
        else:
            undo(log)
    ring.cost = ring.kept_cost = ring.cost if keeps else ring.kept_cost
    ring.size = ring.kept_size = ring.size if keeps else ring.kept_size


@step
def beside(ring: Ring, node: int, forward: bool) -> int:
    """A node's successor if `forward`, and else its predecessor."""
    return ring.links.values[2 * node + forward]


@step
def is_off(ring: Ring, node: int) -> bool:
    """Whether a node is off the ring."""
    return node != 0 and beside(ring, node, True) == node


@step
def detour(ring: Ring, left: int, node: int, right: int) -> float:
    """What a node adds to the ring between two others."""
    lengths = ring.lengths
    return ring.alpha * (lengths[node, left] + lengths[node, right] - lengths[left, right])


@step
def link_change(ring: Ring, added: int, dropped: int) -> float:
    """What the links would cost more with one node added and one dropped. Either may be `NONE`."""
    lengths, hubs, change = ring.lengths, ring.hubs.values, 0.0
    for node in range(len(lengths)):
        if added != NONE or hubs[2 * node] == dropped:
            link = lengths[hubs[2 * node + (hubs[2 * node] == dropped)], node]
            link = link if added == NONE else min(link, lengths[added, node])
            change += link - lengths[hubs[2 * node], node]
    return (10 - ring.alpha) * change


@step
def join(ring: Ring, tail: int, head: int) -> None:
    """Give a node another successor, and count that."""
    old = beside(ring, tail, True)
    ring.cost += ring.alpha * (ring.lengths[tail, head] - ring.lengths[tail, old])
    write(ring.links, 2 * tail + 1, head)
    write(ring.links, 2 * head, tail)


@step
def flip(ring: Ring, before: int, end: int) -> None:
    """Reverse the stretch that follows one node and ends at another."""
    node, head = beside(ring, before, True), beside(ring, end, True)
    for changed in (before, node, end, head):
        push(ring.queue, changed)
    while head != end:
        following = beside(ring, node, True)
        join(ring, node, head)
        node, head = following, node
    join(ring, before, end)


@step
def toggle(ring: Ring, node: int, left: int) -> None:
    """Add a node after `left`, or drop it from there. Serve anew those to whom it is near."""
    adds, right = is_off(ring, node), beside(ring, left, True)
    right = right if adds else beside(ring, node, True)
    ring.cost += link_change(ring, node, NONE) if adds else link_change(ring, NONE, node)
    ring.size += 1 if adds else -1
    join(ring, left, node if adds else right)
    join(ring, node, right if adds else node)
    push(ring.queue, left)
    push(ring.queue, right)
    for rank in range(len(ring.lengths)):
        other = ring.nearest[node, rank]
        second = ring.hubs.values[2 * other + 1]
        if ring.size <= 2 or ring.lengths[node, other] <= ring.lengths[second, other]:
            _serve(ring, other)
            push(ring.queue, other)


@kernel
def _serve(ring: Ring, node: int) -> None:
    """Find a node's two hubs."""
    found = 0
    for rank in range(len(ring.lengths)):
        if not is_off(ring, ring.nearest[node, rank]):
            write(ring.hubs, 2 * node + found, ring.nearest[node, rank])
            found += 1
            if found == 2:
                return
