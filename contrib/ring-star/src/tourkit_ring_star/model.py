"""Labbé's model, widened to rings of one and two nodes."""

import numpy as np

from tourkit.linear import Rows, Vector
from tourkit.plugin import Separator, Solution
from tourkit_graph.kernels.flows import min_cut, new_network
from tourkit_graph.linear import EdgeModel
from tourkit_ring_star.problem import RingStar


class LabbeModel(EdgeModel):
    """`x` counts the ring's uses of an edge, and `y[i, j]` links node i to node j."""

    def __init__(self, problem: RingStar, separator: Separator) -> None:
        super().__init__()
        self.problem, size, lengths = problem, problem.size, problem.lengths
        ends = low, high = np.array(np.triu_indices(size, 1))
        ring_costs, link_costs = problem.alpha * lengths[low, high], (10 - problem.alpha) * lengths
        self.x = x = self.variables("x", len(low), cost=ring_costs, upper=1 + (low == 0))
        self.declare_edges(x, size, low, high, optional=np.arange(size) > 0)
        # No link is longer than that to the first node, which is always on the ring.
        self.y = y = self.variables(
            "y", (size, size), cost=link_costs, upper=lengths <= lengths[:, :1]
        )
        self.on = y[np.arange(size), np.arange(size)]
        degrees = x.sum_by(low, size) + x.sum_by(high, size)
        self.require("degree", degrees[1:] == 2 * self.on[1:], degrees[:1] <= 2)
        self.require("served", y.sum(axis=1) == 1, self.on[:1] == 1)
        # The cuts of sets of two: a link or an edge to a node needs that node on the ring.
        edges, inner = x[low > 0], ends[:, low > 0]
        self.pairs = Rows.join(edges + y[i, j] <= self.on[j] for i, j in (inner, inner[::-1]))
        self.priority[self.on.columns] = 1
        self.require_lazily("connectivity", separator)

    def encode(self, solution: Solution) -> Vector | None:
        if (point := self.point_of(solution.tour)) is not None:
            point[
                self.y.columns[np.arange(self.node_count), self.problem.hubs_of(solution.tour)]
            ] = 1
        return point

    def decode(self, point: Vector) -> Solution:
        return self.problem.solution(np.array(self.cycles(point)[0]))

    def cuts(self, point: Vector) -> Rows:
        """A unit has to flow from each node, over its links and then half edges, to the first."""
        size, x, y = self.problem.size, self.x.at(point), self.y.at(point)
        low, high, (nodes, hubs) = self.tails[x > 1e-9], self.heads[x > 1e-9], np.nonzero(y > 1e-9)
        tails, heads = np.concatenate([low, high, size + nodes]), np.concatenate([high, low, hubs])
        room = np.concatenate([x[x > 1e-9] / 2, x[x > 1e-9] / 2, y[nodes, hubs]])
        network = new_network(2 * size, tails, heads, room, directed=True)
        network.is_sink[0], rows = True, [self.pairs.violated(point)]
        for node in range(1, size):
            if min_cut(network, size + node, 0.999) < 0.999:
                inside = np.isin(np.arange(size), network.side[: network.side_size])
                rows.append(self._cut(node, inside))
        return Rows.join(rows)

    def _cut(self, node: int, inside: np.ndarray) -> Rows:
        """Over the edges within a small set, and over those that leave a large one."""
        served = self.y[node][inside].sum()
        if 3 * inside.sum() < 2 * len(inside):
            return self.inside(inside) + served <= self.on[inside].sum()
        return self.border(inside) >= 2 * served
