"""Paths from the start to the end that need no search."""

from __future__ import annotations

import heapq
from typing import TYPE_CHECKING

import numpy as np

from tourkit_graph.kernels.hilbert import hilbert_order

if TYPE_CHECKING:
    from tourkit_drone.networks import Array
    from tourkit_drone.problem import Drone
    from tourkit_drone.search.roads import Roads


def curve_path(problem: Drone, nodes: Array) -> Array:
    """Among points: from the start to the end through some nodes, along a space-filling curve."""
    assert problem.costs is not None
    stops = np.union1d(nodes, [problem.start])
    stops = stops[hilbert_order(problem.costs.embedding[stops])]
    stops = np.roll(stops, -int(np.argmax(stops == problem.start)))
    return stops if problem.is_closed else np.append(stops[stops != problem.end], problem.end)


def first_path(problem: Drone, roads: Roads) -> Array:
    """A chain adds only nodes near the path, so among points it begins with all that it needs."""
    if problem.costs is None:
        return _shortest_path(roads)
    return curve_path(problem, np.flatnonzero(~problem.flyable))


def _shortest_path(roads: Roads) -> Array:
    """From the start to the end, by Dijkstra's method. If there is no way, just the start."""
    first, heads, weights = (
        each.tolist() for each in (roads.onward.first, roads.onward.nodes, roads.onward.weights)
    )
    before: dict[int, int] = {}
    waiting = [(0.0, roads.start, roads.start)]
    while waiting and roads.end not in before:
        distance, node, tail = heapq.heappop(waiting)
        if node not in before:
            before[node] = tail
            for arc in range(first[node], first[node + 1]):
                heapq.heappush(waiting, (distance + weights[arc], heads[arc], node))
    path = [roads.end if roads.end in before else roads.start]
    while path[-1] != roads.start:
        path.append(before[path[-1]])
    return np.array(path[::-1])
