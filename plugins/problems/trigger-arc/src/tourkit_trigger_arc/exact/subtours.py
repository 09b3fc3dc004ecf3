"""Sets of nodes that a point leaves less than once."""

import numpy as np

from tourkit.linear import Rows, Vector
from tourkit_graph.kernels.flows import min_cut, new_network
from tourkit_trigger_arc.exact.models import ArcModel

_VIOLATED = 1 - 1e-3


def find(model: ArcModel, point: Vector) -> Rows:
    """Part each node from all the earlier ones."""
    graph, x, rows = model.problem.network, model.x.at(point), []
    used = x > 1e-7
    network = new_network(graph.size, graph.tails[used], graph.heads[used], x[used], directed=True)
    for node in range(1, graph.size):
        network.is_sink[node - 1] = True
        if min_cut(network, node, _VIOLATED) < _VIOLATED:
            inside = network.via >= 0
            border = np.flatnonzero(inside[graph.tails] & ~inside[graph.heads])
            rows.append(Rows.from_entries(1, 0, model.x.columns[border], lower=1))
    return Rows.join(rows)
