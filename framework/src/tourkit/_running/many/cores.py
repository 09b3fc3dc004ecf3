"""Many problems on this machine's cores.

A small problem is mostly Python, which threads would not speed up, so each core gets a process. The
caller's is one of them: it never waits for a helper to start, and it takes what cannot be sent.
"""

from __future__ import annotations

import threading
import time
from collections import deque
from contextlib import suppress

from tourkit._model import clock
from tourkit._model.errors import Interrupted
from tourkit._running.many.board import Board
from tourkit._running.many.helpers import Helper
from tourkit._running.many.tasks import Outcome

_BATCH_SECONDS = 0.1
_LARGEST_BATCH = 64
_POLL_SECONDS = 0.05
_START_SECONDS = 0.5
"""A new interpreter is started only once the work that is left seems to take longer than this."""


class Crew:
    """The caller and its helpers. A thread for each helper keeps it supplied."""

    def __init__(self, board: Board, size: int) -> None:
        self._board, self._size = board, min(size, len(board.problems))
        self._unsendable: deque[int] = deque()
        self._helpers: list[Helper] = []
        self._busy: set[Helper] = set()
        self._is_over = threading.Event()
        self._started = clock.now()

    def work(self) -> None:
        threads = []
        try:
            with suppress(OSError):
                while len(self._helpers) < self._size - 1 and (
                    fork := Helper.forked(self._helpers)
                ):
                    self._helpers.append(fork)
            for helper in [*self._helpers, *[None] * (self._size - 1 - len(self._helpers))]:
                threads.append(threading.Thread(target=self._supply, args=[helper], daemon=True))
                threads[-1].start()
            self._solve_here()
        finally:
            self._is_over.set()
            for helper in self._helpers:
                helper.kill()
            for thread in threads:
                thread.join()

    def _solve_here(self) -> None:
        board = self._board
        while not board.brake.is_on:
            # Read first: a helper's thread hands back what it cannot do before it counts as idle.
            were_idle = not self._busy
            if places := [self._unsendable.popleft()] if self._unsendable else board.take(1):
                self._solve(places[0])
            elif were_idle and not (self._busy or self._unsendable or board.waiting):
                return
            else:
                time.sleep(0.002)
        for helper in self._helpers:
            helper.dismiss()
        while self._busy:
            time.sleep(0.002)

    def _solve(self, place: int) -> None:
        board = self._board
        try:
            board.post(place, board.task.do(board.problems[place], board.brake))
        except Interrupted as interruption:
            board.post(place, Outcome(interruption.result))
            raise

    def _supply(self, helper: Helper | None) -> None:
        """A helper that dies is replaced. One that cannot start leaves its work to the others."""
        with suppress(Exception):
            while helper := helper or self._recruit():
                try:
                    if not self._is_over.is_set():
                        helper.greet(self._board.task)
                        self._feed(helper)
                finally:
                    helper.end()
                helper = None

    def _recruit(self) -> Helper | None:
        board = self._board
        while not self._is_over.wait(_POLL_SECONDS) and board.waiting and not board.brake.is_on:
            elapsed = clock.now() - self._started
            if elapsed * len(board.waiting) / (len(board.outcomes) or 0.25) > _START_SECONDS:
                self._helpers.append(helper := Helper.started())
                return helper
        return None

    def _feed(self, helper: Helper) -> None:
        """In batches that are long enough to be worth a message, and shrink towards the end."""
        board, count = self._board, 1
        self._busy.add(helper)
        try:
            while places := board.take(min(count, 1 + len(board.waiting) // (4 * self._size))):
                before = time.monotonic()
                if not self._has_solved(helper, deque(places)):
                    return
                is_quick = time.monotonic() - before < _BATCH_SECONDS
                count = min(2 * count, _LARGEST_BATCH) if is_quick else max(1, count // 2)
        finally:
            self._busy.discard(helper)

    def _has_solved(self, helper: Helper, places: deque[int]) -> bool:
        """If it dies instead, the problem that it was at has failed, and the rest wait again."""
        board = self._board
        try:
            for outcome in helper.solve([board.problems[place] for place in places]):
                if outcome is None:
                    self._unsendable.append(places[0])
                else:
                    board.post(places[0], outcome.of(board.problems[places[0]]))
                places.popleft()
        except Exception:
            if places and not (board.brake.is_on or self._is_over.is_set()):
                error = ChildProcessError(f"its process ended with the code {helper.end()}")
                board.post(
                    place := places.popleft(), board.task.failure(board.problems[place], error)
                )
                board.waiting.extendleft(reversed(places))
            return False
        return True
