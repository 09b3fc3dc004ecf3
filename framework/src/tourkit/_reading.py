"""From a path or an object to a problem, and from a stored solution to a judged one."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

import attrs

from tourkit._component import parameters
from tourkit._errors import InputError, blame, suggestion
from tourkit._pipeline.binding import Binder
from tourkit._problem import Evaluation, Problem, Solution
from tourkit._registry import Entry, registry
from tourkit._result import Result
from tourkit._source import Match, Source


def read(path: object, problem: str | None = None, **options: object) -> Problem:
    """Read an instance from a file, or from an object such as an array.

    The content decides the format and the problem.

    Args:
        path: A path, `-` for standard input, or data in memory.
        problem: The name of the problem, where the content could be several.
        **options: Parameters of the reader, which `tourkit explain` lists.
    """
    if problem is not None:
        registry().problem(problem)
    source = path if isinstance(path, Source) else Source.of(path)
    least = Match.POSSIBLE if problem is None else Match.ON_REQUEST
    readers = _surest(registry().all("reader", problem), source, least)
    if not readers:
        what = "an instance" if problem is None else f"an instance of {problem}"
        known = ", ".join(sorted({entry.name for entry in registry().all("reader", problem)}))
        raise InputError(f"not {what} in any installed format ({known})", source.name)
    problems = sorted({name for entry in readers for name in entry.declared.problems})
    if problem is None and len(readers) > 1 and len(problems) > 1:
        raise InputError(f"could be {' or '.join(problems)}: choose with --problem", source.name)
    reader = _configured(readers[0], options, source)
    with blame(f"the reader {reader}"):
        instance: Problem = reader.read(source)
    return instance


def judge(problem: Problem, given: object) -> tuple[Solution, Evaluation]:
    """A solution from a path, a result, a JSON object or a list of ids, and the truth about it."""
    violations: list[str] = []
    try:
        with blame(f"the problem {problem.family}"):
            solution = problem.restore(_fields(problem, given), violations)
            truth = problem.evaluate(solution)
    except InputError as error:
        if error.source is None and isinstance(given, str | os.PathLike):
            raise InputError(error.cause, os.fspath(given)) from None
        raise
    evaluation = Evaluation(truth.cost, (*violations, *truth.violations))
    return attrs.evolve(solution, cost=truth.cost), evaluation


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
    for entry in _surest(loaders, source, Match.POSSIBLE):
        with blame(f"the loader {entry.name}"):
            fields: Mapping[str, Any] = entry.cls().load(source)
        return fields
    known = ", ".join(entry.name for entry in loaders)
    raise InputError(f"not a solution in any installed format ({known})", source.name)


def _surest(entries: list[Entry], source: Source, least: Match) -> list[Entry]:
    matches = []
    for entry in entries:
        with blame(f"the {entry.kind} {entry.name}"):
            matches.append(entry.cls().recognise(source))
    surest = max([least, *matches])
    return [entry for entry, match in zip(entries, matches, strict=True) if match == surest]


def _configured(entry: Entry, options: Mapping[str, object], source: Source) -> Any:
    known = [parameter.name for parameter in parameters(entry.cls)]
    for name in options:
        if name not in known:
            cause = f"the option {name} does not apply to the format {entry.name}"
            raise InputError(cause + suggestion(name, known), source.name)
    return Binder(None).build(entry.cls, options)
