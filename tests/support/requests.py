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


def optimum(matrix, open=False, end=None):
    """By a plain recursion over sets, which shares nothing with the product's."""
    rows, size, layer = np.asarray(matrix).tolist(), len(matrix), {(1, 0): 0}
    for _ in range(size - 1):
        earlier, layer = layer, {}
        for (seen, last), cost in earlier.items():
            for node in range(1, size):
                if not seen >> node & 1 and (node % 2 or seen >> (node - 1) & 1):
                    key = seen | 1 << node, node
                    layer[key] = min(layer.get(key, math.inf), cost + rows[last][node])
    returns = not (open or end or size == 1)
    ends = [(last, cost) for (_, last), cost in layer.items() if end in (None, last)]
    return min(cost + (rows[last][0] if returns else 0) for last, cost in ends)
