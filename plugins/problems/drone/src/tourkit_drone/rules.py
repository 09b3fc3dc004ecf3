"""The rules of the problem in plain NumPy: the reference for every kernel."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit import InputError
from tourkit.plugin import Evaluation, some
from tourkit_drone.networks import PointNetwork
from tourkit_drone.numbering import plain_id

if TYPE_CHECKING:
    from tourkit_drone.networks import Array
    from tourkit_drone.problem import Drone

_BLOCK = 2**20
"""The most flights that are costed at once."""


def evaluate(problem: Drone, path: Array, flights: Array) -> Evaluation:
    """The cost of a path and its flights, and the rules that they break."""
    network, ids, stops = problem.network, problem.ids, problem.stops(path)
    legs, fares = network.drive(stops[:-1], stops[1:]), network.fare(*flights.T)
    violations = problem.visit_violations(np.concatenate([path, flights[:, 1]]))
    for verb, given, wanted in (
        ("start", stops[:1], problem.start),
        ("end", stops[-1:], problem.end),
    ):
        if given.tolist() != [wanted]:
            violations.append(f"the truck does not {verb} at {ids[wanted]}")
    for leg in np.flatnonzero(legs == math.inf).tolist():
        violations.append(f"the truck has no arc from {ids[stops[leg]]} to {ids[stops[leg + 1]]}")
    violations += _flight_violations(problem, path, flights)
    return Evaluation(total(problem, legs, fares), tuple(violations))


def cost(problem: Drone, path: Array, flights: Array) -> float:
    """What `evaluate` would find, for a route that is known to break no rule."""
    network, stops = problem.network, problem.stops(path)
    return total(problem, network.drive(stops[:-1], stops[1:]), network.fare(*flights.T))


def total(problem: Drone, legs: Array, fares: Array) -> float:
    """The exact sum of a route's costs."""
    costs = [*legs.tolist(), *fares.tolist()]
    is_whole = problem.network.integral and math.inf not in costs
    return sum(map(int, costs)) if is_whole else math.fsum(costs)


def _flight_violations(problem: Drone, path: Array, flights: Array) -> Iterator[str]:
    launches, customers = flights.T
    spans, limit = problem.network.span(launches, customers), problem.network.drone_range
    barred = (launches == problem.start) & (not problem.launch_from_start)
    is_driven, is_truck_only = np.zeros((2, problem.size), bool)
    is_driven[path], is_truck_only[[*problem.truck_only]] = True, True
    faults = {
        "starts off the truck's path": ~is_driven[launches],
        "leaves from the start, which is not allowed": barred,
        "serves a stop that only the truck may serve": is_truck_only[customers],
        "lacks an arc, out or back": spans == math.inf,
        "is out of range: it needs {:.12g} of {:.12g}": (limit < spans) & (spans < math.inf),
    }
    for fault, where in faults.items():
        for flight in where.nonzero()[0].tolist():
            launch, customer = (problem.ids[node] for node in flights[flight])
            yield f"the flight from {launch} to {customer} {fault.format(spans[flight], limit)}"


def cheapest_flights(problem: Drone, path: Array) -> Array:
    """The cheapest flight to each node off a path that can be served from it."""
    if isinstance(problem.network, PointNetwork) and len(path):
        customers = np.setdiff1d(np.arange(problem.size), path)
        blocks = np.array_split(customers, 1 + len(customers) * len(path) // _BLOCK)
        nearest = [
            problem.flight_costs(*np.meshgrid(path, block)).argmin(axis=1) for block in blocks
        ]
        launches = path[np.concatenate(nearest)]
    else:
        launches, customers = problem.network.pairs() if len(path) else (path, path)
    fares = problem.flight_costs(launches, customers)
    usable = np.isin(launches, path) & ~np.isin(customers, path) & (fares < math.inf)
    order = np.flatnonzero(usable)[np.argsort(fares[usable], kind="stable")]
    firsts = order[np.unique(customers[order], return_index=True)[1]]
    return np.column_stack([launches[firsts], customers[firsts]])


def read_flights(problem: Drone, given: Any, violations: list[str]) -> list[list[int]]:
    """Flights from pairs of ids. One with an unknown id is left out, and noted as a violation."""
    sequences = list, tuple, np.ndarray
    if not isinstance(given, sequences) or not all(
        isinstance(pair, sequences) and len(pair) == 2 for pair in given
    ):
        raise InputError("the flights must be a list of pairs: a launch node and a customer")
    known = set(map(str, problem.ids))
    whole = [pair for pair in given if all(str(plain_id(name)) in known for name in pair)]
    problem.nodes([name for pair in given for name in pair], violations)
    nodes = problem.nodes([name for pair in whole for name in pair], [])
    return [nodes[at : at + 2] for at in range(0, len(nodes), 2)]


def obstacle(problem: Drone) -> str | None:
    """An end that is out of reach, or the nodes that neither vehicle can serve."""
    ids, servable = problem.ids, problem.drivable.copy()
    if not servable[problem.end]:
        return f"the truck cannot reach the end, {ids[problem.end]}, from {ids[problem.start]}"
    if servable.all():
        return None
    launches, customers = problem.network.pairs()
    servable[customers[problem.flight_costs(launches, customers) < math.inf]] = True
    if len(stranded := np.flatnonzero(~servable)) == 0:
        return None
    if barred := [ids[node] for node in stranded.tolist() if node in problem.truck_only]:
        return f"no path of the truck's holds node {some(barred)}, which the drone may not serve"
    names = some(ids[node] for node in stranded.tolist())
    return f"neither the truck nor the drone can serve node {names}"
