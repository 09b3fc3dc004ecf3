"""A generation: each member gives way to the child that gains most for the diversity it costs."""

from collections.abc import Sequence

import numpy as np

from tourkit.jit import Floats, Ints, IntTable, Struct, kernel, shuffle, step
from tourkit_drone.crossover.offspring import Crossover, find_cycles, make_child
from tourkit_drone.search.roads import scatter
from tourkit_drone.search.route import follow, keep, planned, undo
from tourkit_graph.kernels.queue import pop

_NO_LOSS = 1e-9


class Population(Struct):
    cross: Crossover
    children: int
    plans: IntTable
    costs: Floats
    order: Ints
    """The members in a ring. Each takes from the next."""
    frequency: Ints
    """How many members have each entry of a plan, under its hash. Rare clashes do no harm."""
    entropy: Floats
    """What an entry adds to the population's entropy, by the number of its frequency."""

    # The best child of the present pair, as the entries in which it differs from its parent.
    changes: int = 0
    nodes: Ints
    heads: Ints


def new_population(
    cross: Crossover, plans: Sequence[Ints], costs: Sequence[float], children: int
) -> Population:
    members, size = len(plans), len(plans[0])
    shares = np.arange(1, members + 1) / members
    population = Population(
        cross=cross,
        children=children,
        plans=np.array(plans),
        costs=np.array(costs),
        order=np.arange(members),
        frequency=np.zeros(1 << (64 * size).bit_length(), np.int32),
        entropy=np.append(0, -shares * np.log(shares)),
        nodes=np.zeros(size),
        heads=np.zeros(size),
    )
    _count_holders(population)
    return population


@kernel
def _count_holders(population: Population) -> None:
    for member in range(len(population.costs)):
        for node in range(len(population.nodes)):
            population.frequency[_slot(population, node, population.plans[member, node])] += 1


@step
def _slot(population: Population, node: int, head: int) -> int:
    return scatter(node * (len(population.nodes) + 1) + head + 1, len(population.frequency) - 1)


@kernel
def breed(population: Population, first: int, stop: int) -> None:
    """Pair the members at some places of the ring. The first place begins a new generation."""
    order, members = population.order, len(population.order)
    if first == 0:
        shuffle(population.cross.random, order, members)
    for place in range(first, stop):
        _pair(population, order[place], order[(place + 1) % members])


@step
def _pair(population: Population, member: int, donor: int) -> None:
    cross, plans = population.cross, population.plans
    route = cross.route
    for node in range(len(cross.donor)):
        cross.donor[node] = plans[donor, node]
        if planned(route, node) != plans[member, node]:
            follow(route, node, plans[member, node])
    keep(route)
    find_cycles(cross)
    best, population.changes = 0.0, 0
    for child in range(min(population.children, cross.cycles * (1 + 2 * (cross.extension > 0.6)))):
        is_whole = make_child(cross, cross.firsts[child % cross.cycles])
        gain = population.costs[member] - route.cost
        if is_whole and gain > 0 and route.cost != population.costs[donor]:
            merit = gain / max(_entropy_loss(population), _NO_LOSS)
            if merit > best:
                best = merit
                _note_child(population)
        while cross.chain.queue.length > 0:
            pop(cross.chain.queue)
        undo(route)
    for change in range(population.changes):
        node, head = population.nodes[change], population.heads[change]
        population.frequency[_slot(population, node, plans[member, node])] -= 1
        population.frequency[_slot(population, node, head)] += 1
        plans[member, node] = head
        follow(route, node, head)
    population.costs[member] = route.cost


@step
def _entropy_loss(population: Population) -> float:
    route, entropy, members = population.cross.route, population.entropy, len(population.costs)
    loss = 0.0
    for change in range(route.changes):
        node = route.changed[change]
        if planned(route, node) != route.kept[node]:
            old = min(population.frequency[_slot(population, node, route.kept[node])], members)
            new = min(
                population.frequency[_slot(population, node, planned(route, node))], members - 1
            )
            loss += entropy[old] - entropy[old - 1] + entropy[new] - entropy[new + 1]
    return loss


@step
def _note_child(population: Population) -> None:
    route = population.cross.route
    population.changes = route.changes
    for change in range(route.changes):
        population.nodes[change] = route.changed[change]
        population.heads[change] = planned(route, route.changed[change])
