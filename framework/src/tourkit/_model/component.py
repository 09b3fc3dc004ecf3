"""Declaring a component: one frozen attrs class, whose fields are its parameters."""

from __future__ import annotations

import inspect
import os
import typing
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, TypeVar, dataclass_transform

import attrs

from tourkit._model import freezing

_Class = TypeVar("_Class", bound=type)

REQUIRED: Any = attrs.NOTHING
"""The default of a parameter that has none."""


@attrs.frozen
class Declaration:
    """What `component` was told about a class."""

    name: str
    problems: tuple[str, ...] = ()
    source: str = ""
    bundle: str = ""
    examples: tuple[str, ...] = ()

    def serves(self, families: tuple[str, ...]) -> bool:
        """Whether it is for a problem that goes by any of these names. No name stands for all."""
        return not families or not self.problems or not set(self.problems).isdisjoint(families)


@attrs.frozen
class Parameter:
    """A component's field, as parsers, help pages and tuners see it."""

    name: str
    type: Any
    default: Any
    doc: str = ""
    low: float | None = None
    high: float | None = None
    problem: str | None = None


def param(
    default: Any,
    doc: str,
    *,
    low: float | None = None,
    high: float | None = None,
    problem: str | None = None,
) -> Any:
    """Declare a parameter, with bounds that are inclusive.

    Where the parameter holds other components, write its default in the pipeline language.
    `"default"` stands for the problem's own components of that kind. `problem` names the problem
    for which these names resolve, if the stage solves a derived one.
    """
    metadata = {"doc": doc, "low": low, "high": high, "problem": problem}
    return attrs.field(default=default, metadata={"tourkit": metadata})


@dataclass_transform(frozen_default=True, field_specifiers=(attrs.field,))
def component(
    name: str,
    *,
    problems: Iterable[str] = (),
    source: str = "",
    bundle: str = "",
    examples: Iterable[str] = (),
) -> Callable[[_Class], _Class]:
    """Make a class a frozen attrs class that pipelines can name.

    Args:
        name: Its name in the pipeline language.
        problems: The problems that it serves; all of them if empty.
        source: The paper that it comes from.
        bundle: The bundle that has to be installed for it to work.
        examples: Pipelines that show it in use. `tourkit compile` runs them too, so let them
            reach any kernel that the defaults do not.
    """
    served = (problems,) if isinstance(problems, str) else tuple(problems)

    def declare(cls: Any) -> Any:
        cls.__tourkit__ = Declaration(name, served, source, bundle, tuple(examples))
        cls.__str__ = _spell_call
        cls.__or__ = lambda self, other: Pipeline((self,)) | other
        return freezing.freeze(cls)

    return declare


@attrs.frozen
class Pipeline:
    """Stages, one after another. `first | second` makes one."""

    stages: tuple[Any, ...]

    def __or__(self, other: object) -> Pipeline:
        return Pipeline(self.stages + (other.stages if isinstance(other, Pipeline) else (other,)))

    def __str__(self) -> str:
        return " | ".join(map(str, self.stages))

    def apply(self, run: Any) -> None:
        for count, stage in enumerate(self.stages, start=1):
            # Even with no time left, a run gets as far as its first solution.
            if not run.should_stop or (run.best is None and not run.infeasible):
                run.execute(stage, last=count == len(self.stages))


def declaration(subject: object) -> Declaration:
    """The declaration of a component or of its class."""
    found = getattr(subject, "__tourkit__", None)
    if not isinstance(found, Declaration):
        raise TypeError(f"{subject!r} is not declared with @component")
    return found


def description(subject: object) -> str:
    """The docstring, whose first line is the summary."""
    return inspect.cleandoc(subject.__doc__ or "")


@cache
def parameters(cls: type) -> tuple[Parameter, ...]:
    """The parameters of a component class, in order. Problems and commands have none."""
    if not hasattr(cls, "__tourkit__") or not (fields := freezing.fields(cls)):
        return ()
    types = typing.get_type_hints(cls)
    return tuple(
        Parameter(f.name, types[f.name], f.default, **f.metadata.get("tourkit", {})) for f in fields
    )


def spell(value: object) -> str:
    """A value as the pipeline language writes it."""
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(spell, value))}]"
    return repr(os.fspath(value)) if isinstance(value, str | os.PathLike) else str(value)


def _spell_call(self: Any) -> str:
    given = [
        f"{field.name}={spell(value)}"
        for field in attrs.fields(type(self))
        if field.default not in (value := getattr(self, field.name), spell(value))
    ]
    return declaration(self).name + (f"({', '.join(given)})" if given else "")
