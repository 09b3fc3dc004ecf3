"""Orders of all stops, for the constructors."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.plugin import Run, Stage
from tourkit_graph import Graph
from tourkit_pickup_delivery.kernels.insertion import insert_all, new_insertion
from tourkit_pickup_delivery.kernels.route import new_route, order_of
from tourkit_pickup_delivery.kernels.stops import FIRST_PICKUP, START, Stops
from tourkit_tsp import Tsp

_ALL_LEGS_UP_TO = 2000
_NEIGHBORS = 10


def by_insertion(stops: Stops, alpha: float, run: Run) -> NDArray[Any]:
    """If time runs out, the requests that are left go at the end."""
    route = new_route(stops.legs, stops.count)
    pickups = np.arange(FIRST_PICKUP, stops.count, 2, dtype=np.int32)
    if stops.count <= _ALL_LEGS_UP_TO:
        insertion = new_insertion(route)
    else:
        # Near stops have to be on the route early, wherever the request is.
        insertion, alpha = new_insertion(route, stops.near(run), _NEIGHBORS), 1
    away = sum(stops.graph.costs.between(START, pickups + side) for side in (0, 1))
    nearness = np.argsort(np.argsort(-away, kind="stable")) / max(len(pickups), 1)
    pickups = pickups[np.argsort((1 - alpha) * nearness + alpha * run.rng.random(len(pickups)))]
    run.sweep(len(pickups), lambda first, stop: insert_all(insertion, pickups[first:stop]))
    placed, plain = order_of(route), stops.plain_order()
    return stops.with_ends_fixed(np.concatenate([placed, plain[~np.isin(plain, placed)]]))


def by_two_rounds(stops: Stops, solver: Stage, run: Run) -> list[NDArray[Any]]:
    """For each direction of a tour: the first round's stops, and then the deliveries left over."""
    inner = run.nested(Tsp(Graph(stops.problem.costs)))
    inner.execute(solver, last=False)
    if inner.best is None:
        return []
    tour = np.roll(inner.best.tour, -inner.best.tour.tolist().index(stops.problem.depot))
    orders = []
    for direction in (tour, np.roll(tour[::-1], 1)):
        order = stops.order_of(direction)
        position = np.argsort(order)
        waits = (order % 2 == 1) & (position[order] < position[order ^ 1])
        orders.append(stops.with_ends_fixed(np.concatenate([order[~waits], order[waits]])))
    return orders
