"""A tour from a depot, on which driving one arc changes what a later one costs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from attrs import Factory, frozen

from tourkit import InputError
from tourkit.plugin import Evaluation, NodeId, Problem, Solution, lazy_imports
from tourkit_formats import Legs
from tourkit_trigger_arc.network import Network

if TYPE_CHECKING:
    from tourkit_trigger_arc.network import Array

with lazy_imports():
    import numpy as np

    from tourkit_trigger_arc import layout, obstacles
    from tourkit_trigger_arc.search import state as states

Arc = tuple[NodeId, NodeId]


@frozen(eq=False, slots=False, repr=False)
class TriggerArc(Problem):
    """A tour of a directed graph from its first node, with costs that earlier arcs change.

    A relation has a trigger arc, a target arc and a cost. The target costs that if the trigger is
    the last of its triggers to be driven before it.
    """

    family: ClassVar[str] = "trigger_arc"

    network: Network
    name: str = "arcs"
    ids: Sequence[NodeId] = Factory(lambda self: range(self.network.size), takes_self=True)

    def __attrs_post_init__(self) -> None:
        self.require_ids(self.network.size)

    @classmethod
    def from_arcs(
        cls,
        arcs: Iterable[tuple[NodeId, NodeId, float]],
        relations: Iterable[tuple[Arc, Arc, float]] = (),
        *,
        depot: NodeId | None = None,
        name: str = "arcs",
    ) -> TriggerArc:
        """An instance from rows of tail, head and cost, and rows of trigger, target and cost.

        A trigger or a target is a tail and a head. The depot is by default the first tail.
        """
        try:
            ends, costs = zip(*(((a, b), float(cost)) for a, b, cost in arcs), strict=True)
            rows = [(tuple(one), tuple(other), float(cost)) for one, other, cost in relations]
            row_of = {arc: row for row, arc in enumerate(ends)}
            unknown = [arc for row in rows for arc in row[:2] if arc not in row_of]
        except (TypeError, ValueError):
            cause = "expected arcs as (tail, head, cost), and relations as (trigger, target, cost)"
            raise InputError(cause) from None
        if unknown:
            raise InputError(f"a relation names the unknown arc {unknown[0]}")
        ids = list(dict.fromkeys(each for arc in ends for each in arc))
        if depot is not None and depot not in ids:
            raise InputError(f"the depot is {depot}, but there is no such node")
        ids.sort(key=lambda each: each != depot)
        node_of = {each: node for node, each in enumerate(ids)}
        tails, heads = np.array([[node_of[each] for each in arc] for arc in ends]).T
        related = np.array([(row_of[one], row_of[other], cost) for one, other, cost in rows])
        triggers, targets, new_costs = related.reshape(-1, 3).T
        network = Network(len(ids), (tails, heads, np.array(costs)), (triggers, targets, new_costs))
        return cls(network, name, [np.asarray(each).item() for each in ids])

    @property
    def remarks(self) -> str:
        network = self.network
        return f"{self.size} nodes, {len(network.costs)} arcs, {network.relations_given} relations"

    @cached_property
    def layout(self) -> layout.Layout:
        """The instance as kernels see it."""
        return layout.layout_of(self.network)

    tolls = property(lambda self: self.layout, doc="Another name for `layout`.")

    def arcs(self, tour: Array) -> Array:
        """The arcs of a tour in order, with -1 for one that is missing."""
        heads = np.concatenate((tour[1:], tour[:1]))
        return self.network.arcs(tour, heads)[: len(tour) * (len(tour) > 1)]

    def active(self, arcs: Array) -> Array:
        """For each of some arcs that are driven in order, the relation that is active, or -1."""
        network, found = self.network, np.full(len(arcs), -1)
        position = np.full(len(network.costs) + 1, len(arcs))
        position[arcs] = np.arange(len(arcs))
        firsts = network.first_relation[arcs]
        counts = (network.first_relation[arcs + 1] - firsts) * (arcs >= 0)
        target_at = np.arange(len(arcs)).repeat(counts)
        relations = np.arange(len(target_at)) + (firsts + counts - counts.cumsum())[target_at]
        trigger_at = position[network.triggers[relations]]
        trigger_at[trigger_at >= target_at] = -2
        np.maximum.at(latest := found.copy(), target_at, trigger_at)
        is_active = trigger_at == latest[target_at]
        found[target_at[is_active]] = relations[is_active]
        return found

    def evaluate(self, solution: Solution) -> Evaluation:
        tour, ids = solution.tour, self.ids
        arcs, violations = self.arcs(tour), self.visit_violations(tour)
        if len(tour) and tour[0] != 0:
            violations.append(f"the tour does not start at the depot, {ids[0]}")
        for at in np.flatnonzero(arcs < 0).tolist():
            tail, head = tour[at], tour[(at + 1) % len(tour)]
            violations.append(f"there is no arc from {ids[tail]} to {ids[head]}")
        cost, decimals = math.fsum(self._paid(arcs)), self.network.decimals
        if decimals is not None and cost < math.inf:
            cost = round(cost, decimals or None)
        return Evaluation(cost, tuple(violations))

    def legs(self, solution: Solution) -> list[Legs]:
        paid = self._paid(self.arcs(tour := solution.tour))
        return [Legs(tour[: len(paid)], np.roll(tour, -1)[: len(paid)], paid)]

    def export(self, solution: Solution) -> dict[str, Any]:
        network, ids, active = self.network, self.ids, self.active(self.arcs(solution.tour))

        def named(arc: int) -> list[NodeId]:
            return [ids[network.tails[arc]], ids[network.heads[arc]]]

        relations = [
            {
                "trigger": named(network.triggers[each]),
                "target": named(network.targets[each]),
                "cost": float(network.new_costs[each]),
            }
            for each in active[active >= 0]
        ]
        return super().export(solution) | {"relations": relations}

    def restore(self, fields: Any, violations: list[str]) -> Solution:
        """A tour may name the depot again at its end."""
        tour = self.nodes(fields.get("tour"), violations)
        return Solution(tour[:-1] if len(tour) > 1 and tour[0] == tour[-1] else tour, 0)

    def mean_edge(self, cost: float) -> float:
        """A state's cost may hold the penalties of missing arcs."""
        return min(super().mean_edge(cost), self.layout.dearest)

    def obstacle(self) -> str | None:
        return self._obstacle

    def state(self, solution: Solution | None) -> states.TourState:
        return states.TourState(self, np.arange(self.size) if solution is None else solution.tour)

    @cached_property
    def _obstacle(self) -> str | None:
        return obstacles.find(self.network, self.ids)

    def _paid(self, arcs: Array) -> Array:
        paid, active = np.append(self.network.costs, math.inf)[arcs], self.active(arcs)
        paid[active >= 0] = self.network.new_costs[active[active >= 0]]
        return paid
