"""Connectivity cuts that count flights, by a minimum cut for each customer.

For a set S without the terminals, and a customer j in it:

    the arcs that leave S + the flights to j from outside S >= 1

So a unit of flow has to get from j to a terminal: through j itself or one of its launches, and then
along the truck's arcs.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, Longs, Struct, kernel, step, zeros
from tourkit.linear import Rows, Vector
from tourkit.plugin import Run
from tourkit_drone.search.roads import Roads, scatter
from tourkit_graph.kernels.flows import Network, min_cut, new_network

if TYPE_CHECKING:
    from tourkit_drone.exact.route_model import RouteModel

_ZERO, _VIOLATED = 1e-7, 1 - 1e-3
_LARGEST_TABLE = 20_000_000


class _Search(Struct):
    network: Network
    """Node `size + j` is the source of customer j's flow."""
    roads: Roads
    visits: Floats
    order: Ints
    members: Ints
    votes: Ints
    signatures: Longs

    count: int = 0
    inside: Bytes
    """A row for each set that has been found, with an entry for each node."""
    customers: Ints


def find(model: RouteModel, point: Vector, run: Run) -> Rows:
    """Rows that the point breaks, among others. It misses none at an integer point."""
    size, x, y = model.problem.size, model.x.at(point), model.y.at(point)
    nodes, visits = np.arange(size), np.bincount(model.tails, x, size)
    tails = np.concatenate([model.tails, size + model.customers, size + nodes])
    heads = np.concatenate([model.heads, model.launches, nodes])
    capacity = np.concatenate([x, y, visits])
    used = capacity > _ZERO
    network = new_network(2 * size, tails[used], heads[used], capacity[used], directed=True)
    network.is_sink[:size] = model.is_terminal
    order = run.rng.permutation(nodes[~model.is_terminal])
    most = max(1, min(size, _LARGEST_TABLE // (len(x) + size)))
    search = _Search(
        network=network,
        roads=model.problem.candidates.roads,
        visits=visits,
        order=order[np.argsort(visits[order] < 1 - _ZERO, kind="stable")],
        **zeros(size, "members", "votes"),
        signatures=np.zeros(8 * size),
        inside=np.zeros(most * size, np.int8),
        customers=np.zeros(most),
    )
    _search_all(search)
    inside = search.inside[: search.count * size].reshape(-1, size).astype(bool)
    return model.connectivity_rows(inside, search.customers[: search.count])


@kernel
def _search_all(search: _Search) -> None:
    """A node that is fully on the path becomes a sink once it has been tried, to shorten flows."""
    network, size = search.network, search.roads.size
    for at in range(len(search.order)):
        customer = search.order[at]
        if search.count < len(search.customers):
            if min_cut(network, size + customer, _VIOLATED) < _VIOLATED:
                _record(search, customer)
            network.is_sink[customer] = search.visits[customer] >= 1 - _ZERO


@step
def _record(search: _Search, customer: int) -> None:
    """Keep the source's side of the last cut, filled out, unless it is known."""
    network, size, members = search.network, search.roads.size, search.members
    row, count, signature = search.count * size, 1, 0
    members[0], search.inside[row + customer] = customer, True
    for at in range(1, network.side_size):
        if network.side[at] < size and network.side[at] != customer:
            members[count], search.inside[row + network.side[at]] = network.side[at], True
            count += 1
    count = _fill(search, row, count)
    for at in range(count):
        signature += scatter(scatter(members[at] + 1, 2**31 - 1) ** 2, 2**31 - 1) + 1
    slot = signature % len(search.signatures)
    if search.signatures[slot] == signature:
        for at in range(count):
            search.inside[row + members[at]] = False
    else:
        search.signatures[slot] = signature
        search.customers[search.count] = _deepest(search, row, count)
        search.count += 1


@step
def _fill(search: _Search, row: int, count: int) -> int:
    """Take in the unvisited nodes that the set half surrounds, or the next point would use them."""
    onward, members, votes, at = search.roads.onward, search.members, search.votes, 0
    while at < count:
        for arc in range(onward.first[members[at]], onward.first[members[at] + 1]):
            node = onward.nodes[arc]
            votes[node] += 2
            is_idle = search.visits[node] <= _ZERO and not search.network.is_sink[node]
            is_surrounded = votes[node] >= onward.first[node + 1] - onward.first[node]
            if is_idle and is_surrounded and not search.inside[row + node]:
                members[count], search.inside[row + node] = node, True
                count += 1
        at += 1
    for at in range(count):
        for arc in range(onward.first[members[at]], onward.first[members[at] + 1]):
            votes[onward.nodes[arc]] = 0
    return count


@step
def _deepest(search: _Search, row: int, count: int) -> int:
    """The member that is least served from outside, and then has the fewest launches there."""
    network, launches, size = search.network, search.roads.launches, search.roads.size
    best, least = -1, np.inf
    for at in range(count):
        node, outside = search.members[at], 0.0
        for arc in range(network.first[size + node], network.first[size + node + 1]):
            outside += network.capacity[arc] * (1 - search.inside[row + network.heads[arc]])
        for flight in range(launches.first[node], launches.first[node + 1]):
            outside += _ZERO * (1 - search.inside[row + launches.nodes[flight]])
        if outside < least:
            best, least = node, outside
    return best
