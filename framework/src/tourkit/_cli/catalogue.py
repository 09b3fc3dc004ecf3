"""`tourkit list` and `tourkit explain`."""

from __future__ import annotations

import json
import shutil
import textwrap
from collections.abc import Callable
from itertools import groupby
from typing import Annotated, Any

import typer

from tourkit._cli.options import AsJson, Encoding, ProblemName, read_instance, with_options_of
from tourkit._cli.reference import as_markdown, as_text, in_order, installed_problems, scope
from tourkit._model.component import declaration
from tourkit._model.errors import InputError, PipelineError, suggestion
from tourkit._model.kinds import Budget, Recipe
from tourkit._model.problem import Problem
from tourkit._pipeline.binding import Binder
from tourkit._pipeline.serving import served
from tourkit._registry.bundles import bundled_packages
from tourkit._registry.entries import KINDS, registry
from tourkit._running.solving import usable_cores


def list_components(
    kind: Annotated[str | None, typer.Argument(help="Only this kind of component.")] = None,
    problem: ProblemName = None,
    as_json: AsJson = False,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print a reference page.")] = False,
    bundled: Annotated[bool, typer.Option("--bundled", help="Leave out others' plugins.")] = False,
) -> None:
    """List the installed components."""
    if kind is not None and (kind := kind.removesuffix("s")) not in KINDS:
        raise InputError(f"unknown kind {kind}{suggestion(kind, KINDS)}")
    if problem is not None:
        registry().problem(problem)
    entries = in_order(registry().all(kind or KINDS, problem))
    entries = [entry for entry in entries if problem is None or served(entry, [problem])]
    problems = installed_problems()
    if bundled:
        ours = bundled_packages()
        entries = [entry for entry in entries if entry.package in ours]
        problems = [name for name in problems if registry().problem(name).package in ours]
    if markdown:
        print(as_markdown(entries, problems), end="")
    elif as_json:
        rows = [
            {
                "kind": entry.kind,
                "name": entry.name,
                "problems": list(served(entry, problems) or entry.declared.problems),
                "package": entry.package,
                "summary": entry.summary,
            }
            for entry in entries
        ]
        print(json.dumps(rows, indent=1))
    else:
        width = max(70, shutil.get_terminal_size((140, 0)).columns)
        for heading, group in groupby(entries, key=lambda entry: entry.kind):
            print(f"{heading}s")
            for entry in group:
                start = f"  {entry.name:<22} {scope(entry, problems):<8} "
                print(start + textwrap.shorten(entry.summary, max(20, width - len(start))))


def explain() -> Callable[..., int]:
    return with_options_of(["reader"], _explain)


def _explain(
    subject: Annotated[str, typer.Argument(metavar="NAME|PIPELINE", help="What to explain.")],
    file: Annotated[str | None, typer.Argument(help="The instance to expand recipes for.")] = None,
    problem: ProblemName = None,
    time_limit: Annotated[float | None, typer.Option(help="The limit to expand them for.")] = None,
    threads: Annotated[int | None, typer.Option(help="The threads to expand them for.")] = None,
    encoding: Encoding = None,
    **options: Any,
) -> int:
    """Show a component's parameters and source, or what a pipeline expands to."""
    instance = None if file is None else read_instance(file, problem, encoding, options)
    family = problem if instance is None else instance.family
    if family is not None:
        registry().problem(family)
    budget = Budget(time_limit, threads or usable_cores())
    named = [entry for entry in in_order(registry().all(KINDS, family)) if entry.name == subject]
    blocks = []
    for entry in named:
        blocks.append(as_text(entry))
        for each in [family] if family else entry.declared.problems[:1] or [None]:
            if entry.kind == "recipe":
                blocks.append(_expansion(subject, Binder(each, instance, budget))[0])
    print("\n\n".join(blocks or _whole_pipeline(subject, family, instance, budget)))
    return 0


def _expansion(text: str, binder: Binder) -> list[str]:
    """The expanded pipeline, and then a description of each of its stages."""
    pipeline = binder.pipeline(text)
    line = f"pipeline: {pipeline}"
    if waiting := [stage for stage in pipeline.stages if isinstance(stage, Recipe)]:
        line += (
            f"\n{declaration(waiting[0]).name} depends on the instance: give a FILE to expand it"
        )
    entries = {entry.cls: entry for entry in registry().entries}
    return [line, *(as_text(entries[cls]) for cls in dict.fromkeys(map(type, pipeline.stages)))]


def _whole_pipeline(
    text: str, family: str | None, instance: Problem | None, budget: Budget
) -> list[str]:
    """The explanation for the given problem, or else for the first one that the pipeline fits."""
    errors = []
    for each in [family] if family else [entry.name for entry in registry().all("problem")]:
        try:
            return _expansion(text, Binder(each, instance, budget))
        except PipelineError as error:
            errors.append(error)
    raise errors[0] if errors else InputError("no problem is installed")
