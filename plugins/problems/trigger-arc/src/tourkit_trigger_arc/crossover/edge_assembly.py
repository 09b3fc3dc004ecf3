"""A child of two tours, each of which is held as the successor of every node."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, Solution, component, lazy_imports
from tourkit_graph.kernels.permutations import cycles_of
from tourkit_trigger_arc.network import Network
from tourkit_trigger_arc.problem import TriggerArc

if TYPE_CHECKING:
    from tourkit_trigger_arc.network import Array

with lazy_imports():
    import numpy as np


@component("edge_assembly", problems=["trigger_arc"], source="Nagata and Kobayashi 2013")
class EdgeAssembly:
    """Swap an AB-cycle of the parents' arcs into the first, and join the subtours that result.

    They are joined by arcs that exist, at the least mean cost. If none do, another cycle is tried.
    """

    def cross(
        self, problem: TriggerArc, first: Solution, second: Solution, run: Run
    ) -> Solution | None:
        own, given = _successors(first.tour), _successors(second.tour)
        # An AB-cycle goes out along an arc of the second parent, and back along one of the first.
        cycles = cycles_of(np.argsort(own)[given].tolist())
        ab_cycles = [tails for tails in cycles if len(tails) > 1]
        for drawn in run.rng.permutation(len(ab_cycles)):
            child, tails = own.copy(), ab_cycles[drawn]
            child[tails] = given[tails]
            while len(subtours := cycles_of(child.tolist())) > 1:
                if run.should_stop or not _join(problem.network, child, min(subtours, key=len)):
                    break
            else:
                return problem.solution(subtours[0])
        return None


def _successors(tour: Array) -> Array:
    return np.roll(tour, -1)[np.argsort(tour)]


def _join(network: Network, successor: Array, subtour: list[int]) -> bool:
    """Let a node of a subtour and one outside it trade successors. Say if the arcs allowed it."""
    leaving = np.flatnonzero(np.isin(network.tails, subtour) & ~np.isin(network.heads, subtour))
    inside, outside = network.tails[leaving], np.argsort(successor)[network.heads[leaving]]
    entering = network.arcs(outside, successor[inside])
    if not (entering >= 0).any():
        return False
    means = np.append(network.moments[0], np.inf)
    present = means[network.arcs(np.arange(network.size), successor)]
    best = np.argmin(means[leaving] + means[entering] - present[inside] - present[outside])
    one, other = inside[best], outside[best]
    successor[one], successor[other] = successor[other], successor[one]
    return True
