"""From a point of an `EdgeModel` to the rows that cut it off.

A path is a cycle once its two ends are one node, so all cuts are sought in that graph. If every
node is visited, the kernels shrink it, and write each row in its sparsest form. Else a node's
degree stands for twice its visits, and rows are written over borders.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from tourkit.linear import Rows, Vector
from tourkit_graph.kernels.flows import min_cut
from tourkit_graph.kernels.row_buffer import take_rows
from tourkit_graph.linear import _blossoms, _combs, _cuts, _subtours
from tourkit_graph.linear._model import EdgeModel
from tourkit_graph.linear._support import Support

_UNUSED = 1e-9


def subtours(model: EdgeModel, point: Vector, sparse: bool) -> Rows:
    graph = _graph_of(model)
    if graph.optional.any():
        return _generalized_subtours(graph, point).violated(point)
    _subtours.find(graph.support(point), graph.found)
    return graph.take_rows(model.upper, sparse).violated(point)


def blossoms(model: EdgeModel, point: Vector) -> Rows:
    graph = _graph_of(model)
    if graph.optional.any():
        return _parity_cuts(graph, point).violated(point)
    _blossoms.find(graph.support(point), graph.found)
    return graph.take_rows(model.upper).violated(point)


def combs(model: EdgeModel, point: Vector, tries: int, rng: np.random.Generator) -> Rows:
    """A tooth that is a set may go unvisited, so with optional nodes only blossoms are valid."""
    graph = _graph_of(model)
    if graph.optional.any():
        return blossoms(model, point)
    _combs.find(graph.support(point), graph.combs, graph.found, tries, rng)
    return graph.take_rows(model.upper).violated(point)


class _Graph:
    """A model's graph with a path's ends merged, and what the separators keep between calls."""

    def __init__(self, model: EdgeModel) -> None:
        nodes = np.arange(model.node_count)
        if model.ends is not None:
            nodes[model.ends[1]] = model.ends[0]
        kept, node_of = np.unique(nodes, return_inverse=True)
        tails, heads = (node_of.astype(np.int32)[ends] for ends in (model.tails, model.heads))
        proper = tails != heads
        self.size, self.optional = len(kept), model.optional[kept]
        self.tails, self.heads = tails[proper], heads[proper]
        self.columns = model.edges.columns[proper]
        self._is_seen = np.zeros(len(model.costs), np.int8)
        self._links: tuple[Vector, _cuts.Links] | None = None

    @cached_property
    def found(self) -> _cuts.Cuts:
        return _cuts.new_cuts(self.size)

    @cached_property
    def combs(self) -> _combs.Memory:
        return _combs.Memory(self.size)

    def support(self, point: Vector) -> Support:
        """The undirected graph of the edges that a point uses."""
        values = point.take(self.columns)
        used = np.flatnonzero(values > _UNUSED)
        self._is_seen[self.columns[used]] = True
        nodes = np.arange(self.size, dtype=np.int32)
        return Support(nodes, self.tails[used], self.heads[used], values[used])

    def take_rows(self, upper: Vector, sparse: bool = True) -> Rows:
        """The cuts that were `found`, over the edges that their `upper` bounds do not rule out."""
        if self.found.count == 0:
            return Rows.join()
        if self._links is None or self._links[0] is not upper:
            live = upper.take(self.columns) > 0
            edges = self.tails[live], self.heads[live], self.columns[live]
            self._links = upper, _cuts.new_links(self.size, *edges, self._is_seen)
        _cuts.write_rows(self.found, self._links[1], sparse)
        self.found.clear()
        return take_rows(self._links[1].rows)

    def border(self, is_inside: NDArray[Any]) -> NDArray[Any]:
        """1 for each edge with just one end in a set, and 0 for the others."""
        return np.asarray(1.0 * (is_inside[self.tails] != is_inside[self.heads]))

    def row(self, coefficients: Vector, lower: float) -> Rows:
        held = np.flatnonzero(coefficients)
        return Rows.from_entries(1, 0, self.columns[held], coefficients[held], lower=lower)


_graphs: WeakKeyDictionary[EdgeModel, _Graph] = WeakKeyDictionary()


def _graph_of(model: EdgeModel) -> _Graph:
    if model not in _graphs:
        _graphs[model] = _Graph(model)
    return _graphs[model]


def _generalized_subtours(graph: _Graph, point: Vector) -> Rows:
    """A border that parts two visited nodes is crossed twice: border >= their degrees - 2.

    The best node on either side is that of the highest degree. So each node, in falling order of
    degree, is parted from all the earlier ones, and paired with the first.
    """
    support, nodes = graph.support(point), np.arange(graph.size)
    degrees, network = np.where(graph.optional, support.degrees, 2), support.network(support.values)
    root, *others = np.lexsort((graph.optional, -degrees)).tolist()
    network.is_sink[root], rows = True, list[Rows]()
    for node in others:
        enough = float(degrees[node] + degrees[root]) - 2 - _subtours.VIOLATED
        if enough <= 0 or len(rows) == _cuts.MOST_CUTS:
            break
        if min_cut(network, node, enough) < enough:
            optional = [end for end in (node, root) if graph.optional[end]]
            stars = sum(graph.border(nodes == end) for end in optional)
            rows.append(graph.row(graph.border(network.via >= 0) - stars, 2 - 2 * len(optional)))
        network.is_sink[node] = True
    return Rows.join(rows)


def _parity_cuts(graph: _Graph, point: Vector) -> Rows:
    """Blossoms in the form that needs no degrees: a cycle crosses a border an even number of times.

    So for an odd number of teeth on it, the rest of the border - the teeth >= 1 - their number.
    """
    support, cuts, rows = graph.support(point), graph.found, []
    support.degrees = np.full(graph.size, 2.0)  # Then a tooth is charged what it lacks of 1.
    _blossoms.find(support, cuts)
    for cut in range(cuts.count):
        first, last = cuts.first_set[cut : cut + 2]
        start, middle, stop = cuts.first_city[[first, first + 1, last]]
        in_handle = np.zeros(graph.size, bool)
        in_handle[cuts.cities[start:middle]] = True
        teeth, coefficients = cuts.cities[middle:stop].reshape(-1, 2), graph.border(in_handle)
        across = np.flatnonzero(coefficients)
        ends = np.sort([graph.tails[across], graph.heads[across]], axis=0).T
        coefficients[across[(ends[:, None] == np.sort(teeth)).all(axis=2).any(axis=1)]] = -1
        rows.append(graph.row(coefficients / 2, (1 - len(teeth)) / 2))
    cuts.clear()
    return Rows.join(rows)
