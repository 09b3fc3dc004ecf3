"""The laws of crossovers, and of the populations that compiled ones hold."""

from __future__ import annotations

from functools import partial
from itertools import permutations

import numpy as np
from attrs import evolve

from tourkit._model.crossovers import CompiledCrossover, Crossover
from tourkit._model.problem import Problem, Solution
from tourkit._pipeline.binding import resolve
from tourkit._registry.entries import registry
from tourkit._running.run import Run
from tourkit.testing._law import close, fields, require, require_repeatable, require_sound, starts

_PARENTS, _GENERATIONS = 5, 3


def check_crossover(crossover: object, problem: Problem) -> int:
    """Its children are feasible, cost what they say, and follow from the seed. It counts them.

    In a compiled crossover's population, no member's cost ever rises.
    """
    subject: Crossover = resolve(crossover, Crossover, problem)
    parents = _parents(problem)
    children: list[object] = []

    def cross(seed: int) -> object:
        run, before = Run(problem, seed=seed), len(children)
        for first, second in [*permutations(parents, 2), *zip(parents, parents, strict=True)]:
            if (child := subject.cross(problem, first, second, run)) is not None:
                require_sound(problem, child, subject)
                children.append(fields(problem, child))
        return children[before:]

    require_repeatable(cross, subject)
    if isinstance(subject, CompiledCrossover) and len(parents) > 1:
        require_repeatable(partial(_evolve, subject, problem, parents), subject)
    return len(children)


def _parents(problem: Problem) -> list[Solution]:
    """The constructors' solutions, and others that strong kicks make of them."""
    parents, run = [each for each in starts(problem) if each is not None][:2], Run(problem)
    for entry in registry().defaults("perturbation", problem.family)[: len(parents[:1])]:
        state = problem.state(parents[0])
        for _ in range(_PARENTS - len(parents)):
            entry.cls().perturb(state, 1.0, run)
            parents += filter(None, [state.solution()])
    return parents


def _evolve(
    crossover: CompiledCrossover, problem: Problem, parents: list[Solution], seed: int
) -> object:
    run = Run(problem, seed=seed)
    if (population := crossover.population(problem, parents, run)) is None:
        return None
    costs = [parent.cost for parent in parents]
    for phase in sorted([*range(population.phases)] * _GENERATIONS):
        population.prepare(phase)
        population.recombine(0, run.rng.permutation(len(parents)).astype(np.int32), 0, len(parents))
        for member, cost in enumerate(population.costs):
            kept = cost <= costs[member] or close(cost, costs[member])
            require(kept, f"{crossover} raised a member's cost from {costs[member]} to {cost}")
            if (solution := population.solution(member)) is not None:
                require_sound(problem, evolve(solution, cost=cost), crossover)
            costs[member] = cost
    return costs
