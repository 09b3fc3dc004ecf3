"""Pickup and delivery by enumeration. Node 0 is the depot, and each odd node a pickup."""

import math

import numpy as np

from tourkit_pickup_delivery import PickupDelivery


def instance(matrix, **ends):
    size = len(matrix)
    return PickupDelivery.from_matrix(matrix, np.arange(1, size).reshape(-1, 2), **ends)


def routes(size, route=(0,)):
    if len(route) == size:
        yield route
    for node in range(1, size):
        if node not in route and (node % 2 or node - 1 in route):
            yield from routes(size, (*route, node))


def optimum(matrix, **ends):
    return least_cost(matrix, [(node, node + 1) for node in range(1, len(matrix), 2)], **ends)


def least_cost(matrix, requests, depot=0, open=False, end=None):
    """By a plain recursion over sets, which shares nothing with the product's."""
    rows, size = np.asarray(matrix).tolist(), len(matrix)
    needs = [sum({1 << one for one, other in requests if other == node}) for node in range(size)]
    firsts = [node for node in range(size) if depot in (None, node) and not needs[node]]
    layer = {(1 << node, node): 0 for node in firsts}
    for _ in range(size - 1):
        earlier, layer = layer, {}
        for (seen, last), cost in earlier.items():
            for node in range(size):
                if not seen >> node & 1 and not needs[node] & ~seen:
                    key = seen | 1 << node, node
                    layer[key] = min(layer.get(key, math.inf), cost + rows[last][node])
    returns = not open and end is None and depot is not None and size > 1
    ends = [(last, cost) for (_, last), cost in layer.items() if end in (None, last)]
    return min(cost + (rows[last][depot] if returns else 0) for last, cost in ends)
