"""The nodes that a local search still has to look at: the opposite of don't-look bits."""

import numpy as np

from tourkit.jit import Bytes, Ints, Struct, step


class Queue(Struct):
    """First in, first out, with each node at most once."""

    nodes: Ints
    holds: Bytes
    front: int = 0
    length: int = 0


def new_queue(size: int) -> Queue:
    return Queue(nodes=np.empty(size, np.int32), holds=np.zeros(size, np.int8))


def fill(queue: Queue, nodes: Ints) -> None:
    """Make the queue hold just these nodes, in this order."""
    queue.holds[:] = 0
    queue.nodes[: len(nodes)], queue.holds[nodes] = nodes, 1
    queue.front, queue.length = 0, len(nodes)


@step
def push(queue: Queue, node: int) -> None:
    """Add a node at the back, unless it is waiting already."""
    if not queue.holds[node]:
        back = queue.front + queue.length
        queue.nodes[back - len(queue.nodes) if back >= len(queue.nodes) else back] = node
        queue.holds[node] = 1
        queue.length += 1


@step
def pop(queue: Queue) -> int:
    """Take the node at the front. The queue must not be empty."""
    node: int = queue.nodes[queue.front]
    queue.front = 0 if queue.front + 1 == len(queue.nodes) else queue.front + 1
    queue.holds[node] = 0
    queue.length -= 1
    return node
