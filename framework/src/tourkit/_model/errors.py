"""The errors that tourkit raises on purpose. Each knows the exit code that it stands for."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tourkit._io.result import Result


class TourkitError(Exception):
    """Base of every error below. `result` has the best solution, if a run was under way."""

    exit_code = 2
    result: Result | None = None


class InputError(TourkitError, ValueError):
    """A file, an array or an option that cannot be used as it is."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        place = source if line is None else f"{source}, line {line}"
        super().__init__(cause if source is None else f"{place}: {cause}")
        self.cause, self.source, self.line = cause, source, line


class PipelineError(InputError):
    """A pipeline that cannot be parsed, or that does not fit the problem."""


class PluginError(TourkitError):
    """A component raised an exception or broke its contract."""

    exit_code = 3


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has ended a run. Its `result` has the best solution so far.

    From `solve_many`, its `results` has a result for each problem.
    """

    def __init__(self, result: Result, results: Iterable[Result] = ()) -> None:
        super().__init__(result)
        self.result, self.results = result, list(results)

    def __str__(self) -> str:
        if self.results:
            return "its `results` has all that was finished"
        return f"its `result` has the best solution so far, at a cost of {self.result.cost}"


class blame:  # noqa: N801
    """A context that turns any stray exception into a `PluginError` which names the culprit."""

    def __init__(self, culprit: object) -> None:
        self._culprit = culprit

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        if isinstance(error, Exception) and not isinstance(error, TourkitError):
            reason = str(error).strip().partition("\n")[0]
            raise PluginError(
                f"{self._culprit} failed: {type(error).__name__}: {reason}"
            ) from error


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: its near miss, or else the choices."""
    choices = sorted(set(known))
    if near := difflib.get_close_matches(word.lower(), choices, n=1):
        return f"; did you mean {near[0]}?"
    return f"; choose from {', '.join(choices)}" if choices else ""


def some(items: Iterable[object], most: int = 10) -> str:
    """A list for a message, cut short if it is long."""
    words = [str(item) for item in items]
    rest = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + rest
