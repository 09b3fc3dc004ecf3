"""Python's call syntax with `|` between stages, read with `ast` and never evaluated."""

from __future__ import annotations

import ast
import re
import warnings
from functools import lru_cache
from typing import Any

from attrs import field, frozen

from tourkit._model.errors import PipelineError

MOST_CHARACTERS = 10_000
MOST_DEPTH = 20

_STRING_OR_COMMENT = re.compile(r""" "[^"]*+" | '[^']*+' | \#[^\r\n]*+ """, re.VERBOSE)
_COMMENT_IN_STRING = re.compile(r"#[^\r\n]*+(?=[\r\n])")


@frozen
class Place:
    """A stretch of a pipeline's text."""

    text: str
    start: int
    end: int

    def error(self, cause: str) -> PipelineError:
        """The cause, over the text near this place and a caret."""
        left = max(0, self.start - 50)
        excerpt = "..." * (left > 0) + self.text[left : self.start + 46]
        indent = self.start - left + 3 * (left > 0)
        carets = "^" * max(1, min(self.end - self.start, 46))
        return PipelineError(f"{cause}\n  {excerpt}\n  {' ' * indent}{carets}")


@frozen
class Term:
    """Something written at a place: a constant, a list of terms, a `Call` or a `Chain`."""

    value: Any
    place: Place


@frozen
class Call:
    """A name, with or without arguments."""

    name: str
    positional: tuple[Term, ...] = ()
    keywords: dict[str, tuple[Place, Term]] = field(factory=dict)


@frozen
class Chain:
    """Terms joined by `|`."""

    links: tuple[Term, ...]


def on_one_line(pipeline: str) -> str:
    """A pipeline's text without its line breaks and comments, which end with their lines."""

    def uncommented(found: re.Match[str]) -> str:
        return "" if found[0][0] == "#" else _COMMENT_IN_STRING.sub("", found[0])

    text = _STRING_OR_COMMENT.sub(uncommented, pipeline)
    return "".join(char if char.isprintable() else " " for char in text).strip()


@lru_cache(maxsize=256)
def parse(text: str) -> Term:
    """The tree of a pipeline string."""
    if len(text) > MOST_CHARACTERS:
        raise PipelineError(f"the pipeline is over the limit of {MOST_CHARACTERS} characters")
    if not (line := on_one_line(text)):
        raise PipelineError("the pipeline is empty")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(line, mode="eval")
    except SyntaxError as error:
        column = min((error.offset or len(line) + 1) - 1, len(line))
        raise Place(line, column, column).error(f"cannot read the pipeline: {error.msg}") from None
    except (RecursionError, MemoryError):
        raise PipelineError("the pipeline is nested too deeply") from None
    return _term(tree.body, line, depth=0)


def _place(node: ast.expr | ast.keyword, line: str) -> Place:
    start, end = (len(line.encode()[:at].decode()) for at in (node.col_offset, node.end_col_offset))
    return Place(line, start, end)


def _term(node: ast.expr, line: str, depth: int) -> Term:
    place = _place(node, line)
    if depth > MOST_DEPTH:
        raise place.error(f"the pipeline is nested more than {MOST_DEPTH} deep")

    def inner(child: ast.expr) -> Term:
        return _term(child, line, depth + 1)

    match node:
        case ast.Constant(value=int() | float() | str() | None as value):
            return Term(value, place)
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float() as number)):
            return Term(-number, place)
        case ast.List(elts=items) | ast.Tuple(elts=items):
            return Term([inner(item) for item in items], place)
        case ast.Name(id=name):
            return Term(Call(name), place)
        case ast.Call(func=ast.Name(id=name), args=args, keywords=keywords):
            named: dict[str, tuple[Place, Term]] = {}
            for keyword in keywords:
                if keyword.arg is None or keyword.arg in named:
                    raise _place(keyword, line).error("give each parameter once, as name=value")
                named[keyword.arg] = _place(keyword, line), inner(keyword.value)
            return Term(Call(name, tuple(map(inner, args)), named), _place(node.func, line))
        case ast.BinOp(op=ast.BitOr()):
            links = []
            while isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
                links.append(inner(node.right))
                node = node.left
            return Term(Chain((inner(node), *reversed(links))), place)
        case ast.BinOp(op=ast.Sub()):
            raise place.error("names in a pipeline are spelt with _, not -")
    raise place.error("a pipeline holds only names, calls, lists, numbers, strings and |")
