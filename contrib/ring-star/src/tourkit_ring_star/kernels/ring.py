"""The ring being searched, and the three changes of which all moves are made."""

import math
from functools import partial
from typing import Any

import numpy as np

from tourkit.jit import Floats, FloatTable, Ints, IntTable, Random, Struct, kernel, step, zeros
from tourkit.plugin import Run, Solution
from tourkit_graph.kernels.queue import Queue, new_queue, push
from tourkit_ring_star.problem import RingStar

OFF, DEPTH = -1, 8


class Plan(Struct):
    cost: float
    size: int
    order: Ints
    place: Ints
    """Each node's place in the order, or `OFF`."""
    hub: Ints
    first: Floats
    second: Floats
    """Each node's nearest on the ring, and its distances to the two nearest."""


class Ring(Struct):
    alpha: float
    lengths: FloatTable
    nearest: IntTable
    now: Plan
    kept: Plan
    queue: Queue
    """Gets the nodes around which a change may have opened a move."""
    trail: Ints
    random: Random


class RingState:
    feasible = True

    def __init__(self, problem: RingStar, solution: Solution) -> None:
        size, tour = problem.size, solution.tour
        arrays = partial(zeros, size, "order", "place", "hub", "first", "second")
        now, kept = (Plan(cost=solution.cost, size=len(tour), **arrays()) for _ in range(2))
        now.place[:] = OFF
        now.order[: len(tour)], now.place[tour] = tour, np.arange(len(tour))
        given: Any = {name: getattr(problem, name) for name in ("alpha", "lengths", "nearest")}
        given |= {"queue": new_queue(size), "trail": np.zeros(DEPTH), "random": Random(state=0)}
        self.problem, self.ring = problem, Ring(now=now, kept=kept, **given)
        for node in range(size):
            _serve(self.ring, node)
        self.keep()

    @property
    def cost(self) -> float:
        return self.ring.now.cost

    def seeded(self, run: Run) -> Ring:
        self.ring.random = Random(state=run.new_seed())
        return self.ring

    def keep(self) -> None:
        copy(self.ring.now, self.ring.kept)

    def undo(self) -> None:
        copy(self.ring.kept, self.ring.now)

    def solution(self) -> Solution:
        now = self.ring.now
        return Solution(np.roll(now.order[: now.size], -now.place[0]), int(now.cost))


@kernel
def copy(source: Plan, plan: Plan) -> None:
    plan.cost, plan.size = source.cost, source.size
    for k in range(len(plan.order)):
        plan.order[k], plan.place[k], plan.hub[k] = source.order[k], source.place[k], source.hub[k]
        plan.first[k], plan.second[k] = source.first[k], source.second[k]


@step
def beside(plan: Plan, node: int, way: int) -> int:
    """The node so many places on, or back. It may not be more than once round."""
    at = plan.place[node] + way
    return plan.order[at + plan.size if at < 0 else at - plan.size if at >= plan.size else at]


@step
def detour(ring: Ring, left: int, node: int, right: int) -> float:
    lengths = ring.lengths
    return ring.alpha * (lengths[node, left] + lengths[node, right] - lengths[left, right])


@step
def link_change(ring: Ring, added: int, dropped: int) -> float:
    """What the links would cost more with one node added and one dropped. Either may be `OFF`."""
    now, change = ring.now, 0.0
    for node in range(len(now.hub)):
        left = now.second[node] if now.hub[node] == dropped else now.first[node]
        change += (left if added == OFF else min(left, ring.lengths[added, node])) - now.first[node]
    return (10 - ring.alpha) * change


@step
def turn(ring: Ring, anchor: int, start: int, end: int) -> None:
    """Reverse the stretch from `start`, which is beside `anchor`, to `end`."""
    now, lengths = ring.now, ring.lengths
    way = 1 if beside(now, anchor, 1) == start else -1
    beyond = beside(now, end, way)
    new = lengths[anchor, end] + lengths[start, beyond]
    now.cost += ring.alpha * (new - lengths[anchor, start] - lengths[end, beyond])
    one, other = (start, end) if way == 1 else (end, start)
    count = (now.place[other] - now.place[one]) % now.size + 1
    if 2 * count > now.size:
        one, other, count = beside(now, other, 1), beside(now, one, -1), now.size - count
    for _ in range(count // 2):
        here, there = now.place[one], now.place[other]
        following, preceding = beside(now, one, 1), beside(now, other, -1)
        now.order[here], now.order[there] = other, one
        now.place[one], now.place[other] = there, here
        one, other = following, preceding


@step
def add(ring: Ring, node: int, left: int) -> None:
    now = ring.now
    now.cost += detour(ring, left, node, beside(now, left, 1)) + link_change(ring, node, OFF)
    for at in range(now.size, now.place[left], -1):
        now.order[at] = now.order[at - 1] if at > now.place[left] + 1 else node
        now.place[now.order[at]] = at
    now.size += 1
    _serve_around(ring, node)


@step
def drop(ring: Ring, node: int) -> None:
    now = ring.now
    left, right = beside(now, node, -1), beside(now, node, 1)
    now.cost += link_change(ring, OFF, node) - detour(ring, left, node, right)
    for at in range(now.place[node], now.size - 1):
        now.order[at] = now.order[at + 1]
        now.place[now.order[at]] = at
    now.place[node], now.size = OFF, now.size - 1
    push(ring.queue, left)
    push(ring.queue, right)
    _serve_around(ring, node)


@step
def _serve_around(ring: Ring, changed: int) -> None:
    for rank in range(len(ring.now.hub)):
        node = ring.nearest[changed, rank]
        if ring.lengths[changed, node] <= ring.now.second[node]:
            _serve(ring, node)
            push(ring.queue, node)


@kernel
def _serve(ring: Ring, node: int) -> None:
    now = ring.now
    now.hub[node], now.second[node] = OFF, math.inf
    for rank in range(len(now.hub)):
        other = ring.nearest[node, rank]
        if now.place[other] != OFF and now.hub[node] == OFF:
            now.hub[node], now.first[node] = other, ring.lengths[node, other]
        elif now.place[other] != OFF:
            now.second[node] = ring.lengths[node, other]
            return
