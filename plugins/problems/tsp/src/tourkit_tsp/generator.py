"""Random instances, as TSPLIB text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit import InputError
from tourkit.plugin import component, lazy_imports, param
from tourkit_formats.tsplib import matrix_text, points_text

if TYPE_CHECKING:
    from numpy.random import Generator as Rng

with lazy_imports():
    import numpy as np

_SIDE = "The side of the square."
_LARGEST_MATRIX = 5000
_MOST_POINTS = 10_000_000 - 6
"""Readers take ten million lines, and six go to keywords."""


def _require_readable(points: int) -> None:
    if points > _MOST_POINTS:
        raise InputError(f"a file of more than {_MOST_POINTS:,} points could not be read back")


@component("uniform", problems=["tsp"])
class Uniform:
    """Points spread evenly over a square."""

    side: int = param(1_000_000, _SIDE, low=1, high=10**14)

    def generate(self, nodes: int, rng: Rng) -> str:
        _require_readable(nodes)
        return points_text(f"uniform{nodes}", rng.integers(0, self.side, (nodes, 2)))


@component("clumps", problems=["tsp"], source="Johnson and McGeoch 2002")
class Clumps:
    """Points in normally distributed clumps, whose centres are spread evenly over a square."""

    side: int = param(1_000_000, _SIDE, low=1, high=10**14)
    size: int = param(100, "The mean number of points in a clump.", low=1)

    def generate(self, nodes: int, rng: Rng) -> str:
        _require_readable(nodes)
        centres = rng.integers(0, self.side, (max(1, nodes // self.size), 2))
        points = rng.normal(rng.choice(centres, nodes), self.side / nodes**0.5)
        return points_text(f"clumps{nodes}", points.round().astype(np.int64))


@component("matrix", problems=["tsp"])
class RandomMatrix:
    """Independent random costs."""

    largest: int = param(1000, "The largest cost.", low=1, high=10**15)
    symmetric: bool = param(False, "Whether both directions cost the same.")

    def generate(self, nodes: int, rng: Rng) -> str:
        if nodes > _LARGEST_MATRIX:
            raise InputError(f"a generated matrix has at most {_LARGEST_MATRIX} nodes")
        upper, lower = np.triu(rng.integers(1, self.largest + 1, (2, nodes, nodes)), k=1)
        return matrix_text(f"matrix{nodes}", upper + (upper if self.symmetric else lower).T)
