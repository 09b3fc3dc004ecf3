"""A population of routes: how members are founded, and how a child takes its mother's place."""

import math

import numpy as np

from tourkit.jit import (
    Floats,
    Ints,
    IntTable,
    Longs,
    Struct,
    kernel,
    random_below,
    random_fraction,
    shuffle,
    step,
)
from tourkit_pickup_delivery.crossover.assembly import (
    Assembly,
    assemble,
    find_cycles,
    link,
    new_assembly,
)
from tourkit_pickup_delivery.crossover.splice import splice
from tourkit_pickup_delivery.search.route import OUT, cost_with, keep, start_from, undo
from tourkit_pickup_delivery.search.ruin import (
    Ruin,
    random_stop,
    rebuild,
    recreate,
    remove_job,
)
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START

_HOT, _COLD = 1.0, 0.15
"""The temperatures, in mean legs, between which a founder is annealed."""
_SLACK = 3.0
"""A child that is worse than its mother by so many mean legs is not polished."""
_REACH, _MOST_REPAIRS, _MOST_SEAMS = 3, 40, 10


class Population(Struct):
    ruin: Ruin
    assembly: Assembly
    children: int
    polish: int
    small: int
    mean_leg: float
    successors: IntTable
    """A row for each stop, and a column for each member."""
    lengths: Longs
    size: int = 0
    ring: Ints
    """The members in random order. Each is a mother once a generation, and the next the father."""
    entropy: Floats
    """What a leg adds to the entropy, by the number of members that have it."""
    seams: Ints
    favourite: Ints
    births: int = 0


def new_population(
    ruin: Ruin, room: int, children: int, polish: int, small: int, mean_leg: float
) -> Population:
    count, shares = len(ruin.insertion.near), np.arange(room + 2) / room
    return Population(
        ruin=ruin,
        assembly=new_assembly(ruin.route.legs, ruin.insertion.near, ruin.random),
        children=children,
        polish=polish,
        small=small,
        mean_leg=mean_leg,
        successors=np.zeros((count, room), np.int32),
        lengths=np.zeros(room, np.int64),
        ring=np.arange(room, dtype=np.int32),
        entropy=-shares * np.log(np.maximum(shares, 1e-9)),
        seams=np.zeros(count, np.int32),
        favourite=np.zeros(count, np.int32),
    )


@kernel
def found(population: Population, steps: int, first: int, stop: int) -> None:
    """Take some of the steps that anneal a new founder. The first builds the route anew."""
    ruin = population.ruin
    if first == 0:
        ruin.count = 0
        for at in range(len(ruin.removed)):
            remove_job(ruin, ruin.route.precedences.jobs[at])
        recreate(ruin, math.inf)
        keep(ruin.route)
    for at in range(first, stop):
        temperature = population.mean_leg * _HOT * (_COLD / _HOT) ** (at / steps)
        margin = -temperature * math.log(random_fraction(ruin.random))
        _try(ruin, random_stop(ruin), ruin.most, margin)


@kernel
def admit(population: Population) -> None:
    """Make the present route a member."""
    route, member = population.ruin.route, population.size
    for stop in range(len(population.seams)):
        population.successors[stop, member] = route.now.successor[stop]
    population.successors[END, member], population.lengths[member] = START, route.length
    population.size += 1


@kernel
def recall(population: Population, member: int, order: Ints) -> None:
    """Write out a member's stops."""
    stop = START
    for at in range(len(order)):
        order[at], stop = stop, population.successors[stop, member]


@kernel
def breed(population: Population, first: int, stop: int) -> None:
    """Mate some of the pairs of a generation."""
    ring, size = population.ring, population.size
    if first == 0:
        shuffle(population.ruin.random, ring, size)
    for turn in range(first, stop):
        _mate(population, ring[turn], ring[(turn + 1) % size])


@step
def _try(ruin: Ruin, centre: int, most: int, margin: float) -> None:
    if rebuild(ruin, centre, most, cost_with(ruin.route, 0) + margin) < math.inf:
        keep(ruin.route)
    else:
        undo(ruin.route)


@step
def _mate(population: Population, mother: int, father: int) -> None:
    """The child that gains the most for the entropy that it loses takes the mother's place."""
    assembly, route = population.assembly, population.ruin.route
    for stop in range(len(assembly.order)):
        link(assembly.mother, stop, population.successors[stop, mother])
        link(assembly.father, stop, population.successors[stop, father])
    find_cycles(assembly)
    best, length = 0.0, population.lengths[mother]
    ceiling = length / route.legs.weights.scale + _SLACK * population.mean_leg
    for child in range(min(population.children, 2 * assembly.cycles)):
        _conceive(population, child)
        if not _repair(population.ruin, ceiling):
            continue
        _polish(population)
        gain = population.lengths[mother] - route.length
        merit = gain / max(_entropy_lost(population), 1e-9) if gain > 0 else 0.0
        if merit > best:
            best, length = merit, route.length
            for stop in range(len(assembly.order)):
                population.favourite[stop] = route.now.successor[stop]
    if best > 0:
        population.births += 1
        population.lengths[mother], population.favourite[END] = length, START
        for stop in range(len(assembly.order)):
            population.successors[stop, mother] = population.favourite[stop]


@step
def _conceive(population: Population, child: int) -> None:
    """Put a child on the route, by each crossover in turn, and take its orphans out."""
    assembly, ruin, orphans = population.assembly, population.ruin, 0
    if child % 2 == 1:
        orphans = splice(assembly)
    else:
        is_wide = random_below(assembly.random, 4) == 0
        reach = random_below(assembly.random, _REACH + 1) if is_wide else 0
        assemble(assembly, assembly.turns[child // 2], reach)
    start_from(ruin.route, assembly.order)
    ruin.count = 0
    for at in range(orphans):
        if ruin.route.now.rank[assembly.orphans[at]] != OUT:
            remove_job(ruin, assembly.orphans[at])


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
def _polish(population: Population) -> None:
    """Ruin and recreate around the legs that neither parent has."""
    assembly, now, seams = population.assembly, population.ruin.route.now, 0
    for stop in range(FIRST_PICKUP, len(population.seams)):
        head = now.successor[stop]
        if head != assembly.mother.successor[stop] and head != assembly.father.successor[stop]:
            population.seams[seams] = stop
            seams += 1
    for _ in range(min(seams, _MOST_SEAMS) * population.polish):
        centre = population.seams[random_below(assembly.random, seams)]
        _try(population.ruin, centre, population.small, 0.0)


@step
def _entropy_lost(population: Population) -> float:
    mother, now = population.assembly.mother, population.ruin.route.now
    entropy, lost = population.entropy, 0.0
    for stop in range(len(population.seams)):
        old, new = mother.successor[stop], now.successor[stop]
        if old != new and stop != END:
            olds = news = 0
            for member in range(population.size):
                olds += population.successors[stop, member] == old
                news += population.successors[stop, member] == new
            lost += entropy[olds] - entropy[olds - 1] + entropy[news] - entropy[news + 1]
    return lost
