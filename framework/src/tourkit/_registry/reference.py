"""Descriptions of components, made from their declarations, for `explain` and for the manual."""

from __future__ import annotations

import textwrap
import types
import typing
from collections.abc import Iterable
from itertools import groupby
from typing import Any, Literal

from tourkit._model.component import REQUIRED, Parameter, description, parameters, spell
from tourkit._registry.entries import KINDS, Entry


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


def _origin(entry: Entry) -> str:
    served = ", ".join(entry.declared.problems) or "any problem"
    return f"For {served}, from {entry.package}." + (
        f" Source: {entry.declared.source}." if entry.declared.source else ""
    )


def as_text(entry: Entry) -> str:
    lines = [f"{entry.name} ({entry.kind})", _origin(entry), "", description(entry.cls)]
    for parameter in parameters(entry.cls):
        lines += ["", f"  {parameter.name} = {_default(parameter)}   ({_values(parameter)})"]
        lines += textwrap.wrap(parameter.doc, 96, initial_indent=" " * 6, subsequent_indent=" " * 6)
    examples = [f"Example: {example}" for example in entry.declared.examples]
    return "\n".join(lines + [""] * bool(examples) + examples)


def as_markdown(entries: Iterable[Entry]) -> str:
    lines = ["# Components", "", "`tourkit list --markdown --bundled` writes this page.", ""]
    for kind, group in groupby(entries, key=lambda entry: entry.kind):
        lines += [f"## {kind.capitalize()}s", ""]
        for entry in group:
            lines += [f"### {entry.name}", "", description(entry.cls), "", _origin(entry), ""]
            if pipeline := getattr(entry.cls, "pipeline", None):
                lines += ["```", " ".join(pipeline.split()), "```", ""]
            if rows := parameters(entry.cls):
                lines += ["| parameter | default | values | meaning |", "|---|---|---|---|"]
                for row in rows:
                    cells = f"`{row.name}`", f"`{_default(row)}`", _values(row), row.doc
                    lines.append("| " + " | ".join(c.replace("|", "\\|") for c in cells) + " |")
                lines.append("")
    return "\n".join(lines)
