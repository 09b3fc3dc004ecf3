"""An asymmetric graph as a symmetric one of twice the size (Jonker and Volgenant 1983).

Node v becomes an entrance 2v and an exit 2v + 1, joined by a fixed edge. The arc from u to v is the
edge between the exit of u and the entrance of v. No larger matrix is made.
"""

import numpy as np

from tourkit.jit import Ints
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weighing import blank_weights
from tourkit_graph.kernels.weights import DOUBLED, Weights


def doubled_weights(weights: Weights) -> Weights:
    doubled = blank_weights(2 * weights.size, weights.big)
    doubled.formula, doubled.matrix, doubled.scale = DOUBLED, weights.matrix, weights.scale
    doubled.offset = weights.offset + weights.size * weights.big
    return doubled


def doubled_neighbors(outgoing: Neighbors, incoming: Neighbors) -> Neighbors:
    shape = -1, outgoing.count
    nodes = np.hstack([2 * incoming.nodes + 1, 2 * outgoing.nodes]).reshape(shape)
    weights = np.hstack([incoming.weights, outgoing.weights]).reshape(shape)
    return Neighbors(count=outgoing.count, nodes=nodes, weights=weights)


def doubled_tour(tour: Ints) -> Ints:
    return np.column_stack([2 * tour, 2 * tour + 1]).ravel()


def halved_tour(tour: Ints) -> Ints:
    """The inverse of `doubled_tour`, from any start and in either direction."""
    at = int(tour.argmin())
    forward = tour[(at + 1) % len(tour)] == 1
    entrances = tour[tour % 2 == 0] // 2
    return entrances if forward else entrances[::-1]
