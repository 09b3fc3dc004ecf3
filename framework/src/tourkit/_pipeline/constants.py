"""Checking a plain value (a number, a word, a flag or a path) against its parameter."""

from __future__ import annotations

import math
import numbers
import os
import typing
from pathlib import Path
from typing import Any, Literal

from tourkit._model.component import Parameter
from tourkit._pipeline.syntax import Call

_WORDS: dict[str, object] = {"true": True, "false": False, "none": None, "inf": math.inf}
_NOUNS = {bool: "True or False", int: "a whole number", float: "a number", str: "a word"}


def plain(value: object) -> object:
    """A bare name stands for itself, so that choices need no quotes."""
    if isinstance(value, Call) and not value.positional and not value.keywords:
        return _WORDS.get(value.name.lower(), value.name)
    return value


def constant(given: object, wanted: Any, parameter: Parameter) -> object:
    """The value as the type that is wanted, or a `ValueError` that says what would do."""
    value = plain(given)
    if typing.get_origin(wanted) is Literal:
        word = given.name if isinstance(given, Call) else given
        if word in typing.get_args(wanted):
            return word
        raise ValueError(f"one of {', '.join(map(str, typing.get_args(wanted)))}")
    if wanted in (int, float):
        return _number(value, wanted, parameter)
    if wanted is Path and isinstance(value, str | os.PathLike):
        return Path(value)
    if wanted is Any or isinstance(value, typing.get_origin(wanted) or wanted):
        return value
    raise ValueError(_NOUNS.get(wanted, f"a {wanted.__name__}"))


def _number(value: Any, wanted: Any, parameter: Parameter) -> object:
    low = -math.inf if parameter.low is None else parameter.low
    high = math.inf if parameter.high is None else parameter.high
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        number: Any = value
        # Whatever reaches a kernel has to fit in 64 bits.
        fits = abs(number) < 2**62 or (wanted is float and isinstance(number, float))
        if fits and low <= number <= high and (wanted is float or number == int(number)):
            return wanted(number)
    span = f" from {low}" * (low > -math.inf) + f" up to {high}" * (high < math.inf)
    raise ValueError(_NOUNS[wanted] + span)
