"""One round of islands after another, each as large as the time left allows."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from tourkit.plugin import Run, Solution, next_population
from tourkit_memetic._island import Island
from tourkit_memetic._operators import Operators

if TYPE_CHECKING:
    from tourkit_memetic._stage import Memetic

_MOST_MEMBERS, _MOST_NODES = 1000, 5_000_000
_SCALING = 1.15
"""A round's time grows as this power of its members."""
_A_THREAD = 7500
"""The fewest nodes, over all its members, that repay a thread inside an island."""


def evolve(stage: Memetic, operators: Operators, run: Run) -> None:
    count, size, nodes = stage.islands or run.threads, stage.population, run.problem.size
    largest = stage.largest or min(_MOST_MEMBERS, _MOST_NODES // nodes // count)
    elite = [] if run.best is None else [run.best]
    endless = stage.rounds is None and run.fills_time
    for _ in itertools.count() if endless else range(stage.rounds or 1):
        began, threads = run.elapsed, max(1, min(run.threads // count, size * nodes // _A_THREAD))
        islands = [Island(operators, stage.patience, threads, run) for _ in range(count)]
        winners = _round(islands, size, elite, run)
        if run.should_stop or any(island.is_refused for island in islands):
            return
        run.log(f"a population of {size} has converged")
        elite = winners + elite
        size = next_population(size, stage.growth, run.elapsed - began, run, _SCALING)
        size = min(size, max(largest, stage.population))


def _round(islands: list[Island], size: int, elite: list[Solution], run: Run) -> list[Solution]:
    """Evolve the islands apart, and then with migrants. Give the best that each found by itself."""
    _on_threads([partial(island.evolve, size) for island in islands], run)
    winners = {island: island.best for island in islands if island.best is not None}

    def migrate(to: Island) -> None:
        to.receive([best for island, best in winners.items() if island is not to] + elite)

    _on_threads([partial(migrate, island) for island in islands], run)
    for island in islands:
        # Of equal solutions the last one offered stays, and that must not be up to the threads.
        run.offer(island.best)
    return list(winners.values())


def _on_threads(tasks: Sequence[Callable[[], None]], run: Run) -> None:
    def work(share: Sequence[Callable[[], None]]) -> None:
        for task in share:
            task()

    threads = min(run.threads, len(tasks))
    run.together([partial(work, tasks[first::threads]) for first in range(threads)])
