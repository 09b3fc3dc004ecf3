"""Values that need no validation. Typer's own takes pydantic, which is slow to import."""

from __future__ import annotations

import re
import typing
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import NoneType
from typing import Any

from typer.core import TyperCommand, TyperGroup

_PLAIN = {str: ".*", Path: ".+", int: "[0-9]{1,18}", float: r"[0-9]{1,18}(\.[0-9]+)?"}
"""For each type, the texts that it converts just as Typer would."""


class _PlainHelp:
    """Typer takes a flag's False as it is, but would validate the None of an absent `--help`."""

    def get_help_option(self, ctx: Any) -> Any:
        option = super().get_help_option(ctx)  # type: ignore[misc]
        option.default = False
        return option


class PlainGroup(_PlainHelp, TyperGroup):
    """The program, whose own options are all flags."""


class PlainCommand(_PlainHelp, TyperCommand):
    """Converts plain values itself, and leaves all others, and so every error, to Typer.

    It is for commands whose parameters have no ranges, callbacks or checks of paths.
    """

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        hints = typing.get_type_hints(self.callback)
        for each in self.params:
            kind = _innermost(hints[str(each.name)])
            shortcut = partial(_process, each, kind, each.process_value)
            each.process_value = shortcut  # type: ignore[method-assign]


def _innermost(hint: Any) -> Any:
    """`Path`, for `list[Path] | None`."""
    inner = [each for each in typing.get_args(hint) if each is not NoneType]
    return _innermost(inner[0]) if len(inner) == 1 else hint


def _process(
    parameter: Any, kind: Any, validate: Callable[[Any, Any], Any], context: Any, value: Any
) -> Any:
    def is_plain(item: object) -> bool:
        if isinstance(item, str):
            return kind in _PLAIN and re.fullmatch(_PLAIN[kind], item) is not None
        return type(item) is kind

    if parameter.multiple:
        if all(map(is_plain, value or ())):
            return [kind(item) for item in value or ()]
    elif is_plain(value):
        return kind(value)
    elif value is None and not parameter.required:
        return None
    return validate(context, value)
