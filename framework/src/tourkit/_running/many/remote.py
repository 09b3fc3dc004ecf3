"""Many problems on an executor."""

from __future__ import annotations

import os
from collections.abc import Iterator

from attrs import frozen

from tourkit._io.source import Source
from tourkit._model.errors import InputError
from tourkit._model.io_kinds import Executor
from tourkit._running.many.board import Board
from tourkit._running.many.tasks import Brake, Outcome, Task
from tourkit._running.stop_sign import StopSign, watching


@frozen(eq=False)
class _Batch:
    task: Task
    problems: dict[int, object]
    stop_sign: StopSign

    def solve(self) -> dict[int, Outcome]:
        brake = Brake()
        with watching(self.stop_sign.is_up, brake.interrupt):
            return {
                place: self.task.do(given, brake).light(given)
                for place, given in self.problems.items()
                if not brake.is_on
            }


def solve_on(executor: Executor, board: Board) -> None:
    """In batches, since a job can cost far more to start than a small problem does to solve.

    A batch that is lost is halved and tried again, until the problem at fault stands alone.
    """
    sign, capacity = StopSign.new(), max(1, executor.capacity())
    again: list[list[int]] = []

    def batches() -> Iterator[_Batch]:
        while not board.brake.is_on and (again or board.waiting):
            places = again.pop() if again else board.take(1 + len(board.waiting) // (2 * capacity))
            if problems := dict(_portable(board, places)):
                yield _Batch(board.task, problems, sign)

    with sign.shown_when(lambda: board.brake.is_on, executor):
        while not board.brake.is_on and (again or board.waiting):
            for batch, outcomes in executor.map(_Batch.solve, batches()):
                places = list(batch.problems)
                if not isinstance(outcomes, Exception):
                    for place, outcome in outcomes.items():
                        board.post(place, outcome.of(board.problems[place]))
                elif len(places) > 1:
                    again += [places[::2], places[1::2]]
                else:
                    board.post(places[0], board.task.failure(board.problems[places[0]], outcomes))


def _portable(board: Board, places: list[int]) -> Iterator[tuple[int, object]]:
    """The problems, with its bytes for each file: a worker may be on another machine."""
    for place in places:
        given = board.problems[place]
        try:
            yield place, Source.of(given) if isinstance(given, str | os.PathLike) else given
        except InputError as error:
            board.post(place, board.task.failure(given, error))
