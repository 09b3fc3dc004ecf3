"""Edge assembly crossover for routes that skip nodes.

With each node off a route as its own successor, two routes are permutations. They differ by cycles
of nodes, and the route may take the donor's successors on any of those cycles: every node is then
still entered and left once, or not at all. What is amiss is a subtour or an unserved node. A
subtour is broken by taking a further cycle, or else spliced in. A descent serves the nodes.
"""

from tourkit.jit import Ints, Random, Struct, random_below, random_fraction, shuffle, step, zeros
from tourkit_drone.crossover.subtours import Subtours, absorb, find_subtours, new_subtours, smallest
from tourkit_drone.search.chain import Chain
from tourkit_drone.search.chain_search import descend
from tourkit_drone.search.route import OFF, Route, follow, planned
from tourkit_graph.kernels.queue import push


class Crossover(Struct):
    route: Route
    chain: Chain
    subtours: Subtours
    random: Random
    margin: float
    """A child that costs so much more than its parent, penalties aside, is not worth mending."""
    extension: float = 0.0
    """The chance that a child with a subtour takes a further cycle."""

    donor: Ints
    along: Ints
    """For each node at which the routes differ, the next of its cycle. Else -1."""
    cycles: int = 0
    firsts: Ints


def new_crossover(chain: Chain, margin: float) -> Crossover:
    route = chain.route
    return Crossover(
        route=route,
        chain=chain,
        subtours=new_subtours(route, chain.queue),
        random=chain.random,
        margin=margin,
        **zeros(route.roads.size, "donor", "along", "firsts"),
    )


@step
def find_cycles(cross: Crossover) -> None:
    """List the cycles by which the route differs from the donor, in random order."""
    route, donor, along = cross.route, cross.donor, cross.along
    for node in range(len(donor)):
        along[node] = -1
    cross.cycles = 0
    for first in range(len(donor)):
        if along[first] < 0 and planned(route, first) != donor[first]:
            cross.firsts[cross.cycles], node = first, first
            cross.cycles += 1
            while along[node] < 0:
                along[node] = route.predecessor[node if donor[node] == OFF else donor[node]]
                node = along[node]
    shuffle(cross.random, cross.firsts, cross.cycles)


@step
def make_child(cross: Crossover, first: int) -> bool:
    """Take the cycle through a node, and mend the route. Say whether it is feasible."""
    route, subtours = cross.route, cross.subtours
    limit = route.cost + cross.margin
    while first >= 0:
        _take(cross, first)
        first = _subtour_exit(cross) if random_fraction(cross.random) < cross.extension else -1
    if _travel_cost(route) > limit:
        return False
    find_subtours(subtours)
    while subtours.count > 1:
        if not absorb(subtours, smallest(subtours)) or _travel_cost(route) > limit:
            return False
    for change in range(route.changes if route.unserved > 0 else 0):
        if not route.is_on[route.changed[change]]:
            _queue_unserved(cross, route.changed[change])
    descend(cross.chain, 2 * route.roads.size)
    return route.unserved == 0


@step
def _travel_cost(route: Route) -> float:
    """The cost without the penalties, all of which have to be full."""
    return route.cost - route.unserved * route.full_penalty


@step
def _take(cross: Crossover, node: int) -> None:
    """Give each node of the cycle through one its entry in the donor's plan."""
    while planned(cross.route, node) != cross.donor[node]:
        follow(cross.route, node, cross.donor[node])
        node = cross.along[node]


@step
def _subtour_exit(cross: Crossover) -> int:
    """A random node of the shortest subtour at which the donor goes another way, or -1."""
    route, subtours = cross.route, cross.subtours
    find_subtours(subtours)
    if subtours.count < 2:
        return -1
    subtour, chosen, seen = smallest(subtours), -1, 0
    node = subtours.heads[subtour]
    for _ in range(subtours.lengths[subtour]):
        node = route.successor[node]
        if route.successor[node] != cross.donor[node]:
            seen += 1
            if random_below(cross.random, seen) == 0:
                chosen = node
    return chosen


@step
def _queue_unserved(cross: Crossover, dropped: int) -> None:
    """Have the descent look at what a dropped node has left unserved, and at their launches."""
    route, customers, launches = (
        cross.route,
        cross.route.roads.customers,
        cross.route.roads.launches,
    )
    for flight in range(customers.first[dropped] - 1, customers.first[dropped + 1]):
        node = dropped if flight < customers.first[dropped] else customers.nodes[flight]
        if route.service[node] == route.penalty[node]:
            push(cross.chain.queue, node)
            for each in range(launches.first[node], launches.first[node + 1]):
                push(cross.chain.queue, launches.nodes[each])
