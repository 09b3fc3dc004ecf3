"""The search for a chain that closes, depth first."""

import math

from tourkit.jit import kernel, step
from tourkit_drone.search.chain import Chain, advance, holder, open_level, retreat
from tourkit_drone.search.roads import arc_weight, is_terminal
from tourkit_drone.search.route import add, drop, link
from tourkit_graph.kernels.queue import pop, push


@kernel
def descend(chain: Chain, looks: int) -> bool:
    """Close improving chains at the nodes of the queue, and say whether it is empty."""
    route, chain.is_random = chain.route, False
    for _ in range(looks):
        if chain.queue.length == 0:
            break
        search(chain, pop(chain.queue), route.cost - route.roads.grid)
    return chain.queue.length == 0


@step
def search(chain: Chain, node: int, threshold: float) -> bool:
    """Make the first chain from a node that leads to a cost of `threshold` at most, if any."""
    route = chain.route
    was_on, leg, back = route.is_on[node], route.leg[node], route.back[node]
    chain.head, chain.is_split = route.successor[node], not was_on
    link(route, node, chain.head, 0.0, math.inf)
    if not was_on:
        add(route, node)
    open_level(chain, 0, node)
    level, effort = 0, chain.effort
    while level >= 0:
        if level < chain.depth and effort > 0 and advance(chain, level, threshold):
            level, effort = level + 1, effort - 1
            if _close(chain, chain.tails[level], threshold):
                _commit(chain, level)
                return True
        else:
            level -= 1
            if level >= 0:
                retreat(chain, level)
    link(route, node, chain.head, leg, back)
    if not was_on:
        drop(route, node)
    return False


@step
def _close(chain: Chain, tail: int, threshold: float) -> bool:
    """Close the chain if that meets the threshold. A stem of one node leaves the route."""
    route, head, roads = chain.route, chain.head, chain.route.roads
    if route.cost > threshold:
        return False
    if tail == head and not is_terminal(roads, head):
        drop(route, head)
        if route.cost > threshold:
            add(route, head)
            return False
        return True
    if chain.is_split or (tail == head and roads.start != roads.end):
        return False
    leg = 0.0 if tail == head else arc_weight(roads, tail, head)
    if leg == math.inf or route.cost + leg > threshold:
        return False
    link(route, tail, head, leg, arc_weight(roads, head, tail))
    return True


@step
def _commit(chain: Chain, levels: int) -> None:
    """Release the arcs of a chain that has closed, and queue the nodes that it has touched."""
    push(chain.queue, chain.head)
    push(chain.queue, chain.tails[levels])
    for level in range(levels):
        chain.is_held[holder(chain, level)] = 0
        push(chain.queue, chain.tails[level])
        push(chain.queue, chain.others[level])
