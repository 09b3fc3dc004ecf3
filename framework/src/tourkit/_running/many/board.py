"""Which of many problems are waiting, and what has become of the others."""

from __future__ import annotations

import sys
import threading
import time
import warnings
from collections import deque
from collections.abc import Sequence

from tourkit._io.result import Result
from tourkit._model.errors import some
from tourkit._running.many.tasks import Brake, Outcome, Task
from tourkit._running.solving import RunWarning

_BAR_WIDTH = 30
_BAR_SECONDS = 0.1


class Board:
    """Any thread may take problems from it, and post their outcomes."""

    def __init__(self, task: Task, problems: Sequence[object], shows_progress: bool) -> None:
        self.task, self.problems, self.brake = task, problems, Brake()
        self.waiting = deque(range(len(problems)))
        self.outcomes: dict[int, Outcome] = {}
        self._shows_progress, self._failures = shows_progress, 0
        self._lock = threading.Lock()
        self._started = self._drawn = time.monotonic()
        self._draw()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    def take(self, count: int) -> list[int]:
        """The places of up to so many problems, and of none after Ctrl-C."""
        with self._lock:
            count = 0 if self.brake.is_on else min(count, len(self.waiting))
            return [self.waiting.popleft() for _ in range(count)]

    def post(self, place: int, outcome: Outcome) -> None:
        with self._lock:
            self.outcomes[place] = outcome
            self._failures += outcome.result.status == "failed"
            if time.monotonic() >= self._drawn + _BAR_SECONDS:
                self._draw()

    def results(self) -> list[Result]:
        """One for each problem, in order. It ends the progress bar."""
        self._draw(end="\n")
        return [
            (self.outcomes.get(place) or self.task.left_out(given)).result
            for place, given in enumerate(self.problems)
        ]

    def warn(self, results: Sequence[Result]) -> None:
        """Give each warning once, with the places of its problems, to the caller's caller."""
        places: dict[tuple[type[Warning], str], list[int]] = {}
        for place, outcome in sorted(self.outcomes.items()):
            for warning in outcome.warnings:
                places.setdefault(warning, []).append(place)
        told = [(kind, f"problem {some(own, 5)}: {text}") for (kind, text), own in places.items()]
        if failed := [place for place, each in enumerate(results) if each.status == "failed"]:
            count = f'{len(failed)} of {len(results)} problems have the status "failed"'
            first = f"the first: {results[failed[0]].reason}"
            told.append((RunWarning, f"{count}, at the places {some(failed)}; {first}"))
        if cut := sum(each.interrupted for each in results):
            count = f"{len(results) - cut} of {len(results)} problems finished"
            told.append((RunWarning, f"interrupted with {count}; the others are `interrupted`"))
        for kind, text in told:
            warnings.warn(text, kind, stacklevel=3)

    def _draw(self, end: str = "") -> None:
        """In plain text, which terminals and notebooks show alike."""
        self._drawn = time.monotonic()
        if self._shows_progress and self.problems and sys.stderr is not None:
            done, total = len(self.outcomes), len(self.problems)
            bar = ("#" * (_BAR_WIDTH * done // total)).ljust(_BAR_WIDTH, ".")
            failures = f", {self._failures} failed" * bool(self._failures)
            line = f"\r[{bar}] {done}/{total} in {self.elapsed:.0f} s{failures}"
            print(line, end=end, file=sys.stderr, flush=True)
