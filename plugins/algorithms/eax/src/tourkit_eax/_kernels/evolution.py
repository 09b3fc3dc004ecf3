"""The life of one population."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.jit import Ints
from tourkit.plugin import Run, Solution
from tourkit_eax._kernels.breeding import Breeder, breed, new_breeder, register
from tourkit_eax._kernels.population import admit, new_population
from tourkit_graph.kernels.undirected import Undirected

if TYPE_CHECKING:
    from tourkit_eax._stage import Eax

_FEWEST_IN_A_RING = 6
_BARREN_GENERATIONS = 4
"""So many in a row with no child at all end a phase."""
_NODES_A_CALL = 500_000
"""A kernel returns after mating about this many nodes' worth of members."""


class Evolution:
    def __init__(self, settings: Eax, view: Undirected, run: Run, founders: list[Ints]) -> None:
        self._patience, self._view, self._run = settings.patience, view, run
        self._population = population = new_population(len(founders), view.size)
        for member, tour in enumerate(founders):
            if not run.should_stop:
                admit(population, member, tour, view.weights)
        self._breeders = [
            new_breeder(population, view.weights, view.near, settings.children, run.new_seed())
            for _ in range(max(1, min(run.threads, len(founders) // _FEWEST_IN_A_RING)))
        ]

    def best(self) -> Ints:
        return self._population.order[self._population.lengths.argmin()].copy()

    def welcome(self, tours: list[Ints]) -> None:
        """Put tours in place of the worst members, of whom they may replace half."""
        lengths = self._population.lengths
        worst_first = np.argsort(-lengths, kind="stable")[: len(lengths) // 2]
        for member, tour in zip(worst_first.tolist(), tours, strict=False):
            admit(self._population, member, tour, self._view.weights)

    def converge(self) -> None:
        """Breed by single cycles until that stalls, and then by blocks."""
        for by_blocks in (False, True):
            for breeder in self._breeders:
                breeder.by_blocks = by_blocks
            if not self._run.should_stop:
                self._phase()
                self._run.offer(self._solution())

    def _solution(self) -> Solution | None:
        problem: Any = self._run.problem
        return problem.solution(self._view.to_graph(self.best()))

    def _phase(self) -> None:
        lengths = self._population.lengths
        best, generation, last_gain, barren = lengths.min(), 0, 0, 0
        while barren < _BARREN_GENERATIONS and not self._run.should_stop:
            generation, barren = generation + 1, 0 if self._generation() else barren + 1
            if lengths.min() < best:
                best, last_gain = lengths.min(), generation
                self._run.offer_lazily(best / self._view.weights.scale, self._solution)
            elif generation - last_gain >= max(self._patience, generation // 10):
                return

    def _generation(self) -> bool:
        """Mate every member once, and say whether any child took its parent's place."""
        # Each thread mates its own members in a ring, so no two touch the same tour.
        shuffled = self._run.rng.permutation(len(self._population.lengths)).astype(np.int32)
        threads = len(self._breeders)
        self._run.together(
            [
                partial(self._mate, breeder, shuffled[start::threads].copy())
                for start, breeder in enumerate(self._breeders)
            ]
        )
        any_born = any(breeder.born for breeder in self._breeders)
        for breeder in self._breeders:
            register(breeder)
        return any_born

    def _mate(self, breeder: Breeder, ring: Ints) -> None:
        batch = 1 + _NODES_A_CALL // self._view.size
        for first in range(0, len(ring), batch):
            if not self._run.should_stop:
                breed(breeder, ring, first, min(first + batch, len(ring)))
