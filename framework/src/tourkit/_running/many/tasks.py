"""What is done with each of many problems, in whichever process."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import NamedTuple

from attrs import define, evolve, frozen

from tourkit._io.result import Result
from tourkit._io.source import name_of
from tourkit._model import clock
from tourkit._model.errors import TourkitError
from tourkit._model.problem import Problem, Unread
from tourkit._running.run import Run
from tourkit._running.solving import Request, RunWarning


class Outcome(NamedTuple):
    """A result, and the warnings that `solve` would have given with it."""

    result: Result
    warnings: tuple[tuple[type[Warning], str], ...] = ()

    def of(self, given: object) -> Outcome:
        """With the problem that was given, if it was one, in place of another process's copy."""
        if not isinstance(given, Problem):
            return self
        return self._replace(result=evolve(self.result, problem=given))

    def light(self, given: object) -> Outcome:
        """Without what `of` will put back."""
        return self.of(Unread(given.name)) if isinstance(given, Problem) else self


@define
class Brake:
    """An observer by which any thread stops the run that is under way, and those that follow."""

    is_on: bool = False
    _run: Run | None = None

    def __call__(self, run: Run, _event: str, _subject: object) -> None:
        self._run = run
        if self.is_on:
            run.interrupt()

    def interrupt(self) -> None:
        self.is_on = True
        if self._run is not None:
            self._run.interrupt()


@frozen
class Task:
    """The arguments of `solve`, but for the problem."""

    request: Request
    family: str | None
    options: Mapping[str, object]

    def do(self, given: object, brake: Brake) -> Outcome:
        """Solve a problem. Whatever goes wrong is in the outcome."""
        started, request = clock.now(), self.request
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            try:
                given = request.problem_of(given, self.family, self.options, started)
                result = request.fulfil(given, started, (brake,), signals=())
            except Exception as error:
                return self.failure(given, error)
        told = [(each.category, str(each.message)) for each in caught]
        if not result.interrupted and (caveat := request.caveat(result)):
            told.append((RunWarning, caveat))
        return Outcome(result, tuple(told))

    def failure(self, given: object, error: Exception) -> Outcome:
        """It keeps any solution that was found before the error."""
        found = getattr(error, "result", None)
        result = found if isinstance(found, Result) else self._unsolved(given)
        reason = f"{type(error).__name__}: " * (not isinstance(error, TourkitError)) + str(error)
        return Outcome(evolve(result, status="failed", reason=reason, error=error))

    def left_out(self, given: object) -> Outcome:
        """For a problem that Ctrl-C has kept from being solved."""
        reason = "it was interrupted before it had a solution"
        return Outcome(evolve(self._unsolved(given), interrupted=True, reason=reason))

    def _unsolved(self, given: object) -> Result:
        return self.request.unsolved(
            given if isinstance(given, Problem) else Unread(name_of(given))
        )
