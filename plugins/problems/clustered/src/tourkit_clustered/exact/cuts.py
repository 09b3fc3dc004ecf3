"""Generalized subtour cuts (Fischetti, Salazar and Toth 1997), over sets and not single nodes.

A tour that visits one set inside a group S of nodes, and another outside it, crosses its border:

    x(border of S) + 2 y(first set outside S) + 2 y(second set inside S) >= 2.

The left side is a cut in a network that feeds each node of the first set by twice its `y`, and
drains those of the second. By the degree rows, the row is written over the links inside S.
"""

from __future__ import annotations

import numpy as np

from tourkit.jit import Ints, IntTable, Struct, kernel, step
from tourkit.linear import Rows, Vector
from tourkit_clustered.exact.models import SetModel
from tourkit_graph.kernels.flows import Network, min_cut, new_network

_ENOUGH = 2 - 1e-4
_MOST_CUTS = 150


class Found(Struct):
    """Cut `k` has the nodes that are marked in row `k` of `sides`, and a pair of sets."""

    nodes: int
    sets: int
    count: int = 0
    sides: IntTable
    pairs: IntTable


def subtours(model: SetModel, point: Vector) -> Rows:
    """Try all pairs of sets, but stop at a set with a whole node: that parts from every cut."""
    problem, visits = model.problem, np.maximum(model.y.at(point), 0)
    size, sets, set_of = problem.size, len(problem.sets), problem.sets.of
    tails, heads, values = model.support(point)
    held = np.flatnonzero(visits > 1e-9)
    network = new_network(
        size + 2 * sets,
        np.concatenate([tails, heads, size + set_of[held], held]),
        np.concatenate([heads, tails, held, size + sets + set_of[held]]),
        np.concatenate([values, values, 2 * visits[held], 2 * visits[held]]),
        directed=True,
    )
    found = Found(
        nodes=size,
        sets=sets,
        sides=np.zeros((_MOST_CUTS, size), np.int32),
        pairs=np.zeros((_MOST_CUTS, 2), np.int32),
    )
    fullest = np.maximum.reduceat(visits[problem.sets.members], problem.sets.first[:-1])
    roots = np.argsort(-fullest, kind="stable").astype(np.int32)
    for rank, root in enumerate(roots.tolist()):
        _part(network, found, root, roots[rank + 1 :])
        if fullest[root] > 1 - 1e-7 or found.count > 0:
            break
    return _rows(model, found, visits).violated(point) if found.count else Rows.join()


def fans(model: SetModel, point: Vector) -> Rows:
    """The links between a node and one set carry no more than the node's `y`."""
    problem, (tails, heads, values) = model.problem, model.support(point)
    set_of, sets = problem.sets.of.astype(np.int64), len(problem.sets)
    ends, others = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    keys, fan_of = np.unique(ends * sets + set_of[others], return_inverse=True)
    loads = np.bincount(fan_of, np.concatenate([values, values]), len(keys))
    broken = keys[loads > model.y.at(point)[keys // sets] + 1e-4]
    if sets < 3 or len(broken) == 0:
        return Rows.join()
    nodes, fanned = np.divmod(broken[:_MOST_CUTS], sets)
    is_node = np.arange(problem.size) == nodes[:, None]
    sides = is_node | (set_of == fanned[:, None])
    return model.rows_inside(sides, -1.0 * is_node, np.zeros(len(nodes))).violated(point)


def _rows(model: SetModel, found: Found, visits: Vector) -> Rows:
    """Of the two sides, take the smaller. Whole sets make the sparsest and the strongest rows."""
    sets = model.problem.sets
    sides, pairs = found.sides[: found.count] > 0, found.pairs[: found.count]
    is_free = visits <= 1e-9
    parts = [
        np.add.reduceat(mask[:, sets.members] * visits[sets.members], sets.first[:-1], axis=1)
        for mask in (sides, ~sides)
    ]
    sides = np.where(is_free, (parts[0] > parts[1])[:, sets.of], sides)
    flipped = 2 * sides.sum(axis=1) > found.nodes
    sides, pairs = sides ^ flipped[:, None], np.where(flipped[:, None], pairs[:, ::-1], pairs)
    first, second = sets.of == pairs[:, :1], sets.of == pairs[:, 1:]
    # With all of the first set in S and none of the second, x(inside S) <= y(S) - 1. Moving their
    # nodes there leaves the cut no less violated, as the links of each come to twice its y.
    sides = (sides | first) & ~second
    terms = -1.0 * (sides & ~first)
    is_whole = np.logical_and.reduceat(terms[:, sets.members] < 0, sets.first[:-1], axis=1)
    return model.rows_inside(sides, terms * ~is_whole[:, sets.of], is_whole.sum(axis=1))


@kernel
def _part(network: Network, found: Found, root: int, others: Ints) -> None:
    """Seek the cut between the root and each other set, with the smallest side around that."""
    sink = found.nodes + found.sets + root
    network.is_sink[sink] = True
    for at in range(len(others)):
        has_room = found.count < len(found.sides)
        if has_room and min_cut(network, found.nodes + others[at], _ENOUGH) < _ENOUGH:
            _note(network, found, others[at], root)
    network.is_sink[sink] = False


@step
def _note(network: Network, found: Found, each: int, root: int) -> None:
    """Record the source's side of the last minimum cut, and its two sets. There must be room."""
    for at in range(network.side_size):
        if network.side[at] < found.nodes:
            found.sides[found.count, network.side[at]] = 1
    found.pairs[found.count, 0], found.pairs[found.count, 1] = each, root
    found.count += 1
