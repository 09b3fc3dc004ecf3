"""The dynamic programme layer by layer, of which each keeps only its most promising states.

A state is a set of visited stops and the last of them. Its score is its cost and an estimate of the
rest: what the stops that are left cost, and more for each that is running out of likely arcs.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from tourkit.jit import Floats, FloatTable, Ints, Longs, Struct, kernel, step
from tourkit.plugin import Run
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START, Stops

_SCALINGS, _FAINTEST = 10, 1e-4
_HEAT, _WEIGHT = 0.4, 0.75
"""The temperature, in what a stop's third arc costs above its first; and the estimate's weight."""


class _Beam(Struct):
    costs: FloatTable
    """With `inf` for the arcs that no route drives."""
    needs: Longs
    """For each stop, a bit for each that has to come before it."""
    weight: float
    entering: Floats
    leaving: Floats
    """What the arcs into and out of each stop are expected to add to the cost."""
    shares: FloatTable
    """For each stop, how likely each arc out of it is, and then each arc into it."""
    ways: Floats
    """The sum of the rows of `shares` over the stops that are left."""

    # The states that have been reached. The first `count` of these arrays are in use.
    count: int = 0
    visited: Longs
    last: Ints
    spent: Floats
    scores: Floats
    parents: Ints
    slots: Ints
    """A hash table of the states, with -1 in a free slot."""


def search(stops: Stops, width: int, run: Run) -> None:
    """Offer the best route that is found. If no state had to be dropped, that is a proof."""
    beam, is_whole = _new_beam(stops, width), True
    visited, last, spent = np.array([1 << START]), np.array([START], np.int32), np.zeros(1)
    layers = []
    for _ in range(stops.count - 1):
        if run.should_stop:
            return
        _extend(beam, visited, last, spent)
        if beam.count > width:
            kept, is_whole = beam.scores[: beam.count].argpartition(width)[:width], False
        else:
            kept = np.arange(beam.count)
        visited, last, spent = beam.visited[kept], beam.last[kept], beam.spent[kept]
        layers.append((last, beam.parents[kept]))
    if len(last):
        run.offer(stops.solution(_order(layers)))
    if is_whole and run.best is None:
        run.prove_infeasible("no order of the stops has all its arcs")
    elif is_whole and run.best is not None:
        run.offer_bound(run.best.cost)


def _order(layers: list[tuple[Ints, Ints]]) -> list[int]:
    """The stops on the way to the one state of the last layer."""
    order, state = [], 0
    for last, parents in reversed(layers):
        order.append(last[state])
        state = parents[state]
    return [START, *reversed(order)]


def _new_beam(stops: Stops, width: int) -> _Beam:
    costs, needs = np.where(stops.possible(), stops.arc_costs(), math.inf), [0] * stops.count
    for pickup, delivery in stops.precedences.requests.tolist():
        needs[delivery] |= 1 << pickup
    needs[END] = (1 << stops.count) - 1 - (1 << END)
    temperature, leaving, entering, shares = _guide(costs)
    room = width * stops.count
    return _Beam(
        costs=costs,
        needs=np.array(needs),
        weight=_WEIGHT * temperature,
        entering=entering,
        leaving=leaving,
        shares=np.hstack([shares, shares.T]),
        ways=np.empty(2 * stops.count),
        visited=np.empty(room, np.int64),
        last=np.empty(room, np.int32),
        spent=np.empty(room),
        scores=np.empty(room),
        parents=np.empty(room, np.int32),
        slots=np.empty(2 ** (2 * room).bit_length(), np.int32),
    )


def _guide(costs: FloatTable) -> tuple[float, Any, Any, Any]:
    """A temperature, what leaving and entering each stop costs, and how likely each arc is.

    The weights exp(-cost / temperature) are scaled to add up to one at each stop (Sinkhorn 1964).
    """
    leaving = _least(costs)
    entering = _least((costs - leaving[:, None]).T)
    reduced = costs - leaving[:, None] - entering
    thirds = np.sort(reduced)[:, :3]
    gaps = thirds[(thirds > 0) & (thirds < math.inf)]
    temperature = _HEAT * float(np.sort(gaps)[len(gaps) * 3 // 4]) if len(gaps) else 1.0
    shares, into = np.exp(reduced / -temperature) + 1e-12, np.ones(len(costs))
    shares[END, START] = 1
    for _ in range(_SCALINGS):
        out_of = 1 / shares.dot(into)
        into = 1 / out_of.dot(shares)
    leaving, entering = (
        leaving + temperature * np.log(out_of),
        entering + temperature * np.log(into),
    )
    return temperature, leaving, entering, shares * np.outer(out_of, into)


def _least(costs: FloatTable) -> Any:
    """Of each row, or 0 for one with no arc."""
    least = costs.min(axis=1)
    return np.where(least < math.inf, least, 0)


@kernel
def _extend(beam: _Beam, visited: Longs, last: Ints, spent: Floats) -> None:
    """Reach all the states that follow those of a layer, each in its cheapest way."""
    size, slots = len(beam.needs), 2
    while slots < len(last) * size * 2:
        slots *= 2
    for slot in range(slots):
        beam.slots[slot] = -1
    beam.count = 0
    for parent in range(len(last)):
        done, tail = visited[parent], last[parent]
        rest, likelihood = _prospects(beam, done)
        for head in range(END, size):
            is_barred = (done >> head & 1) | (beam.needs[head] & ~done)
            if is_barred or beam.costs[tail, head] == math.inf:
                continue
            cost = spent[parent] + beam.costs[tail, head]
            state = _state(beam, slots, done | 1 << head, head)
            if cost < beam.spent[state]:
                beam.spent[state], beam.parents[state] = cost, parent
                scarcity = beam.weight * math.log(beam.ways[head] / likelihood)
                beam.scores[state] = cost + rest - beam.entering[head] + scarcity


@step
def _prospects(beam: _Beam, visited: int) -> tuple[float, float]:
    """What the stops that are left should cost, and the product of their ways in and out."""
    size, ways, shares, rest, product = len(beam.needs), beam.ways, beam.shares, 0.0, 1.0
    for at in range(2 * size):
        ways[at] = _FAINTEST + (shares[END, at] if at >= size else 0.0)
    for stop in range(FIRST_PICKUP, size):
        if not visited >> stop & 1:
            rest += beam.entering[stop] + beam.leaving[stop]
            for at in range(2 * size):
                ways[at] += shares[stop, at]
    for stop in range(FIRST_PICKUP, size):
        product *= 1.0 if visited >> stop & 1 else ways[stop] * ways[size + stop]
    return rest, product * ways[END] + 1e-300


@step
def _state(beam: _Beam, slots: int, visited: int, last: int) -> int:
    """The number of a state, which is entered at a cost of `inf` if it is new."""
    key = (np.uint64(visited) * np.uint64(67) + np.uint64(last)) * np.uint64(0x9E3779B97F4A7C15)
    slot = np.int64(key >> np.uint64(36)) & (slots - 1)
    while beam.slots[slot] >= 0:
        state = beam.slots[slot]
        if beam.visited[state] == visited and beam.last[state] == last:
            return state
        slot = (slot + 1) & (slots - 1)
    state = beam.slots[slot] = beam.count
    beam.visited[state], beam.last[state], beam.spent[state] = visited, last, math.inf
    beam.count += 1
    return state
