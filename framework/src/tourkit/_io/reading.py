"""From a path or an object to a problem, and from a stored solution to a judged one."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import attrs

from tourkit._io.result import Result
from tourkit._io.source import Match, Source
from tourkit._model.component import parameters
from tourkit._model.errors import InputError, PluginError, blame, suggestion
from tourkit._model.problem import Evaluation, Problem, Solution
from tourkit._pipeline.binding import Binder
from tourkit._registry.bundles import install_hint, problems_marked
from tourkit._registry.entries import Entry, missing_problems, registry


class InputWarning(UserWarning):
    """The input was read on a guess."""


def read(
    path: object, problem: str | None = None, *, encoding: str | None = None, **options: object
) -> Problem:
    """Read an instance from a file, or from an object such as an array.

    The content decides the format and the problem. What has to be guessed gives a warning.

    Args:
        path: A path, `-` for standard input, or data in memory.
        problem: The name of the problem, where the content could be several.
        encoding: That of a text in a legacy code page, such as `cp1251`.
        **options: Parameters of the reader, which `tourkit explain` lists.
    """
    if problem is not None:
        registry().problem(problem)
    with _within_memory():
        source = path if isinstance(path, Source) else Source.of(path)
        source = attrs.evolve(source, encoding=encoding or source.encoding)
        lacking = partial(_lacking, source) if problem is None else str
        with _naming(None, lacking):
            entry, match = _reader_of(source, problem, options)
            reader = _configured(entry, options, source)
        name = source.name if source.content else None
        is_guess = name is not None and problem is None and match < Match.LIKELY
        vague = missing_problems if is_guess else str
        with blame(f"the reader {reader}"), _naming(name, lambda: lacking() or vague()):
            instance: Problem = reader.read(source)
    object.__setattr__(instance, "origin", source.origin)
    for doubt in source.origin.doubts:
        if (any_missing := missing_problems()) and any_missing in doubt:
            doubt = doubt.replace(any_missing, lacking() or any_missing)
        warnings.warn(f"{source.name}: {doubt}", InputWarning, stacklevel=2)
    return instance


def judge(problem: Problem, given: object) -> tuple[Solution, Evaluation]:
    """A solution from a path, a result, a JSON object or a list of ids, and the truth about it."""
    violations: list[str] = []
    name = os.fspath(given) if isinstance(given, str | os.PathLike) else None
    with blame(f"the problem {problem.family}"), _naming(name):
        solution = problem.restore(_fields(problem, given), violations)
        truth = problem.evaluate(solution)
    evaluation = Evaluation(truth.cost, (*violations, *truth.violations))
    return attrs.evolve(solution, cost=truth.cost), evaluation


def _lacking(source: Source) -> str:
    """The end of a message about a file with the marks of a problem that is not installed."""
    if not missing_problems():
        return ""
    installed = {entry.name for entry in registry().all("problem")}
    absent = [name for name in problems_marked(source.content) if name not in installed]
    return "".join(f"; it looks like an instance of {name}{install_hint(name)}" for name in absent)


@contextmanager
def _within_memory() -> Iterator[None]:
    """Input that is too large for the machine is no reader's fault."""
    try:
        yield
    except (MemoryError, PluginError) as error:
        if isinstance(error, MemoryError) or isinstance(error.__cause__, MemoryError):
            raise InputError("there is not enough memory to read the instance") from None
        raise


@contextmanager
def _naming(name: str | None, advice: Callable[[], str] = str) -> Iterator[None]:
    """Give the file's name to errors from code that knows only its data, and add any advice."""
    try:
        yield
    except InputError as error:
        if (more := advice()) or (error.source is None and name is not None):
            raise InputError(error.cause + more, error.source or name, error.line) from None
        raise


def _reader_of(
    source: Source, problem: str | None, options: Mapping[str, object]
) -> tuple[Entry, Match]:
    entries = registry().all("reader", problem)
    least = Match.LAST_RESORT if problem is None else Match.ON_REQUEST
    readers, match = _surest(entries, source, least, options)
    if not readers:
        what = "an instance" if problem is None else f"an instance of {problem}"
        known = ", ".join(sorted({entry.name for entry in entries}))
        raise InputError(f"not {what} in any installed format ({known})", source.name)
    problems = sorted({name for entry in readers for name in entry.declared.problems})
    if problem is None and len(readers) > 1 and len(problems) > 1:
        raise InputError(f"could be {' or '.join(problems)}: choose with --problem", source.name)
    return readers[0], match


def _fields(problem: Problem, given: object) -> Mapping[str, Any]:
    if isinstance(given, Result):
        return given.to_dict()
    if isinstance(given, Solution):
        return problem.export(given)
    if isinstance(given, Mapping):
        return given
    if not isinstance(given, str | os.PathLike):
        return {"tour": given}
    source, loaders = Source.of(given), registry().all("loader", problem.family)
    for entry in _surest(loaders, source, Match.LAST_RESORT, {})[0]:
        with blame(f"the loader {entry.name}"):
            loader = entry.cls()
            fields: Mapping[str, Any] = (
                loader.load_for(source, problem)
                if hasattr(loader, "load_for")
                else loader.load(source)
            )
        return fields
    known = ", ".join(entry.name for entry in loaders)
    raise InputError(f"not a solution in any installed format ({known})", source.name)


def _surest(
    entries: list[Entry], source: Source, least: Match, options: Mapping[str, object]
) -> tuple[list[Entry], Match]:
    matches = []
    for entry in entries:
        with blame(f"the {entry.kind} {entry.name}"):
            # Options can tell a reader what to look for. A wrong one is reported once it is chosen.
            try:
                candidate = _built(entry.cls, options)
            except InputError:
                candidate = entry.cls()
            matches.append(candidate.recognise(source))
    surest = max([least, *matches])
    return [entry for entry, match in zip(entries, matches, strict=True) if match == surest], surest


def _configured(entry: Entry, options: Mapping[str, object], source: Source) -> Any:
    known = [parameter.name for parameter in parameters(entry.cls)]
    for name in options:
        if name not in known:
            served = "".join(f" of {problem}" for problem in entry.declared.problems[:1])
            cause = f"the option {name} does not apply to the format {entry.name}{served}"
            raise InputError(
                cause + (_elsewhere(name, entry) or suggestion(name, known)), source.name
            )
    return _built(entry.cls, options)


def _built(cls: type, options: Mapping[str, object]) -> Any:
    return Binder(None).build(cls, options) if options else _with_defaults(cls)


@cache
def _with_defaults(cls: type) -> Any:
    return Binder(None).build(cls, {})


def _elsewhere(option: str, entry: Entry) -> str:
    """The end of a message about an option that the same format has for another problem."""
    if option == "family":
        return "; `read` takes the problem's name as `problem`"
    for other in registry().all("reader"):
        names = [parameter.name for parameter in parameters(other.cls)]
        if other.name == entry.name and option in names and other.declared.problems:
            return f"; it does with --problem {other.declared.problems[0]}"
    return ""
