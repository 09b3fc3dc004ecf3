"""The route of a small instance as an array, on which a descent can afford to try every move."""

from __future__ import annotations

import math

from tourkit.jit import Floats, FloatTable, Ints, Struct, step


class Path(Struct):
    """It runs from the start to the end, so that a closed one holds the start twice."""

    nodes: Ints
    length: int
    cost: float = math.inf


class Descent(Struct):
    """Both matrices are finite: what is impossible has a penalty."""

    drives: FloatTable
    flights: FloatTable
    tolerance: float
    """A smaller gain may be rounding."""
    path: Path
    off: Ints
    off_count: int = 0
    """So many nodes of `off` are not on the path."""
    service: Floats
    """For each of `off`, its cheapest flight."""
    loss: Floats
    """For each place on the path, what its customers would pay more without it."""


@step
def descend(descent: Descent) -> None:
    """Reverse stretches, add nodes and drop them while that gains; and set the path's cost."""
    path = descent.path
    while True:
        while _reverse_one(descent):
            pass
        flown = _serve(descent)
        if not _drop_one(descent) and not _add_one(descent):
            break
    path.cost = flown
    for place in range(1, path.length):
        path.cost += descent.drives[path.nodes[place - 1], path.nodes[place]]


@step
def cheapest_place(descent: Descent, node: int) -> tuple[int, float]:
    """The place before which a node makes the shortest detour, and that detour."""
    nodes, drives, best, least = descent.path.nodes, descent.drives, 1, math.inf
    for place in range(1, descent.path.length):
        tail, head = nodes[place - 1], nodes[place]
        detour = drives[tail, node] + drives[node, head] - drives[tail, head]
        if detour < least:
            best, least = place, detour
    return best, least


@step
def insert(path: Path, place: int, node: int) -> None:
    """Put a node before the one at a place."""
    for later in range(path.length, place, -1):
        path.nodes[later] = path.nodes[later - 1]
    path.nodes[place] = node
    path.length += 1


@step
def _reverse_one(descent: Descent) -> bool:
    """Make the first 2-opt move that gains, if there is one."""
    nodes, drives, last = descent.path.nodes, descent.drives, descent.path.length - 1
    for left in range(1, last):
        before, first = nodes[left - 1], nodes[left]
        gain = drives[before, first]
        for right in range(left + 1, last):
            node, after = nodes[right], nodes[right + 1]
            gain += drives[nodes[right - 1], node] - drives[node, nodes[right - 1]]
            made = drives[before, node] + drives[first, after]
            if gain + drives[node, after] - made > descent.tolerance:
                for inward in range((right - left + 1) // 2):
                    low, high = left + inward, right - inward
                    nodes[low], nodes[high] = nodes[high], nodes[low]
                return True
    return False


@step
def _serve(descent: Descent) -> float:
    """Fill in `service` and `loss`, and give the cost of all flights."""
    path, total = descent.path, 0.0
    for place in range(path.length):
        descent.loss[place] = 0.0
    for at in range(descent.off_count):
        launch, least, second = 0, math.inf, math.inf
        for place in range(path.length):
            flight = descent.flights[path.nodes[place], descent.off[at]]
            launch = place if flight < least else launch
            least, second = min(least, flight), min(second, max(least, flight))
        descent.service[at] = least
        descent.loss[launch] += second - least
        total += least
    return total


@step
def _drop_one(descent: Descent) -> bool:
    """Drop the node that gains the most, if any does."""
    path, drives, best, most = descent.path, descent.drives, 0, descent.tolerance
    for place in range(1, path.length - 1):
        tail, node, head = path.nodes[place - 1], path.nodes[place], path.nodes[place + 1]
        gain = drives[tail, node] + drives[node, head] - drives[tail, head] - descent.loss[place]
        for launch in range(path.length * (gain > most)):
            if gain - descent.flights[path.nodes[launch], node] > most:
                best, most = place, gain - descent.flights[path.nodes[launch], node]
    if best == 0:
        return False
    descent.off[descent.off_count] = path.nodes[best]
    descent.off_count += 1
    path.length -= 1
    for place in range(best, path.length):
        path.nodes[place] = path.nodes[place + 1]
    return True


@step
def _add_one(descent: Descent) -> bool:
    """Add the node that gains the most, if any does."""
    off, best, best_place, most = descent.off, -1, 0, descent.tolerance
    for at in range(descent.off_count):
        place, detour = cheapest_place(descent, off[at])
        gain = descent.service[at] - detour
        for other in range(descent.off_count):
            gain += max(0.0, descent.service[other] - descent.flights[off[at], off[other]])
        if gain > most:
            best, best_place, most = at, place, gain
    if best < 0:
        return False
    insert(descent.path, best_place, off[best])
    descent.off_count -= 1
    off[best] = off[descent.off_count]
    return True
