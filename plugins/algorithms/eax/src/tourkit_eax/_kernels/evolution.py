"""The life of one population."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.jit import Ints
from tourkit.plugin import Run, Solution
from tourkit_eax._kernels.breeding import Breeder, breed, new_breeder, register
from tourkit_eax._kernels.population import Population, admit, new_population
from tourkit_graph.kernels.undirected import Undirected

if TYPE_CHECKING:
    from tourkit_eax._stage import Eax
import os

E = lambda k, d: type(d)(os.environ.get(k, d))

_FEWEST_IN_A_RING = 6
_NODES_A_CALL = 500_000
"""A kernel returns after mating about this many nodes' worth of members."""


class Evolution:
    def __init__(self, settings: Eax, view: Undirected, run: Run) -> None:
        self._settings, self._view, self._run = settings, view, run

    def champion(self, members: int, earlier: list[Ints]) -> Ints | None:
        """The best tour of a new population, before it met the `earlier` champions."""
        settings, view, run = self._settings, self._view, self._run
        t0 = run.elapsed
        founders = self._founders(members)
        if len(founders) < 2 or view.size < 5 or run.should_stop:
            return None
        population = new_population(len(founders), view.size)
        for member, tour in enumerate(founders):
            admit(population, member, tour, view.weights)
        threads = max(1, min(run.threads, len(founders) // _FEWEST_IN_A_RING))
        breeders = [
            new_breeder(population, view.weights, view.near, settings.children, run.new_seed())
            for _ in range(threads)
        ]
        for b in breeders:
            b.mode = E("MODE", 0)
            b.child.slack = int(E("SLACK", 0.0) * population.lengths.min() / view.size)
            b.child.width = min(view.near.count, E("WIDTH", 10))
        log = [f"N={members} init {run.elapsed - t0:.2f}"]

        def note():
            log.append(
                f"{run.elapsed - t0:.2f} {population.lengths.min()}+{population.lengths.mean() - population.lengths.min():.0f}"
            )

        self._phase(population, breeders, by_blocks=False)
        note()
        self._phase(population, breeders, by_blocks=True)
        note()
        champion: Ints = population.order[population.lengths.argmin()].copy()
        if earlier and not run.should_stop and E("ELITE", 1):
            worst_first = np.argsort(-population.lengths, kind="stable")[: len(founders) // 2]
            for member, tour in zip(worst_first.tolist(), reversed(earlier), strict=False):
                admit(population, member, tour, view.weights)
            self._phase(population, breeders, by_blocks=False)
            self._phase(population, breeders, by_blocks=True)
            note()
        if E("LOG", 0):
            print(*log, sep=" | ")
        return champion

    def _founders(self, members: int) -> list[Ints]:
        run, recipes = self._run, self._settings.founders
        nurseries = [run.nested(threads=1) for _ in range(members)]

        def found(first: int, stop: int) -> None:
            for member in range(first, stop):
                if not run.should_stop or (member == 0 and run.best is None):
                    nurseries[member].execute(recipes[member % len(recipes)])

        # The first of each sort works out what the others share.
        alone = min(members, len(recipes))
        found(0, alone)
        edges = np.linspace(alone, members, run.threads + 1).astype(int).tolist()
        run.together([partial(found, *span) for span in zip(edges, edges[1:], strict=False)])
        solutions = [nursery.best for nursery in nurseries if nursery.best is not None]
        run.offer(min(solutions, key=lambda solution: solution.cost, default=None))
        return [self._view.from_graph(solution.tour) for solution in solutions]

    def _phase(self, population: Population, breeders: list[Breeder], by_blocks: bool) -> None:
        """Breed until the best tour has stood still for long enough, or all are as good."""
        run, lengths = self._run, population.lengths
        problem: Any = run.problem

        def take() -> Solution | None:
            return problem.solution(self._view.to_graph(population.order[lengths.argmin()]))

        for breeder in breeders:
            breeder.by_blocks = by_blocks
        best, generation, last_gain = lengths.min(), 0, 0
        while generation - last_gain < max(self._settings.patience, generation // 10):
            if lengths.max() == best or run.should_stop:
                break
            # Each thread mates its own members in a ring, so no two touch the same tour.
            shuffled = run.rng.permutation(len(lengths)).astype(np.int32)
            rings = [shuffled[start :: len(breeders)].copy() for start in range(len(breeders))]
            run.together([partial(self._mate, *each) for each in zip(breeders, rings, strict=True)])
            for breeder in breeders:
                register(breeder)
            generation += 1
            if lengths.min() < best:
                best, last_gain = lengths.min(), generation
                run.offer_lazily(best / self._view.weights.scale, take)
        run.offer(take())

    def _mate(self, breeder: Breeder, ring: Ints) -> None:
        batch = 1 + _NODES_A_CALL // self._view.size
        for first in range(0, len(ring), batch):
            if first == 0 or not self._run.should_stop:
                breed(breeder, ring, first, min(first + batch, len(ring)))
