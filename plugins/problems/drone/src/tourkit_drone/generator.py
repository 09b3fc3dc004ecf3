"""Random instances like Romero's."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from tourkit.plugin import component, lazy_imports, param
from tourkit_drone.readers import HEADINGS

if TYPE_CHECKING:
    from numpy.random import Generator as Rng

    from tourkit_drone.networks import Array

with lazy_imports():
    import numpy as np
    from scipy import spatial


@component("delaunay", problems=["drone"], source="Romero 2022")
class Delaunay:
    """Points in a square, joined both ways by the edges of their Delaunay triangulation.

    Each cost is the distance with noise of its own, and for the drone times a factor.
    """

    side: int = param(1000, "The side of the square.", low=1, high=10**9)
    drone_factor: float = param(
        0.25, "The drone's cost for each unit of distance.", low=0, high=100
    )
    noise: float = param(0.2, "The share by which a cost may stray, either way.", low=0, high=1)
    in_range: float = param(0.8, "The share of the flights that are in range.", low=0, high=1)
    closed: bool = param(False, "Whether the truck returns to its start.")

    def generate(self, nodes: int, rng: Rng) -> str:
        points = rng.random((nodes, 2)) * self.side
        edges = _edges(points)
        arcs = np.concatenate([edges, edges[:, ::-1]])
        lengths = np.linalg.norm(points[arcs[:, 0]] - points[arcs[:, 1]], axis=1)
        noisy = lengths * rng.uniform(1 - self.noise, 1 + self.noise, (2, len(arcs)))
        truck, drone = np.maximum(np.rint(noisy * [[1], [self.drone_factor]]), 1).astype(np.int64)
        flights = np.sort(drone[: len(edges)] + drone[len(edges) :])
        limit = np.append(0, flights)[round(self.in_range * len(edges))]
        start, end = np.resize(rng.permutation(nodes)[: 1 if self.closed else 2], 2) + 1
        lines = [
            HEADINGS[0],
            f"{nodes} {len(arcs)} {start} {end} {limit} drone_routing",
            HEADINGS[1],
            *(f"{node} {x:.7g} {y:.7g}" for node, (x, y) in enumerate(points.tolist(), 1)),
            HEADINGS[2],
            *(
                " ".join(map(str, row))
                for row in np.column_stack([arcs + 1, truck, drone]).tolist()
            ),
        ]
        return "\n".join(lines) + "\n"


def _edges(points: Array) -> Array:
    if len(points) <= 3:
        return np.array(list(combinations(range(len(points)), 2)), np.int64).reshape(-1, 2)
    sides = spatial.Delaunay(points).simplices[:, [[0, 1], [1, 2], [0, 2]]].reshape(-1, 2)
    return np.unique(np.sort(sides, axis=1), axis=0)
