"""Random instances of the competition's two kinds. Each has a tour."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import component, lazy_imports, param

if TYPE_CHECKING:
    from numpy.random import Generator as Rng

    from tourkit_trigger_arc.network import Array

with lazy_imports():
    import numpy as np
    from scipy import spatial

_RELATIONS = "How many relations. By default, as the competition's instances of this size have."


@component("dense", problems=["trigger_arc"], source="MESS 2024")
class Dense:
    """Random arcs that cost from 5 to 10, and relations that change that by a large share."""

    density: float = param(0.75, "The share of all arcs that exist.", low=0, high=1)
    strength: float = param(
        0.25, "The largest share by which a relation changes a cost.", low=0, high=1
    )
    relations: int | None = param(None, _RELATIONS, low=0, high=9_000_000)

    def generate(self, nodes: int, rng: Rng) -> str:
        arcs = _with_tour(
            np.argwhere(rng.random((nodes, nodes)) < self.density), rng.permutation(nodes)
        )
        costs = rng.uniform(5, 10, len(arcs))
        pairs = _pairs(
            len(arcs), nodes * len(arcs) if self.relations is None else self.relations, rng
        )
        factors = rng.uniform(1 - self.strength, 1 + self.strength, len(pairs))
        return _text(nodes, arcs, costs, pairs, costs[pairs[:, 1]] * factors)


@component("sparse", problems=["trigger_arc"], source="MESS 2024")
class Sparse:
    """Arcs of cost 1 from each random point to its nearest, and relations from 0.9 to 1.19."""

    degree: int = param(7, "The arcs out of each node.", low=1, high=1000)
    relations: int | None = param(None, _RELATIONS, low=0, high=9_000_000)

    def generate(self, nodes: int, rng: Rng) -> str:
        points = rng.random((nodes, 2))
        ranks = range(1, min(self.degree + 1, nodes) + 1)
        near = np.asarray(spatial.KDTree(points).query(points, ranks)[1])
        strips = (points[:, 0] * np.sqrt(nodes / 3)).astype(int)
        snake = np.lexsort((points[:, 1] * (-1) ** strips, strips))
        arcs = _with_tour(np.column_stack([near[:, 0].repeat(near.shape[1]), near.ravel()]), snake)
        count = min(nodes, 120) * len(arcs) if self.relations is None else self.relations
        pairs = _pairs(len(arcs), count, rng)
        return _text(nodes, arcs, np.ones(len(arcs)), pairs, rng.uniform(0.9, 1.19, len(pairs)))


def _with_tour(arcs: Array, tour: Array) -> Array:
    arcs = np.unique(np.vstack([arcs, np.column_stack([tour, np.roll(tour, -1)])]), axis=0)
    return arcs[arcs[:, 0] != arcs[:, 1]]


def _pairs(arcs: int, count: int, rng: Rng) -> Array:
    """Different pairs of a trigger and another arc, as many as there are at most."""
    every = arcs * (arcs - 1)
    chosen = np.sort(rng.choice(every, min(count, every), replace=False))
    triggers, others = np.divmod(chosen, max(arcs - 1, 1))
    return np.column_stack([triggers, others + (others >= triggers)])


def _text(nodes: int, arcs: Array, costs: Array, pairs: Array, new_costs: Array) -> str:
    names = [f"{number} {tail} {head}" for number, (tail, head) in enumerate(arcs.tolist())]
    relations = zip(*pairs.T.tolist(), new_costs.tolist(), strict=True)
    lines = [
        f"{nodes} {len(arcs)} {len(pairs)}",
        *(f"{name} {cost:.2f}" for name, cost in zip(names, costs.tolist(), strict=True)),
        *(f"{k} {names[a]} {names[b]} {cost:.2f}" for k, (a, b, cost) in enumerate(relations)),
    ]
    return "\n".join(lines) + "\n"
