"""Each member gives way to the child that gains the most for the diversity that it costs."""

import numpy as np

from tourkit.jit import Floats, Ints, IntTable, Struct, kernel, step, zeros
from tourkit_drone.crossover.offspring import Crossover, find_cycles, make_child
from tourkit_drone.search.roads import scatter
from tourkit_drone.search.route import follow, keep, planned, undo
from tourkit_graph.kernels.entropy import entropy_terms, merit_of
from tourkit_graph.kernels.queue import pop


class Selection(Struct):
    cross: Crossover
    children: int
    per_cycle: int = 1
    """The most children that a pair has, and the most that begin with the same cycle."""
    plans: IntTable
    costs: Floats
    frequency: Ints
    """How many members have each entry of a plan, under its hash. Rare clashes do no harm."""
    entropy: Floats
    """What an entry adds to the population's entropy, by its frequency."""

    # The best child of the present pair, as the entries in which it differs from its parent.
    changes: int = 0
    nodes: Ints
    heads: Ints


def new_selection(cross: Crossover, plans: IntTable, costs: Floats, children: int) -> Selection:
    members, size = plans.shape
    selection = Selection(
        cross=cross,
        children=children,
        plans=plans,
        costs=costs,
        frequency=np.zeros(1 << (64 * size).bit_length(), np.int32),
        entropy=entropy_terms(members),
        **zeros(size, "nodes", "heads"),
    )
    _count_entries(selection)
    return selection


@kernel
def _count_entries(selection: Selection) -> None:
    """Fill the frequencies, which have to be zero."""
    for member in range(len(selection.costs)):
        for node in range(len(selection.nodes)):
            selection.frequency[_slot(selection, node, selection.plans[member, node])] += 1


@step
def _slot(selection: Selection, node: int, head: int) -> int:
    """The place in `frequency` of a node's entry, which may be `OFF`."""
    return scatter(node * (len(selection.nodes) + 1) + head + 1, len(selection.frequency) - 1)


@kernel
def recombine(selection: Selection, ring: Ints, first: int, stop: int) -> None:
    """Cross the members at some places of a ring, each with the next as its donor."""
    for place in range(first, stop):
        member = ring[place]
        _choose_child(selection, member, ring[(place + 1) % len(ring)])
        for change in range(selection.changes):
            node, head = selection.nodes[change], selection.heads[change]
            selection.frequency[_slot(selection, node, selection.plans[member, node])] -= 1
            selection.frequency[_slot(selection, node, head)] += 1
            selection.plans[member, node] = head
            follow(selection.cross.route, node, head)
        selection.costs[member] = selection.cross.route.cost


@step
def _choose_child(selection: Selection, member: int, donor: int) -> None:
    """Note a pair's best child, if any is feasible and gains. The route ends as the member's."""
    cross, plans, route = selection.cross, selection.plans, selection.cross.route
    for node in range(len(cross.donor)):
        cross.donor[node] = plans[donor, node]
        if planned(route, node) != plans[member, node]:
            follow(route, node, plans[member, node])
    keep(route)
    find_cycles(cross)
    best, selection.changes = 0.0, 0
    for child in range(min(selection.children, cross.cycles * selection.per_cycle)):
        is_feasible = make_child(cross, cross.firsts[child % cross.cycles])
        gain = selection.costs[member] - route.cost
        if is_feasible and gain > 0 and route.cost != selection.costs[donor]:
            merit = merit_of(gain, _entropy_loss(selection))
            if merit > best:
                best = merit
                _note_child(selection)
        while cross.chain.queue.length > 0:
            pop(cross.chain.queue)
        undo(route)


@step
def _entropy_loss(selection: Selection) -> float:
    """What the population's entropy would lose if the route replaced the plan that was kept."""
    route, frequency, entropy = selection.cross.route, selection.frequency, selection.entropy
    members, loss = len(selection.costs), 0.0
    for change in range(route.changes):
        node = route.changed[change]
        if planned(route, node) != route.kept[node]:
            old = min(frequency[_slot(selection, node, route.kept[node])], members)
            new = min(frequency[_slot(selection, node, planned(route, node))], members - 1)
            loss += entropy[old] - entropy[old - 1] + entropy[new] - entropy[new + 1]
    return loss


@step
def _note_child(selection: Selection) -> None:
    """Copy the entries that the route has changed since it was kept."""
    route = selection.cross.route
    selection.changes = route.changes
    for change in range(route.changes):
        selection.nodes[change] = route.changed[change]
        selection.heads[change] = planned(route, route.changed[change])
