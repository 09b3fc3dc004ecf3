"""The greedy tour: take the lightest edges that leave a set of paths, until one path is left."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Ints, IntTable, Struct, kernel
from tourkit.plugin import Run
from tourkit_graph.kernels.locality import renumbered
from tourkit_graph.kernels.neighbors import among

if TYPE_CHECKING:
    from tourkit_graph._graph import Graph

_CANDIDATES = 6

_without_noise: WeakKeyDictionary[Graph, Ints] = WeakKeyDictionary()


class _Paths(Struct):
    directed: bool
    links: IntTable
    """Two a node, or -1. On a directed path: the successor, then the predecessor."""
    far_end: Ints
    """For the end of a path: its other end."""
    count: int


def greedy_tour(graph: Graph, run: Run, noise: float = 0.0) -> Ints | None:
    """The tour, or None if the run stopped first. It may use missing arcs.

    Each round joins paths along the few lightest edges between the ends that are still free.
    Groups are made into paths first. `noise` lengthens each edge by a random share of itself, up
    to that much.
    """
    if not noise and graph in _without_noise:
        return _without_noise[graph].copy()
    inner, original = renumbered(graph)
    if (tour := _grow(inner, run, noise)) is None:
        return None
    tour = tour if original is None else original[tour]
    if not noise:
        _without_noise[graph] = tour.copy()
    return tour


def _grow(graph: Graph, run: Run, noise: float) -> Ints | None:
    nodes = np.arange(graph.size, dtype=np.int32)
    paths = _Paths(
        directed=not graph.costs.symmetric,
        links=np.full((graph.size, 2), -1, np.int32),
        far_end=nodes.copy(),
        count=graph.size,
    )
    _join(paths, graph.fixed[:, 0].copy(), graph.fixed[:, 1].copy())
    for confined in (True, False)[graph.costs.groups is None :]:
        if not _join_ends(paths, graph, confined, noise, run):
            return None
    _join(paths, *(ends.ravel() for ends in np.meshgrid(*_free_ends(paths, 0))))
    _walk(paths, int(np.argmax(paths.links[:, 1] < 0)), nodes)
    return nodes


def _free_ends(paths: _Paths, first: int) -> tuple[Ints, Ints]:
    """The nodes, from `first` on, that can still be left, and those that can be entered."""
    tails, heads = (np.flatnonzero(links < 0) + first for links in paths.links[first:].T)
    return (tails if paths.directed else heads).astype(np.int32), heads.astype(np.int32)


def _join_ends(paths: _Paths, graph: Graph, confined: bool, noise: float, run: Run) -> bool:
    """Join until two paths are left or, if `confined`, one in each group. A hub waits till last."""
    costs, before = graph.costs, 0
    while paths.count > 2 - confined and paths.count != before:
        before, (tails, heads) = paths.count, _free_ends(paths, int(costs.has_hub))
        if paths.count == graph.size and costs.plain is costs:
            lists = graph.neighbors(_CANDIDATES, run)
        else:
            lists = among(graph, tails, heads, _CANDIDATES, run, confined=confined)
        if lists is None or run.should_stop:
            return False
        tails, heads, weights = (
            np.repeat(tails, lists.count),
            lists.nodes.ravel(),
            lists.weights.ravel(),
        )
        if costs.groups is not None:
            wanted = (costs.groups[tails] == costs.groups[heads]) | (not confined)
            weights = weights - graph.weights.penalty * (not confined)
            tails, heads, weights = tails[wanted], heads[wanted], weights[wanted]
        if len(weights):
            order = _lightest_first(weights, noise, run)
            _join(paths, tails[order], heads[order])
    return True


def _lightest_first(weights: NDArray[Any], noise: float, run: Run) -> NDArray[Any]:
    if noise:
        weights = weights + np.abs(weights) * noise * run.rng.random(len(weights))
    return _ranking(weights)


def _ranking(keys: NDArray[Any]) -> NDArray[Any]:
    """A stable `argsort` on the leading bits of the keys, several times as fast as a whole one."""
    index_bits = len(keys).bit_length()
    keys = keys - keys.min()
    shift = 62 - index_bits - int(keys.max()).bit_length()
    packed = np.ldexp(keys, shift).astype(np.int64) << index_bits
    packed |= np.arange(len(keys))
    packed.sort()
    return packed & ((1 << index_bits) - 1)


@kernel
def _join(paths: _Paths, tails: Ints, heads: Ints) -> None:
    """Take each edge in turn, if it joins the ends of two different paths."""
    links = paths.links
    for edge in range(len(tails)):
        tail, head = tails[edge], heads[edge]
        out = 0 if paths.directed or links[tail, 0] < 0 else 1
        back = 1 if paths.directed or links[head, 0] >= 0 else 0
        if links[tail, out] < 0 and links[head, back] < 0 and tail != head != paths.far_end[tail]:
            links[tail, out], links[head, back] = head, tail
            start, end = paths.far_end[tail], paths.far_end[head]
            paths.far_end[start], paths.far_end[end] = end, start
            paths.count -= 1


@kernel
def _walk(paths: _Paths, start: int, tour: Ints) -> None:
    """Write out the one path that is left, from an end of it."""
    previous, node = -1, start
    for position in range(len(tour)):
        tour[position] = node
        side = 1 if paths.links[node, 0] == previous else 0
        previous, node = node, paths.links[node, side]
