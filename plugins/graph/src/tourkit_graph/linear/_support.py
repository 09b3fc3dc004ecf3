"""The graph of a fractional point, and the smaller graphs that shrinking makes of it."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Floats, Ints, Struct
from tourkit_graph.kernels.cut_tree import components
from tourkit_graph.kernels.flows import Network, new_network

WHOLE = 1 - 1e-7
"""An edge of this value or more counts as fully used."""


class Groups(Struct):
    """Node `v` of a shrunk graph stands for the `members` from `first[v]` to `first[v + 1]`."""

    first: Ints
    members: Ints


class Support:
    """An undirected graph with a value on each edge. `node_of` says where each city has gone."""

    def __init__(self, node_of: Ints, tails: Ints, heads: Ints, values: Floats) -> None:
        self.node_of, self.size = node_of, int(node_of.max()) + 1
        low, high = np.minimum(tails, heads), np.maximum(tails, heads)
        proper = low < high
        keys = low[proper].astype(np.int64) * self.size + high[proper]
        keys, edge = np.unique(keys, return_inverse=True)
        self.tails, self.heads = (ends.astype(np.int32) for ends in np.divmod(keys, self.size))
        self.values: NDArray[Any] = np.bincount(edge, values[proper], len(keys)).astype(float)

    def merging(self, edges: NDArray[Any]) -> Ints:
        """The node that each node becomes when some edges are shrunk."""
        return components(self.size, self.tails[edges], self.heads[edges])

    def shrunk(self, edges: NDArray[Any]) -> Support:
        merged = self.merging(edges)
        return Support(merged[self.node_of], merged[self.tails], merged[self.heads], self.values)

    def network(self, capacity: Floats) -> Network:
        return new_network(self.size, self.tails, self.heads, capacity)

    @cached_property
    def degrees(self) -> NDArray[Any]:
        ends = np.concatenate([self.tails, self.heads])
        return np.bincount(ends, np.concatenate([self.values, self.values]), self.size)

    @cached_property
    def groups(self) -> Groups:
        members = np.argsort(self.node_of, kind="stable").astype(np.int32)
        first = np.searchsorted(self.node_of[members], np.arange(self.size + 1)).astype(np.int32)
        return Groups(first=first, members=members)
