"""What the commands share: common options, and the options that plugins add."""

from __future__ import annotations

import inspect
import re
import sys
import typing
import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from tourkit._io.reading import InputWarning, read
from tourkit._model.component import Parameter, parameters
from tourkit._model.problem import Problem
from tourkit._registry.entries import registry

InstanceFile = Annotated[str, typer.Argument(metavar="FILE", help="The instance; - for a pipe.")]
ProblemName = Annotated[
    str | None,
    typer.Option(
        "--problem", metavar="NAME", help="The problem, where the content leaves it open."
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The code page of a text that is not Unicode: cp1251."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]


def printable(text: object) -> str:
    """Text without control characters, which a file could use to take over a terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", "?", str(text))


def one_line(text: object) -> str:
    """Printable text that cannot pose as another line of the output."""
    return printable(str(text).replace("\n", " "))


def with_options_of(kinds: Iterable[str], function: Callable[..., int]) -> Callable[..., int]:
    """A command that also has a flag for each parameter of some kinds of component.

    The function gets them in its `**options`, as None where they are not given.
    """
    signature = inspect.signature(function, eval_str=True)
    merged = {n: p for n, p in signature.parameters.items() if p.kind is not p.VAR_KEYWORD}
    for entry in registry().all(kinds):
        for parameter in parameters(entry.cls):
            merged.setdefault(parameter.name, _option(parameter))

    def command(**given: object) -> int:
        return function(**given)

    command.__doc__ = function.__doc__
    command.__signature__ = signature.replace(parameters=list(merged.values()))  # type: ignore[attr-defined]
    command.__annotations__ = {name: each.annotation for name, each in merged.items()}
    return command


def given_for(classes: Iterable[type], options: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the given options that are parameters of some class."""
    names = {parameter.name for cls in classes for parameter in parameters(cls)}
    return {name: value for name, value in options.items() if name in names and value is not None}


def read_instance(
    file: str, problem: str | None, encoding: str | None, options: Mapping[str, Any]
) -> Problem:
    """`read` with the readers' share of the options, and its warnings in the program's style."""
    given = given_for((entry.cls for entry in registry().all("reader")), options)
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        instance = read(file, problem, encoding=encoding, **given)
    for warning in caught:
        print(f"warning: {one_line(warning.message)}", file=sys.stderr)
    return instance


def _option(parameter: Parameter) -> inspect.Parameter:
    choices = typing.get_args(parameter.type) or (parameter.type,)
    kind: Any = next((each for each in (str, Path, float, int, bool) if each in choices), str)
    flag = parameter.name.replace("_", "-")
    option = typer.Option(f"--{flag}/--no-{flag}" if kind is bool else f"--{flag}")
    option.help, option.show_default = parameter.doc, False
    return inspect.Parameter(
        parameter.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=None,
        annotation=Annotated[kind | None, option],
    )
