"""`solve_many`: a result for each problem, whatever happens to the others."""

from __future__ import annotations

import numbers
import os
import signal
from collections.abc import Callable, Iterable, Mapping
from typing import Literal

from tourkit._io.options import require_known
from tourkit._io.result import Result
from tourkit._model.errors import InputError, Interrupted
from tourkit._model.io_kinds import Executor
from tourkit._pipeline.binding import resolve
from tourkit._pipeline.syntax import parse
from tourkit._registry.entries import registry
from tourkit._running.interrupts import Interrupter, handling
from tourkit._running.many.board import Board
from tourkit._running.many.cores import Crew
from tourkit._running.many.remote import solve_on
from tourkit._running.many.tasks import Task
from tourkit._running.solving import Request, require_manner, require_number, usable_cores


def solve_many(
    problems: Iterable[object],
    pipeline: object = None,
    *,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    target: float | None = None,
    exact: bool = False,
    initial: object = None,
    executor: object = None,
    on_interrupt: Literal["return", "raise"] = "return",
    on_improvement: Callable[[Result], object] | None = None,
    family: str | None = None,
    workers: int | None = None,
    progress: bool = False,
    **options: object,
) -> list[Result]:
    """Solve each problem as `solve` would on one thread, on all cores. The results are in order.

    A problem for which `solve` would raise gets a result with the status `failed` and that `error`,
    and a warning counts them. Ctrl-C keeps what is finished, and marks the rest `interrupted`.
    The arguments that are not listed here are those of `solve`, and hold for each problem.

    Args:
        problems: Any iterable of what `solve` takes. It is drawn to its end first.
        threads: For each problem. One by default.
        executor: Solve the problems on its workers, each problem once.
        on_improvement: As for `solve`. To call it, this process solves all the problems itself.
        workers: How many problems are solved at once without an executor. By default, enough to
            fill the cores.
        progress: Show a bar on standard error.
    """
    require_manner(on_interrupt)
    require_known(options, solve_many)
    threads = 1 if threads is None else threads
    request = Request(
        pipeline, time_limit, seed, threads, target, exact, initial, None, on_improvement
    )
    if workers is not None:
        require_number("the number of workers", workers, numbers.Integral, low=1, high=1024)
    if executor is not None and (workers or on_improvement):
        raise InputError("an executor has its own workers, which cannot call on_improvement")
    if family is not None:
        registry().problem(family)
    if isinstance(pipeline, str):
        parse(pipeline)
    remote = None if executor is None else resolve(executor, Executor)
    board = Board(Task(request, family, options), _listed(problems), progress)
    crew_size = 1 if on_improvement else int(workers or max(1, usable_cores() // threads))
    is_insistent = False
    try:
        with handling([signal.SIGINT], Interrupter(board.brake, echo=0)):
            if remote is None:
                Crew(board, crew_size).work()
            else:
                solve_on(remote, board)
    except KeyboardInterrupt:
        is_insistent = True
    results = board.results()
    if results and (is_insistent or (board.brake.is_on and on_interrupt == "raise")):
        raise Interrupted(next((r for r in results if r.interrupted), results[-1]), results)
    board.warn(results)
    return results


def _listed(problems: Iterable[object]) -> list[object]:
    """A path, a mapping and a data frame can be iterated, but their items are no problems."""
    is_one = isinstance(problems, str | bytes | os.PathLike | Mapping) or hasattr(
        problems, "columns"
    )
    if is_one or not (isinstance(problems, Iterable) or hasattr(problems, "__getitem__")):
        kind = type(problems).__name__
        raise InputError(f"solve_many takes a list of problems, not a {kind}; solve takes one")
    return list(problems)
