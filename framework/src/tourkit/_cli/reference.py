"""Descriptions of components, made from their declarations, for `explain` and for the manual."""

from __future__ import annotations

import textwrap
import types
import typing
from collections.abc import Iterable
from itertools import groupby
from typing import Any, Literal

from tourkit._model.component import REQUIRED, Parameter, description, parameters, spell
from tourkit._pipeline.serving import SOLVING_KINDS, served
from tourkit._pipeline.syntax import on_one_line
from tourkit._registry.entries import KINDS, Entry, registry


def in_order(entries: Iterable[Entry]) -> list[Entry]:
    rank = list(KINDS).index
    return sorted(entries, key=lambda entry: (rank(entry.kind), entry.name, entry.package))


def _noun(wanted: Any) -> str:
    origin, arguments = typing.get_origin(wanted), typing.get_args(wanted)
    if origin is tuple:
        return f"list of {_noun(arguments[0])}"
    if origin is Literal:
        return " or ".join(map(str, arguments))
    if origin in (types.UnionType, typing.Union):
        return " or ".join(map(_noun, arguments))
    return "None" if wanted is types.NoneType else str(wanted.__name__).lower()


def _values(parameter: Parameter) -> str:
    span = f" from {parameter.low}" * (parameter.low is not None)
    span += f" to {parameter.high}" * (parameter.high is not None)
    return _noun(parameter.type) + ("," + span if span else "")


def _default(parameter: Parameter) -> str:
    if parameter.default is REQUIRED:
        return "required"
    return parameter.default if isinstance(parameter.default, str) else spell(parameter.default)


def installed_problems() -> list[str]:
    return sorted(entry.name for entry in registry().all("problem"))


def scope(entry: Entry, problems: list[str]) -> str:
    """The problems that a component serves, or `any` if nothing holds it back."""
    if entry.declared.problems:
        return ", ".join(entry.declared.problems)
    names = served(entry, problems)
    is_free = names == problems and not hasattr(entry.cls, "unsuited")
    return "any" if is_free else ", ".join(names) or "none"


def _origin(entry: Entry, problems: list[str]) -> str:
    names = scope(entry, problems)
    return f"For {names}{' problem' * (names == 'any')}, from {entry.package}." + (
        f" Source: {entry.declared.source}." if entry.declared.source else ""
    )


def as_text(entry: Entry) -> str:
    origin = _origin(entry, installed_problems())
    lines = [f"{entry.name} ({entry.kind})", origin, "", description(entry.cls)]
    for parameter in parameters(entry.cls):
        lines += ["", f"  {parameter.name} = {_default(parameter)}   ({_values(parameter)})"]
        lines += textwrap.wrap(parameter.doc, 96, initial_indent=" " * 6, subsequent_indent=" " * 6)
    examples = [f"Example: {example}" for example in entry.declared.examples]
    return "\n".join(lines + [""] * bool(examples) + examples)


def _overview(entries: list[Entry], problems: list[str]) -> list[str]:
    """A row for each name of what solves, and a mark for each problem that it serves."""
    rows: dict[tuple[str, str], set[str]] = {}
    declared = {name for entry in entries for name in entry.declared.problems}
    bases = sorted(declared - set(installed_problems()))
    for entry in entries:
        if entry.kind in SOLVING_KINDS:
            marks = rows.setdefault((entry.kind, entry.name), set())
            marks.update(served(entry, problems), set(bases) & set(entry.declared.problems))
    problems = problems + bases
    table = [
        ["kind", "component", *problems],
        ["---", "---", *[":-:"] * len(problems)],
        *(
            [kind, f"`{name}`", *("✓" * (each in names) for each in problems)]
            for (kind, name), names in rows.items()
        ),
    ]
    lines = [f"| {' | '.join(cells)} |" for cells in table]
    notes = [f"The column `{base}` has what a problem of that family inherits.\n" for base in bases]
    return ["## Which serves which problem", "", *lines, "", *notes] if rows else []


def as_markdown(entries: list[Entry], problems: list[str]) -> str:
    lines = ["# Components", "", "`tourkit list --markdown --bundled` writes this page.", ""]
    lines += _overview(entries, problems)
    for kind, group in groupby(entries, key=lambda entry: entry.kind):
        lines += [f"## {kind.capitalize()}s", ""]
        for entry in group:
            origin = _origin(entry, problems)
            lines += [f"### {entry.name}", "", description(entry.cls), "", origin, ""]
            if pipeline := getattr(entry.cls, "pipeline", None):
                lines += ["```", " ".join(on_one_line(pipeline).split()), "```", ""]
            if rows := parameters(entry.cls):
                lines += ["| parameter | default | values | meaning |", "|---|---|---|---|"]
                for row in rows:
                    cells = f"`{row.name}`", f"`{_default(row)}`", _values(row), row.doc
                    lines.append("| " + " | ".join(c.replace("|", "\\|") for c in cells) + " |")
                lines.append("")
    return "\n".join(lines)
