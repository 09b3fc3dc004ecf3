"""The readers' options, where they are keywords of another function."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping

from tourkit._model.component import parameters
from tourkit._model.errors import InputError, suggestion
from tourkit._model.problem import Problem
from tourkit._registry.entries import registry


class UnknownKeyword(InputError, TypeError):
    """It is a `TypeError` too, as from any other function."""


def require_known(options: Mapping[str, object], function: Callable[..., object]) -> None:
    """Refuse a keyword that neither the function nor any reader has."""
    known = {each.name for entry in registry().all("reader") for each in parameters(entry.cls)}
    for name in sorted(options.keys() - known - {"encoding"}):
        own = inspect.signature(function).parameters.keys() - {"options", "problem", "problems"}
        hint = suggestion(name, {*known, *own, "encoding"})
        hint = "; family= names the problem" if name == "problem" else hint
        raise UnknownKeyword(f"{function.__name__} has no keyword {name}{hint}")


def require_none(problem: Problem, family: str | None, options: Mapping[str, object]) -> None:
    """Refuse options for a problem that is made already, since no reader would see them."""
    if family not in (None, problem.family):
        raise InputError(f"it is an instance of {problem.family}, not of {family}", problem.name)
    if given := [name for name, value in options.items() if value is not None]:
        cause = f"{given[0]} is an option of reading, and this problem is made already"
        advice = "give it to tourkit.read, or give solve the data itself"
        if given[0] in ("start", "end", "open") and hasattr(problem, "with_ends"):
            advice = f"solve problem.with_ends({given[0]}=...)"
        raise InputError(f"{cause}; {advice}", problem.name)
