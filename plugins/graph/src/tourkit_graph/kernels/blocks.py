"""The blocks of a sparse graph. They are found in plain Python, so nothing has to be compiled."""

from collections.abc import Iterator, Sequence


def blocks(neighbors: Sequence[Sequence[int]]) -> Iterator[list[int]]:
    """The largest sets of nodes that no single node parts (Hopcroft and Tarjan 1973).

    Each edge has to be listed at both its ends. A node without edges is in no block.
    """
    place, low = [-1] * len(neighbors), [0] * len(neighbors)
    for root in range(len(neighbors)):
        if place[root] >= 0 or not neighbors[root]:
            continue
        # The nodes whose block is not complete. Along the path, their places here rise.
        waiting, path, place[root] = [root], [(root, iter(neighbors[root]))], 0
        while path:
            node, others = path[-1]
            for other in others:
                if place[other] < 0:
                    place[other] = low[other] = len(waiting)
                    waiting.append(other)
                    path.append((other, iter(neighbors[other])))
                    break
                low[node] = min(low[node], place[other])
            else:
                path.pop()
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])
                    if low[node] >= place[parent]:
                        yield [parent, *waiting[place[node] :]]
                        del waiting[place[node] :]
