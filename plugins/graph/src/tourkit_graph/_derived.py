"""Costs made from others, by which a variant becomes a plain tour. Neither needs a matrix."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING, Any

from tourkit import InputError
from tourkit.plugin import lazy_imports
from tourkit_graph._costs import Costs, MatrixCosts

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np


def _with_hub(points: NDArray[Any] | None) -> NDArray[Any] | None:
    """The hub has no place of its own, and shares that of node 1."""
    return None if points is None else np.concatenate([points[:1], points])


class HubCosts(Costs):
    """Other costs, and before their nodes a hub: a node 0 whose arcs are all free.

    A closed tour through the hub is an open path through the rest.
    """

    has_hub = True

    def __init__(self, base: Costs) -> None:
        if base.plain is not base:
            raise InputError("a hub can be added only to points or to a matrix")
        self.base, self.size = base, base.size + 1
        self.symmetric, self.integral, self.complete = base.symmetric, base.integral, base.complete

    @property
    def plain(self) -> Costs:
        return self.base

    @property
    def largest(self) -> float:
        return self.base.largest

    @cached_property
    def embedding(self) -> NDArray[Any] | None:
        return _with_hub(self.base.embedding)

    @property
    def degrees(self) -> NDArray[Any] | None:
        return _with_hub(self.base.degrees)

    def between(self, tails: ArrayLike, heads: ArrayLike) -> NDArray[Any]:
        tails, heads = np.asarray(tails), np.asarray(heads)
        costs = self.base.between(np.maximum(tails - 1, 0), np.maximum(heads - 1, 0))
        return np.where((tails == 0) | (heads == 0), 0, costs)

    def subset(self, nodes: NDArray[Any]) -> Costs:
        if nodes.min() > 0:
            return self.base.subset(nodes - 1)
        if len(nodes) > 1 and nodes[1:].min() > 0:
            return HubCosts(self.base.subset(nodes[1:] - 1))
        return MatrixCosts(self.between(nodes[:, None], nodes))


class GroupedCosts(Costs):
    """Other costs, with a penalty on each arc between two groups. `groups` labels the nodes.

    The default penalty is large enough that a cheapest tour enters each group once, if any does.
    """

    def __init__(self, base: Costs, groups: ArrayLike, penalty: float | None = None) -> None:
        labels = np.asarray(groups)
        if labels.shape != (base.size,) or base.groups is not None:
            raise InputError(f"each of {base.size} nodes needs one group")
        if penalty is None:
            # Moving a path joins two visits to a group, and exchanges three arcs for three.
            exchanged = 3 if base.complete else base.size
            penalty = 2 * exchanged * base.largest + base.integral or 1
            penalty = math.ceil(penalty) if base.integral else penalty
        if not 0 <= penalty < (2**62 - base.largest if base.integral else math.inf):
            raise InputError(f"costs of {base.largest:g} leave no room for a penalty of {penalty}")
        self.base, self.size, self.has_hub = base, base.size, base.has_hub
        self.groups = np.unique(labels, return_inverse=True)[1].astype(np.int32)
        self.integral = base.integral and penalty == int(penalty)
        self.penalty = int(penalty) if self.integral else float(penalty)
        self.symmetric, self.complete = base.symmetric, base.complete

    @property
    def plain(self) -> Costs:
        return self.base.plain

    @property
    def largest(self) -> float:
        return self.base.largest + self.penalty

    @cached_property
    def embedding(self) -> NDArray[Any] | None:
        return self.base.embedding

    @property
    def degrees(self) -> NDArray[Any] | None:
        return self.base.degrees

    def between(self, tails: ArrayLike, heads: ArrayLike) -> NDArray[Any]:
        assert self.groups is not None
        crossing = self.groups[np.asarray(tails)] != self.groups[np.asarray(heads)]
        return np.asarray(self.base.between(tails, heads) + self.penalty * crossing)

    def subset(self, nodes: NDArray[Any]) -> Costs:
        assert self.groups is not None
        return GroupedCosts(self.base.subset(nodes), self.groups[nodes], self.penalty)
