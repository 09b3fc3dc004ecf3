"""One subpopulation: how it is founded, how it converges, and how it takes in migrants."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from tourkit.plugin import CompiledCrossover, Population, Run, Solution, blame
from tourkit_memetic._operators import Operators
from tourkit_memetic._population import PlainPopulation

_FOUNDING_SHARE = 0.6
"""An island makes do with fewer members, if they take more than this share of the time left."""
_BARREN_GENERATIONS = 4
"""So many in a row with no child at all end a phase."""


class Island:
    """It has a run of its own for its seed and threads, and offers its records to the outer one."""

    def __init__(self, operators: Operators, patience: int, threads: int, outer: Run) -> None:
        self._operators, self._patience = operators, patience
        self._outer, self._run = outer, outer.nested(threads=threads)
        self._population: Population | None = None
        self._batch = 1
        self.best: Solution | None = None
        self.is_refused = False
        """Whether the crossover would not take its members, so that no round can do better."""

    def evolve(self, size: int) -> None:
        """Found a population, and let it converge."""
        self._converge(self._initial_members(size))

    def receive(self, migrants: Sequence[Solution]) -> None:
        """Put solutions in place of the worst members, up to half of them, and converge again."""
        if (population := self._population) is None or not migrants or self._run.should_stop:
            return
        best_first = np.argsort(population.costs, kind="stable").tolist()
        migrants = migrants[: len(best_first) // 2]
        staying = [population.solution(member) for member in best_first[: -len(migrants)]]
        self._population = population = None  # Two at once would double the memory.
        self._converge([*filter(None, staying), *migrants])

    def _initial_members(self, size: int) -> list[Solution]:
        """The solutions of so many runs, which take the pipelines in turn. A run may find none."""
        run, pipelines = self._run, self._operators.initial
        runs, turns = [run.nested(threads=1) for _ in range(size)], iter(range(size))
        reserve = (1 - _FOUNDING_SHARE) * run.time_left

        def work(most: int = size) -> None:
            for _, turn in zip(range(most), turns, strict=False):
                is_late = run.should_stop or (turn > 1 and run.time_left < reserve)
                if not is_late or (turn == 0 and self._outer.best is None):
                    runs[turn].execute(pipelines[turn % len(pipelines)])
                    if (member := runs[turn].best) is not None:
                        self._outer.offer_lazily(member.cost, lambda: member)

        # The first of each sort works out what the others share.
        work(len(pipelines))
        run.together([work] * run.threads)
        return [each.best for each in runs if each.best is not None]

    def _converge(self, members: list[Solution]) -> None:
        self.best = min(members, key=lambda member: member.cost, default=self.best)
        self._outer.offer(self.best)
        if len(members) < 2 or self._run.should_stop:
            return
        with blame(self._operators.crossover):
            self._population = population = self._populated(members)
            if population is None:
                self.is_refused = True
                return
            for phase in range(population.phases):
                self._phase(population, phase)
                self.best = _leader(population) or self.best
                self._outer.offer(self.best)

    def _populated(self, members: list[Solution]) -> Population | None:
        crossover, improve, run = self._operators.crossover, self._operators.improve, self._run
        if improve is not None:
            return PlainPopulation(crossover, improve, members, run)
        assert isinstance(crossover, CompiledCrossover)
        return crossover.population(run.problem, members, run)

    def _phase(self, population: Population, phase: int) -> None:
        """Generations, until the best member has long been the same or no child survives."""
        costs, least = population.costs, math.inf
        generation = last_gain = barren = 0
        while barren < _BARREN_GENERATIONS and not self._run.should_stop:
            population.prepare(phase)
            self._generation(population, len(costs))
            before, costs = costs, population.costs
            generation, barren = generation + 1, 0 if (costs < before).any() else barren + 1
            if costs.min() < least:
                least, last_gain = costs.min(), generation
                self._outer.offer_lazily(least, partial(_leader, population))
            elif generation - last_gain >= max(self._patience, generation // 10):
                return

    def _generation(self, population: Population, size: int) -> None:
        """Each thread has its own members in a ring, so no two touch the same one."""
        shuffled, threads = self._run.rng.permutation(size).astype(np.int32), population.threads

        def recombine(thread: int, ring: NDArray[np.int32]) -> None:
            first = 0
            for batch in self._run.batches(self._batch):
                if first >= len(ring):
                    self._batch = min(batch, len(ring))
                    return
                population.recombine(thread, ring, first, min(first + batch, len(ring)))
                first += batch

        rings = [shuffled[thread::threads].copy() for thread in range(threads)]
        self._run.together([partial(recombine, *each) for each in enumerate(rings)])


def _leader(population: Population) -> Solution | None:
    return population.solution(int(population.costs.argmin()))
