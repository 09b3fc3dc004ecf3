"""The cost function, compiled."""

from math import inf

from tourkit.jit import move
from tourkit_sequence.distances import Distances, distance
from tourkit_sequence.order import Order, hopeless, penalised, resume


@move
def latency(distances: Distances, order: Order) -> float:
    """The sum of the arrival times. Each missing arc is a unit of violation."""
    total, missing, time = resume(order)
    for place in range(order.first, order.size + 1):
        leg = distance(distances, order.nodes[place - 1], order.nodes[place])
        time, missing = (time + leg, missing) if leg < inf else (time, missing + 1)
        total += time
        if hopeless(order, place, total, missing, time):
            return inf
    return penalised(order, total, missing)
