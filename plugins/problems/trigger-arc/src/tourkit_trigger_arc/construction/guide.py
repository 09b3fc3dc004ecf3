"""How likely each arc is in a good tour, which tells a beam search what a path leaves undone.

The arcs' weights exp(-cost / temperature) are scaled until those into and out of each node add up
to one (Sinkhorn 1964). The logarithms of the scales are what a node costs. The product of what is
left at each node estimates the permanent, and so the free energy, of the rest of the tour.
"""

import numpy as np

from tourkit.jit import Floats, Ints, Struct, kernel, step
from tourkit_trigger_arc.network import Network

FAINTEST = 2.0**-16
"""Shares are multiples of this, so that their sums are exact in single precision."""
_SCALINGS = 100


class Guide(Struct):
    weight: float
    potentials: Floats
    """For each arc, what its two ends are expected to cost."""
    shares: Floats
    first_in: Ints
    tails_in: Ints
    shares_in: Floats
    """The arcs again, by their heads."""


def new_guide(network: Network, expected: Floats, temperature: float, weight: float) -> Guide:
    logs, size = -expected / temperature, network.size
    for ends in network.tails, network.heads:
        np.maximum.at(top := np.full(size, -np.inf), ends, logs)
        logs -= top[ends]
    weights = np.maximum(np.exp(logs), 1e-200)
    _scale(scaled := weights.copy(), network.tails, network.heads, np.empty(size))
    logs += np.log(np.maximum(scaled / weights, 1e-200))
    shares = np.maximum(np.rint(np.exp(logs) / FAINTEST), 1) * FAINTEST
    order = np.argsort(network.heads, kind="stable")
    return Guide(
        weight=weight * temperature,
        potentials=expected + temperature * logs,
        shares=shares,
        first_in=np.searchsorted(network.heads[order], np.arange(size + 1)),
        tails_in=network.tails[order],
        shares_in=shares[order],
    )


@kernel
def _scale(weights: Floats, tails: Ints, heads: Ints, totals: Floats) -> None:
    """Bring the weights out of each node, and those into it, near to a sum of one."""
    for _ in range(_SCALINGS):
        _normalise(weights, tails, totals)
        _normalise(weights, heads, totals)


@step
def _normalise(weights: Floats, ends: Ints, totals: Floats) -> None:
    """Let the weights of the arcs that share an end add up to one."""
    for node in range(len(totals)):
        totals[node] = 1e-300
    for arc in range(len(weights)):
        totals[ends[arc]] += weights[arc]
    for arc in range(len(weights)):
        weights[arc] /= totals[ends[arc]]


def spread(network: Network) -> float:
    """By how much the costs of a good tour's arcs vary."""
    means, deviations = network.moments
    order = np.lexsort((means, network.tails))
    cheap = order[np.arange(len(order)) - network.first_arc[network.tails] < 3]
    above = means[cheap] - means[order[network.first_arc[network.tails[cheap]]]]
    typical = float(np.hypot(np.median(deviations[cheap]), np.median(above)))
    return typical or float(deviations.max() + above.max()) or 1.0
