"""Where to draw nodes."""

from __future__ import annotations

import heapq
import math
from typing import TYPE_CHECKING, Any

from tourkit.plugin import lazy_imports
from tourkit_graph._costs import Costs, PointCosts

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

    from tourkit_graph import _schematic

_LANDMARKS = 20


def layout(costs: Costs, display: NDArray[Any] | None = None) -> NDArray[Any]:
    """An x and a y for each node but a hub: from its point, from `display`, or from the matrix.

    Positions from a matrix, like those of `arc_layout`, give their `Layer` a caveat.
    """
    costs = costs.plain
    if (degrees := costs.degrees) is not None:
        return _map(*degrees.T)
    if isinstance(costs, PointCosts):
        return costs.points[:, :2]
    return _classical_scaling(costs) if display is None else display[:, :2]


def arc_layout(
    size: int, tails: NDArray[Any], heads: NDArray[Any], lengths: NDArray[Any]
) -> NDArray[Any]:
    """An x and a y for each node of bare arcs, by scaling the distances from a few landmarks."""
    links: list[list[tuple[int, float]]] = [[] for _ in range(size)]
    for tail, head, length in zip(tails.tolist(), heads.tolist(), lengths.tolist(), strict=True):
        links[tail].append((head, length))
        links[head].append((tail, length))
    landmarks = np.linspace(0, size - 1, _LANDMARKS).astype(int).tolist()
    distances = np.array([_distances(links, landmark) for landmark in landmarks])
    squared = np.square(np.minimum(distances, distances[distances < np.inf].max()))
    centred = squared.mean(0) + squared.mean(1)[:, None] - squared.mean() - squared
    _, spreads, axes = np.linalg.svd(centred, full_matrices=False)
    return _made_up(axes.T * np.sqrt(spreads), [0, 1])


def _distances(links: list[list[tuple[int, float]]], source: int) -> list[float]:
    distances, waiting = [math.inf] * len(links), [(0.0, source)]
    while waiting:
        distance, node = heapq.heappop(waiting)
        if distance < distances[node]:
            distances[node] = distance
            for other, length in links[node]:
                heapq.heappush(waiting, (distance + length, other))
    return distances


def _map(latitude: NDArray[Any], longitude: NDArray[Any]) -> NDArray[Any]:
    """True to scale at the middle latitude, and cut open where there are no nodes."""
    meridians = np.sort(longitude % 360)
    west = np.roll(meridians, -1)[np.diff(meridians, append=meridians[0] + 360).argmax()]
    east = (longitude % 360 - west) % 360 + (west + 180) % 360 - 180
    return np.column_stack([east * max(np.cos(np.radians(latitude.mean())), 0.05), latitude])


def _classical_scaling(costs: Costs) -> NDArray[Any]:
    distances = np.clip(costs.matrix(), 0, costs.largest) / (costs.largest or 1)
    squared = np.square(distances + distances.T)
    centred = squared.mean(0) + squared.mean(1)[:, None] - squared.mean() - squared
    spreads, axes = np.linalg.eigh(centred)
    return _made_up(axes * np.sqrt(np.abs(spreads)), [-1, -2])


def _made_up(space: NDArray[Any], widest: list[int]) -> NDArray[Any]:
    return space.take(widest, axis=1, mode="wrap").view(_schematic.Schematic)
