"""The user's own function, which hears of each better solution."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from attrs import define, evolve

from tourkit._io.result import Result
from tourkit._running.run import Run


@define
class Listener:
    """An observer. What the function raises waits until the stages have stopped in good order."""

    _function: Callable[[Result], object]
    _result_of: Callable[[Run], Result]
    _has_stopped: bool = False
    _error: Exception | None = None

    def __call__(self, run: Run, event: str, _subject: object) -> None:
        if event != "solution" or self._has_stopped:
            return
        try:
            answer = self._function(self._result_of(run))
        except Exception as error:
            self._error, answer = error, True
        # Only Python's or NumPy's True: a function that ends in `file.write` returns a count.
        if type(answer).__name__ == "bool" and answer:
            self._has_stopped = True
            run.interrupt()

    def conclude(self, result: Result) -> Result:
        """The run's result, or else the function's exception with that result on it."""
        if self._has_stopped:
            result = evolve(result, interrupted=False)
        if self._error is None:
            return result
        with suppress(AttributeError):
            vars(self._error)["result"] = result
            self._error.add_note(f"its `result` has the best solution, at a cost of {result.cost}")
        raise self._error
