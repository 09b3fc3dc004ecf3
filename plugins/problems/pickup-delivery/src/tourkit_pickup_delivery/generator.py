"""Random instances, as text in two of the benchmark formats."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit import InputError
from tourkit.plugin import component, lazy_imports, param

if TYPE_CHECKING:
    from numpy.random import Generator as Rng

with lazy_imports():
    import numpy as np

_MOST_POINTS, _LARGEST_MATRIX = 5_000_000, 5000


@component("uniform", problems=["pickup_delivery"], source="Dumitrescu et al. 2010")
class Uniform:
    """A depot and requests spread evenly over a square. An even number of nodes is rounded up."""

    side: int = param(1000, "The side of the square.", low=1, high=10**14)
    reach: float = param(
        1.0, "How far a delivery may lie from its pickup along each axis, in sides.", low=0, high=1
    )

    def generate(self, nodes: int, rng: Rng) -> str:
        if nodes > _MOST_POINTS:
            raise InputError(f"a generated instance has at most {_MOST_POINTS:,} nodes")
        count, reach = nodes // 2, round(self.reach * self.side)
        depot, pickups = np.split(rng.integers(0, self.side + 1, (count + 1, 2)), [1])
        low, high = np.maximum(pickups - reach, 0), np.minimum(pickups + reach, self.side)
        points = np.vstack([depot, pickups, rng.integers(low, high + 1)]).tolist()
        roles = [f" 0 {count + 2 + request}" for request in range(count)]
        roles += [f" 1 {2 + request}" for request in range(count)]
        rows = enumerate(zip(points, ["", *roles], strict=True), start=1)
        lines = [f"{row} {x} {y}{role}" for row, ((x, y), role) in rows]
        return "\n".join([str(len(points)), *lines, "-999", ""])


@component("matrix", problems=["pickup_delivery"])
class RandomMatrix:
    """Independent random costs, which differ by direction."""

    largest: int = param(1000, "The largest cost.", low=1, high=10**15)
    open: bool = param(False, "Whether the route may stop at its last delivery.")

    def generate(self, nodes: int, rng: Rng) -> str:
        if nodes > _LARGEST_MATRIX:
            raise InputError(f"a generated matrix has at most {_LARGEST_MATRIX} nodes")
        size = nodes | 1
        matrix = rng.integers(1, self.largest + 1, (size, size))
        np.fill_diagonal(matrix, 0)
        matrix[:, 0] *= not self.open
        lines = [" ".join(map(str, row.tolist())) for row in matrix]
        return "\n".join([f"GRUBHUB: matrix{size}", f"DIMENSION: {size}", *lines, ""])
