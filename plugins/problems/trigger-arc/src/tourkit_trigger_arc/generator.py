"""Random instances of the competition's two kinds. Each has a tour."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from tourkit import InputError
from tourkit.plugin import component, lazy_imports, param

if TYPE_CHECKING:
    from numpy.random import Generator as Rng

    from tourkit_trigger_arc.network import Array

with lazy_imports():
    import numpy as np
    from scipy import spatial

_RELATIONS = "How many relations. By default as in the competition, which has at most 4.5 million."
_USUAL_RELATIONS = 4_500_000
_MOST_DENSE_NODES, _MOST_NODES, _MOST_ARCS = 5000, 1_000_000, 5_000_000
_MOST_LINES, _MOST_BYTES = 10_000_000, 2**29
"""What a file may have, if it is to be read again."""
_CHUNK = 100_000


@component("dense", problems=["trigger_arc"], source="MESS 2024")
class Dense:
    """Random arcs that cost from 5 to 10, and relations that change that by a large share."""

    density: float = param(0.75, "The share of all arcs that exist.", low=0, high=1)
    strength: float = param(
        0.25, "The largest share by which a relation changes a cost.", low=0, high=1
    )
    relations: int | None = param(None, _RELATIONS, low=0, high=9_000_000)

    def generate(self, nodes: int, rng: Rng) -> str:
        _require_at_most(nodes, _MOST_DENSE_NODES, "nodes", "choose --generator sparse")
        expected = round(self.density * nodes * (nodes - 1))
        _require_at_most(expected, _MOST_ARCS, "arcs", "lower the density, or choose sparse")
        arcs = _with_tour(
            np.argwhere(rng.random((nodes, nodes)) < self.density), rng.permutation(nodes)
        )
        costs = rng.uniform(5, 10, len(arcs))
        pairs = _pairs(len(arcs), _count(self.relations, nodes, len(arcs), nodes), rng)
        factors = rng.uniform(1 - self.strength, 1 + self.strength, len(pairs))
        return _text(nodes, arcs, costs, pairs, costs[pairs[:, 1]] * factors)


@component("sparse", problems=["trigger_arc"], source="MESS 2024")
class Sparse:
    """Arcs of cost 1 from each random point to its nearest, and relations from 0.9 to 1.19."""

    degree: int = param(7, "The arcs out of each node.", low=1, high=1000)
    relations: int | None = param(None, _RELATIONS, low=0, high=9_000_000)

    def generate(self, nodes: int, rng: Rng) -> str:
        _require_at_most(nodes, _MOST_NODES, "nodes", "ask for fewer")
        expected = nodes * min(self.degree, nodes - 1)
        _require_at_most(expected, _MOST_ARCS, "arcs", "lower the degree")
        points = rng.random((nodes, 2))
        ranks = range(1, min(self.degree + 1, nodes) + 1)
        near = np.asarray(spatial.KDTree(points).query(points, ranks)[1])
        strips = (points[:, 0] * np.sqrt(nodes / 3)).astype(int)
        snake = np.lexsort((points[:, 1] * (-1) ** strips, strips))
        arcs = _with_tour(np.column_stack([near[:, 0].repeat(near.shape[1]), near.ravel()]), snake)
        count = _count(self.relations, nodes, len(arcs), min(nodes, 120))
        pairs = _pairs(len(arcs), count, rng)
        return _text(nodes, arcs, np.ones(len(arcs)), pairs, rng.uniform(0.9, 1.19, len(pairs)))


def _require_at_most(count: int, most: int, what: str, advice: str) -> None:
    if count > most:
        raise InputError(f"that makes {count:,} {what}, and the most is {most:,}; {advice}")


def _count(asked: int | None, nodes: int, arcs: int, for_each_arc: int) -> int:
    """How many relations to make. The file has to stay within what can be read."""
    arc_bytes, cost_bytes = len(f"{arcs} {nodes} {nodes} "), len("10.00\n")
    relation_bytes = len(f"{_MOST_LINES - 1} ") + 2 * arc_bytes + cost_bytes
    spare_bytes = _MOST_BYTES - (arcs + 2) * (arc_bytes + cost_bytes)
    room = min(_MOST_LINES - 1 - arcs, spare_bytes // relation_bytes)
    if asked is None:
        return min(for_each_arc * arcs, _USUAL_RELATIONS, room)
    _require_at_most(asked, room, "relations", "a larger file could not be read")
    return asked


def _with_tour(arcs: Array, tour: Array) -> Array:
    """The arcs and those of a tour, sorted, with no loop and none twice."""
    keys = np.append(arcs[:, 0] * len(tour) + arcs[:, 1], tour * len(tour) + np.roll(tour, -1))
    keys.sort()
    arcs = np.column_stack(np.divmod(keys[np.diff(keys, prepend=-1) > 0], len(tour)))
    return arcs[arcs[:, 0] != arcs[:, 1]]


def _pairs(arcs: int, count: int, rng: Rng) -> Array:
    """Different pairs of a trigger and another arc, as many as there are at most."""
    every = arcs * (arcs - 1)
    chosen = np.sort(rng.choice(every, min(count, every), replace=False, shuffle=False))
    triggers, others = np.divmod(chosen, max(arcs - 1, 1))
    return np.column_stack([triggers, others + (others >= triggers)])


def _text(nodes: int, arcs: Array, costs: Array, pairs: Array, new_costs: Array) -> str:
    names = [f"{number} {tail} {head}" for number, (tail, head) in enumerate(_rows(*arcs.T))]
    text = io.StringIO()
    text.write(f"{nodes} {len(arcs)} {len(pairs)}\n")
    text.writelines(f"{name} {cost:.2f}\n" for name, cost in zip(names, costs, strict=True))
    for number, (trigger, target, cost) in enumerate(_rows(*pairs.T, new_costs)):
        text.write(f"{number} {names[trigger]} {names[target]} {cost:.2f}\n")
    return text.getvalue()


def _rows(*columns: Array) -> Iterator[tuple[Any, ...]]:
    """Rows of Python's numbers, of which millions at once would fill the memory."""
    for first in range(0, len(columns[0]), _CHUNK):
        yield from zip(*(each[first : first + _CHUNK].tolist() for each in columns), strict=True)
