"""The children of two members: how each is made, repaired and polished, and which one survives."""

import math

import numpy as np

from tourkit.jit import Floats, Ints, IntTable, Longs, Struct, kernel, random_below, step
from tourkit_graph.kernels.entropy import entropy_terms, merit_of
from tourkit_pickup_delivery.crossover.assembly import (
    Assembly,
    assemble,
    find_cycles,
    link,
    new_assembly,
)
from tourkit_pickup_delivery.crossover.splice import splice
from tourkit_pickup_delivery.search.route import OUT, cost_with, keep, start_from, undo
from tourkit_pickup_delivery.search.ruin import Ruin, rebuild, recreate, remove_job
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START

_SLACK = 3.0
"""A child that is worse than its first parent by so many mean legs is not polished."""
_REACH, _MOST_REPAIRS, _MOST_SEAMS = 3, 40, 10


class Offspring(Struct):
    """The members of a population, and the room in which their children are made."""

    ruin: Ruin
    """The child at hand is on its route."""
    assembly: Assembly
    children: int
    polish: int
    mean_leg: float
    successors: IntTable
    """A row for each stop, and a column for each member. `START` follows `END`."""
    lengths: Longs
    entropy: Floats
    """What a leg adds to the entropy, by the number of members that have it."""
    seams: Ints
    """The tails of the child's legs that neither parent has."""
    best_child: Ints
    """The successors of the pair's best child so far."""


def new_offspring(
    ruin: Ruin, members: int, children: int, polish: int, mean_leg: float
) -> Offspring:
    """The caller fills in the members' `successors` and `lengths`."""
    count = len(ruin.insertion.near)
    return Offspring(
        ruin=ruin,
        assembly=new_assembly(ruin.route.legs, ruin.insertion.near, ruin.random),
        children=children,
        polish=polish,
        mean_leg=mean_leg,
        successors=np.zeros((count, members), np.int32),
        lengths=np.zeros(members, np.int64),
        entropy=entropy_terms(members),
        seams=np.zeros(count, np.int32),
        best_child=np.zeros(count, np.int32),
    )


@kernel
def recombine(offspring: Offspring, ring: Ints, first: int, stop: int) -> None:
    """Cross each member of `ring[first:stop]` with the next in the ring."""
    for place in range(first, stop):
        _cross(offspring, ring[place], ring[(place + 1) % len(ring)])


@step
def _cross(offspring: Offspring, parent: int, donor: int) -> None:
    """The child that gains the most for the entropy that it loses takes the parent's place."""
    assembly, route = offspring.assembly, offspring.ruin.route
    for stop in range(len(assembly.order)):
        link(assembly.parent, stop, offspring.successors[stop, parent])
        link(assembly.donor, stop, offspring.successors[stop, donor])
    find_cycles(assembly)
    best, length = 0.0, offspring.lengths[parent]
    ceiling = length / route.legs.weights.scale + _SLACK * offspring.mean_leg
    for child in range(min(offspring.children, 2 * assembly.cycles)):
        _make_child(offspring, child)
        if not _repair(offspring.ruin, ceiling):
            continue
        _polish(offspring)
        gain = offspring.lengths[parent] - route.length
        merit = merit_of(gain, _entropy_lost(offspring)) if gain > 0 else 0.0
        if merit > best:
            best, length = merit, route.length
            for stop in range(len(assembly.order)):
                offspring.best_child[stop] = route.now.successor[stop]
    if best > 0:
        offspring.lengths[parent], offspring.best_child[END] = length, START
        for stop in range(len(assembly.order)):
            offspring.successors[stop, parent] = offspring.best_child[stop]


@step
def _make_child(offspring: Offspring, child: int) -> None:
    """Put a child on the route, by assembly and by a splice in turn, less its displaced jobs."""
    assembly, ruin, displaced = offspring.assembly, offspring.ruin, 0
    if child % 2 == 1:
        displaced = splice(assembly)
    else:
        is_wide = random_below(assembly.random, 4) == 0
        reach = random_below(assembly.random, _REACH + 1) if is_wide else 0
        assemble(assembly, assembly.turns[child // 2], reach)
    start_from(ruin.route, assembly.order)
    ruin.count = 0
    for at in range(displaced):
        if ruin.route.now.rank[assembly.displaced[at]] != OUT:
            remove_job(ruin, assembly.displaced[at])


@step
def _repair(ruin: Ruin, ceiling: float) -> bool:
    """Put back the jobs that are out, or out of order, unless that leads above the ceiling."""
    rank, requests = ruin.route.now.rank, ruin.route.precedences.requests
    for at in range(len(requests)):
        if rank[requests[at, 0]] > rank[requests[at, 1]] != OUT:
            remove_job(ruin, requests[at, 1])
    if ruin.count > _MOST_REPAIRS or recreate(ruin, ceiling) > ceiling:
        undo(ruin.route)
        return False
    keep(ruin.route)
    return True


@step
def _polish(offspring: Offspring) -> None:
    """Ruin and recreate around the legs that neither parent has, and keep what is no worse."""
    assembly, ruin, route, seams = offspring.assembly, offspring.ruin, offspring.ruin.route, 0
    for stop in range(FIRST_PICKUP, len(offspring.seams)):
        head = route.now.successor[stop]
        if head != assembly.parent.successor[stop] and head != assembly.donor.successor[stop]:
            offspring.seams[seams] = stop
            seams += 1
    for _ in range(min(seams, _MOST_SEAMS) * offspring.polish):
        centre = offspring.seams[random_below(assembly.random, seams)]
        if rebuild(ruin, centre, cost_with(route, 0)) < math.inf:
            keep(route)
        else:
            undo(route)


@step
def _entropy_lost(offspring: Offspring) -> float:
    """How far the population's edge entropy falls if the child takes its first parent's place."""
    parent, now = offspring.assembly.parent, offspring.ruin.route.now
    entropy, lost = offspring.entropy, 0.0
    for stop in range(len(offspring.seams)):
        old, new = parent.successor[stop], now.successor[stop]
        if old != new and stop != END:
            olds = news = 0
            for member in range(len(offspring.lengths)):
                olds += offspring.successors[stop, member] == old
                news += offspring.successors[stop, member] == new
            lost += entropy[olds] - entropy[olds - 1] + entropy[news] - entropy[news + 1]
    return lost
