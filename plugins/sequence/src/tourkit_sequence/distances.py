"""The costs of arcs as a cost function reads them: as floats, in the instance's own units."""

import numpy as np

from tourkit.jit import FloatTable, Struct, step
from tourkit_graph import Graph
from tourkit_graph.kernels.weights import Weights, weight

_TABULATED_UP_TO = 1500


class Distances(Struct):
    """A table, or for many points their formula."""

    table: FloatTable
    weights: Weights


def distances_of(graph: Graph) -> Distances:
    """Those of a graph without fixed edges."""
    is_tabulated = graph.size <= _TABULATED_UP_TO or graph.costs.embedding is None
    table = graph.costs.matrix() if is_tabulated else np.empty((0, 0))
    return Distances(table=table, weights=graph.weights)


@step
def distance(distances: Distances, tail: int, head: int) -> float:
    """The cost of an arc, which is `inf` if it is missing."""
    if len(distances.table) > 0:
        return distances.table[tail, head]
    return weight(distances.weights, tail, head) / distances.weights.scale
