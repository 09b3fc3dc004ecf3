"""JSON and XML, which nest: parsed within limits, and with no entity ever expanded."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from tourkit import InputError
from tourkit.plugin import Source, check_time, lazy_imports
from tourkit_formats._limits import MOST_CELLS, MOST_DEPTH, MOST_LINES, require_within
from tourkit_formats._text import Text

with lazy_imports():
    from xml.parsers import expat

    import numpy as np

_BETWEEN_VALUES = re.compile(r"[\s,]*+")
_JSON_START = re.compile(r'\s*(//.*\s*)*(\{\s*["\'}\w]|\[\s*([-\d"\[\]{]|$))')
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_ALL_BUT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_CHUNK = 2**20
_FASTEST_PACE = 5e7
"""Letters a second, which the parser of JSON hardly exceeds."""


def pieces(text: str) -> Iterator[str]:
    """A long text in parts, between which Ctrl-C is heard."""
    return (text[start : start + _CHUNK] for start in range(0, len(text), _CHUNK))


def is_json(source: Source) -> bool:
    return _JSON_START.match(Text.of(source).head[:1000]) is not None


def parsed_json(source: Source) -> Any:
    """The value of a JSON text, parsed once for all readers. JSON Lines give a list."""
    return source.view(_parse_json)


def document_of(source: Source) -> Any:
    """What a source holds as Python's objects: parsed JSON, or its own value.

    A sparse matrix is none, though one kind of it is a `dict`.
    """
    if is_json(source):
        return parsed_json(source)
    return None if hasattr(source.value, "tocoo") else source.value


def _parse_json(source: Source) -> Any:
    content = Text.of(source).content
    _require_modest(content, source.name)
    decoder, start = json.JSONDecoder(object_hook=_heard), 0
    if len(content) > _FASTEST_PACE * check_time():
        # Hooks for numbers are slow, so only a text that would not be parsed in time gets them.
        decoder = json.JSONDecoder(
            object_hook=_heard,
            parse_float=lambda number: _heard(float(number)),
            parse_int=lambda number: _heard(int(number)),
        )
    values: list[Any] = []
    try:
        while (gap := _BETWEEN_VALUES.match(content, start)) and gap.end() < len(content):
            check_time()
            if values and content[gap.end()] not in "[{":
                raise json.JSONDecodeError("Extra data", content, gap.end())
            value, start = decoder.raw_decode(content, gap.end())
            values.append(value)
        return values[0] if len(values) == 1 else values
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error.msg}", source.name, error.lineno) from None
    except ValueError:
        raise InputError("the JSON has too long a number", source.name) from None


def _heard(value: Any) -> Any:
    """A hook in Python lets the parser hear Ctrl-C and the clock."""
    check_time()
    return value


def _require_modest(content: str, name: str) -> None:
    """Count the brackets outside strings, a piece at a time."""
    require_within(content.count(","), MOST_CELLS, "values", name)
    depth, containers, start = 0, 0, 0
    outside = re.compile(rf'(?:[^"]{{1,256}}+|{_STRING.pattern}){{1,4096}}+', re.DOTALL)
    while stretch := outside.match(content, start):
        check_time()
        start, bare = stretch.end(), _STRING.sub("", stretch[0]).encode("ascii", "ignore")
        steps = np.frombuffer(bare.translate(_STEPS, _ALL_BUT_BRACKETS), np.int8)
        deepest = depth + int(steps.cumsum().max(initial=0))
        depth, containers = depth + int(steps.sum()), containers + int((steps > 0).sum())
        require_within(deepest, MOST_DEPTH, "levels of nesting", name)
        require_within(containers, MOST_LINES, "lists and objects", name)


def scan_xml(
    parts: Iterable[str | bytes],
    name: str,
    on_start: Callable[[str, dict[str, str], int], None] | None = None,
    on_end: Callable[[str, str], None] | None = None,
) -> None:
    """Tell of each element's start (tag, attributes, line) and end (tag, text), in order.

    Tags come without their prefixes.
    """
    parser, depth = expat.ParserCreate(), 0
    text: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > MOST_DEPTH:
            require_within(depth, MOST_DEPTH, "levels of nesting", name)
        if on_start:
            text.clear()
            on_start(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        if on_end:
            on_end(tag.rpartition(":")[2], "".join(text))
            text.clear()

    def refuse(*_: object) -> None:
        cause = "the XML has a DOCTYPE, whose entities are never expanded; remove it"
        raise InputError(cause, name, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text.append if on_end else None
    parser.StartDoctypeDeclHandler, parser.buffer_text = refuse, True
    try:
        for part in parts:
            check_time()
            parser.Parse(part)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = f"not valid XML: {expat.ErrorString(error.code)}"
        raise InputError(cause, name, error.lineno) from None
