"""Minimum cuts by shortest augmenting paths, for the small flows of a fractional tour.

A search starts at the source and ends at the first sink, so its work stays local.
"""

import numpy as np
from numpy.typing import ArrayLike

from tourkit.jit import Bytes, Floats, Ints, Struct, kernel, step

_EMPTY = 1e-9


class Network(Struct):
    """Node `v` has the arcs from `first[v]` to `first[v + 1]`. Each has a `twin` that runs back."""

    size: int
    first: Ints
    heads: Ints
    twin: Ints
    capacity: Floats
    is_sink: Bytes

    side: Ints
    side_size: int = 0
    """After `min_cut`, so many nodes of `side` are those on the source's side."""

    residual: Floats
    used: Ints
    uses: int = 0
    is_used: Bytes
    via: Ints
    """The arc by which the last search reached each node, or -1."""


def new_network(
    size: int, tails: ArrayLike, heads: ArrayLike, capacity: ArrayLike, *, directed: bool = False
) -> Network:
    """A network without sinks. Unless it is `directed`, an edge has its capacity both ways."""
    starts, forward = np.concatenate([tails, heads]), np.asarray(capacity, float)
    order = np.argsort(starts, kind="stable")
    place = np.empty(len(order), np.int32)
    place[order] = np.arange(len(order))
    capacities = np.concatenate([forward, forward * (not directed)])[order]
    return Network(
        size=size,
        first=np.searchsorted(starts[order], np.arange(size + 1)).astype(np.int32),
        heads=np.concatenate([heads, tails])[order],
        twin=place[order - len(forward)],
        capacity=capacities,
        is_sink=np.zeros(size, np.int8),
        side=np.empty(size, np.int32),
        residual=capacities.copy(),
        used=np.empty(len(order), np.int32),
        is_used=np.zeros(len(order), np.int8),
        via=np.full(size, -1, np.int32),
    )


@kernel
def min_cut(network: Network, source: int, enough: float) -> float:
    """The least capacity that parts the source from all sinks, with the smallest such `side`.

    It gives up once the flow is `enough`, and `side` then means nothing.
    """
    flow = 0.0
    while flow < enough:
        sink = _search(network, source)
        if sink < 0:
            break
        flow += _augment(network, source, sink)
    for use in range(network.uses):
        arc = network.used[use]
        network.residual[arc], network.is_used[arc] = network.capacity[arc], False
    network.uses = 0
    return flow


@step
def on_side(network: Network, node: int) -> bool:
    """Whether the last cut has a node on the source's side."""
    return network.via[node] >= 0


@step
def _search(network: Network, source: int) -> int:
    """Search the residual network breadth first. Give the first sink reached, or -1."""
    side, via = network.side, network.via
    for at in range(network.side_size):
        via[side[at]] = -1
    side[0], via[source], count, at = source, 0, 1, 0
    while at < count:
        for arc in range(network.first[side[at]], network.first[side[at] + 1]):
            head = network.heads[arc]
            if via[head] < 0 and network.residual[arc] > _EMPTY:
                side[count], via[head] = head, arc
                count += 1
                if network.is_sink[head]:
                    network.side_size = count
                    return head
        at += 1
    network.side_size = count
    return -1


@step
def _augment(network: Network, source: int, sink: int) -> float:
    """Send all that fits along the path that the search has found, and give that amount."""
    amount, node = np.inf, sink
    while node != source:
        amount = min(amount, network.residual[network.via[node]])
        node = network.heads[network.twin[network.via[node]]]
    node = sink
    while node != source:
        back = network.twin[network.via[node]]
        _change(network, network.via[node], -amount)
        _change(network, back, amount)
        node = network.heads[back]
    return amount


@step
def _change(network: Network, arc: int, amount: float) -> None:
    """Change an arc's residual capacity, and note that it has to be restored."""
    network.residual[arc] += amount
    if not network.is_used[arc]:
        network.used[network.uses], network.is_used[arc] = arc, True
        network.uses += 1
