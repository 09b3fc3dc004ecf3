"""A result as a notebook shows it."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tourkit._io.result import Result

_MOST_ITEMS = 40
_MOST_LETTERS = 60
_CELL = 'style="text-align:left;vertical-align:top"'


def summary(result: Result, fields: dict[str, Any], picture: str) -> str:
    """A table of the result's facts, beside a picture that is HTML already."""
    problem = result.problem
    facts = {
        "instance": f"{problem.name} ({problem.family}: {problem.remarks})",
        "status": result.status + f": {result.reason}" * bool(result.reason),
        "cost": result.cost,
        "bound": result.bound,
        **fields,
        "seconds": f"{result.seconds:.2f}",
        "pipeline": result.pipeline or None,
    }
    # The classes keep MathJax from reading a name between dollars as a formula.
    rows = "".join(
        f"<tr><th {_CELL}>{html.escape(name)}</th><td {_CELL}>{html.escape(_told(name, fact))}"
        "</td></tr>"
        for name, fact in facts.items()
        if fact is not None
    )
    return (
        '<div class="tex2jax_ignore mathjax_ignore" style="display:flex;flex-wrap:wrap;gap:1em">'
        f'<table style="max-width:40em;table-layout:auto;margin:0">{rows}</table>{picture}</div>'
    )


def _told(name: str, fact: object) -> str:
    if not isinstance(fact, list):
        return f"{fact:,.10g}" if isinstance(fact, float) else _cut(fact, 10 * _MOST_LETTERS)
    if len(fact) > _MOST_ITEMS:
        fact = [*fact[: _MOST_ITEMS - 3], f"({len(fact) - _MOST_ITEMS:,} more)", *fact[-3:]]
    return (" → " if name == "tour" else ", ").join(_cut(item, _MOST_LETTERS) for item in fact)


def _cut(item: object, most: int) -> str:
    text = str(item).encode(errors="replace").decode()
    return text if len(text) <= most else text[: most - 1] + "…"
