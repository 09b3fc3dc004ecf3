"""The route being searched: a linked cycle, and what each node off it costs.

A node off the route is its own successor. Its service costs its cheapest flight from the route, or
else its penalty. Adding or dropping a node looks only at the flights that touch it.
"""

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, Struct, kernel, step, zeros
from tourkit_drone.search.roads import Roads, arc_weight

OFF = -1
"""In a plan, which gives each node's successor, the mark of a node off the route."""


class Route(Struct):
    roads: Roads
    cost: float = 0.0
    unserved: int = 0
    successor: Ints
    predecessor: Ints
    is_on: Bytes
    leg: Floats
    """The weight of the arc out of each node."""
    back: Floats
    """The weight of that arc's reverse."""
    service: Floats
    """What each node costs off the route, and else 0. It is unserved if that is its penalty."""
    penalty: Floats
    full_penalty: float
    """What each `penalty` is, unless a search has lowered it."""

    changed: Ints
    changes: int = 0
    """The undo log: so many nodes of `changed` may differ from the plan that was `kept`."""
    is_changed: Bytes
    kept: Ints


def plan_of(path: Ints, size: int) -> Ints:
    """The plan of a path, which closes to a cycle."""
    plan = np.full(size, OFF, np.int32)
    plan[path[:-1]], plan[path[-1]] = path[1:], path[0]
    return plan


def new_route(roads: Roads, penalty: float, plan: Ints) -> Route:
    size = roads.size
    route = Route(
        roads=roads,
        successor=np.arange(size),
        predecessor=np.arange(size),
        changed=np.arange(size),
        **zeros(size, "is_on", "is_changed", "leg", "back", "service"),
        penalty=np.full(size, penalty),
        full_penalty=penalty,
        kept=np.full(size, OFF),
    )
    recount(route)
    adopt(route, plan)
    keep(route)
    return route


@step
def link(route: Route, tail: int, head: int, leg: float, back: float) -> None:
    """Make an arc, of these weights forth and back. The caller mends the nodes that it strands."""
    if not route.is_changed[tail]:
        route.changed[route.changes], route.is_changed[tail] = tail, True
        route.changes += 1
    route.cost += leg - route.leg[tail]
    route.successor[tail], route.predecessor[head] = head, tail
    route.leg[tail], route.back[tail] = leg, back


@step
def add(route: Route, node: int) -> None:
    """Let a node count as on the route, and launch the flights that it makes cheaper."""
    route.is_on[node] = True
    _set_service(route, node, 0.0)
    customers = route.roads.customers
    for flight in range(customers.first[node], customers.first[node + 1]):
        if customers.weights[flight] < route.service[customers.nodes[flight]]:
            _set_service(route, customers.nodes[flight], customers.weights[flight])


@step
def drop(route: Route, node: int) -> None:
    """Let a node count as off the route, and find new launches for it and its customers."""
    route.is_on[node] = False
    _set_service(route, node, cheapest_service(route, node))
    customers = route.roads.customers
    for flight in range(customers.first[node], customers.first[node + 1]):
        customer = customers.nodes[flight]
        if customers.weights[flight] == route.service[customer] and not route.is_on[customer]:
            _set_service(route, customer, cheapest_service(route, customer))


@step
def cheapest_service(route: Route, node: int) -> float:
    """What a node would cost off the route."""
    flight = _cheapest_flight(route, node)
    penalty: float = route.penalty[node]
    return penalty if flight < 0 else min(route.roads.launches.weights[flight], penalty)


@step
def _cheapest_flight(route: Route, node: int) -> int:
    """The entry in `launches` of the cheapest flight to a node from the route, or -1."""
    launches = route.roads.launches
    for flight in range(launches.first[node], launches.first[node + 1]):
        if route.is_on[launches.nodes[flight]]:
            return flight
    return -1


@step
def _set_service(route: Route, node: int, amount: float) -> None:
    """Change what serving a node costs, and with it the route's totals."""
    route.unserved += (amount == route.penalty[node]) - (route.service[node] == route.penalty[node])
    route.cost += amount - route.service[node]
    route.service[node] = amount


@step
def planned(route: Route, node: int) -> int:
    """A node's entry in the present plan."""
    return route.successor[node] if route.is_on[node] else OFF


@step
def follow(route: Route, node: int, head: int) -> None:
    """Give a node its entry in another plan. All that differ have to get theirs."""
    if head == OFF or head == node:
        link(route, node, node, 0.0, 0.0)
    else:
        roads = route.roads
        link(route, node, head, arc_weight(roads, node, head), arc_weight(roads, head, node))
    if head == OFF and route.is_on[node]:
        drop(route, node)
    elif head != OFF and not route.is_on[node]:
        add(route, node)


@kernel
def adopt(route: Route, plan: Ints) -> None:
    """Make the route follow a plan, in which each node on the route is entered just once."""
    for node in range(len(plan)):
        if planned(route, node) != plan[node]:
            follow(route, node, plan[node])


@kernel
def recount(route: Route) -> None:
    """Work out anew what each service costs, after a change of the penalties."""
    route.cost, route.unserved = 0.0, 0
    for node in range(route.roads.size):
        route.service[node] = 0.0 if route.is_on[node] else cheapest_service(route, node)
        route.cost += route.service[node] + route.leg[node]
        route.unserved += route.service[node] == route.penalty[node]


@kernel
def keep(route: Route) -> None:
    """Make the present plan the one that `undo` returns to."""
    for change in range(route.changes):
        node = route.changed[change]
        route.kept[node], route.is_changed[node] = planned(route, node), False
    route.changes = 0


@kernel
def undo(route: Route) -> None:
    """Return to the plan that was last kept, in time that grows only with the changes."""
    for change in range(route.changes):
        node = route.changed[change]
        if planned(route, node) != route.kept[node]:
            follow(route, node, route.kept[node])
        route.is_changed[node] = False
    route.changes = 0


@kernel
def trace(route: Route, path: Ints, launch: Ints) -> int:
    """Write out the path, and the launch of each node off it or else -1. Return its length."""
    for node in range(route.roads.size):
        flight = -1 if route.is_on[node] else _cheapest_flight(route, node)
        launch[node] = -1 if flight < 0 else route.roads.launches.nodes[flight]
    path[0], length = route.roads.start, 1
    while route.successor[path[length - 1]] != route.roads.start:
        path[length] = route.successor[path[length - 1]]
        length += 1
    return length
