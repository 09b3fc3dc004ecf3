"""Latitudes and longitudes as people write them: -33.87, 33,87 S, S 33° 52.1', 33°52'08"S."""

import re
from contextlib import suppress
from typing import Any

_NUMBER = r"\d{1,3}(?:[.,]\d{0,30})?"
_ANGLE = re.compile(
    rf"""(?P<before>[NSEW])?\ *+(?P<sign>[-+])?
    (?P<degrees>{_NUMBER})\ *+(?P<mark>[°º˚]|deg)?\ *+
    (?:(?<![\d.,]):?(?P<minutes>{_NUMBER})\ *+['′’´]?\ *+|:(?P<after_colon>{_NUMBER}))?
    (?:(?:(?<![\d.,])|:)(?P<seconds>{_NUMBER})\ *+(?:["″”]|''|′′|’’)?\ *+)?
    (?P<after>[NSEW])?""",
    re.VERBOSE | re.IGNORECASE,
)
_HEMISPHERES = {"lat": "NS", "lon": "EW"}


def looks_like_angle(text: str) -> bool:
    """Whether the text has a degree sign or a hemisphere, and so is no plain number."""
    found = _ANGLE.fullmatch(text)
    if found is None or found["mark"]:
        return found is not None
    # `N1` and `2E` are names.
    return bool(found["before"] or found["after"]) and not text.isalnum()


def axis_of(cell: Any) -> str | None:
    """`lat` or `lon`, if the cell names its hemisphere."""
    if isinstance(cell, str) and looks_like_angle(text := cell.strip()):
        for axis, letters in _HEMISPHERES.items():
            if set(letters) & {text[0].upper(), text[-1].upper()}:
                return axis
    return None


def degrees(cell: Any, axis: str) -> float:
    """The signed degrees of a `lat` or a `lon`, or a `ValueError` that gives the cause."""
    if (found := _ANGLE.fullmatch(text := str(cell).strip())) is None:
        with suppress(ValueError):
            if "_" not in text:
                return float(text.replace(",", "."))
        raise ValueError("is not a number of degrees")
    letter = ((found["before"] or "") + (found["after"] or "")).upper()
    if len(letter) > 1 or letter not in _HEMISPHERES[axis]:
        allowed = " or ".join(_HEMISPHERES[axis])
        raise ValueError(
            f"can only be {allowed}; if the columns are swapped, say so with --columns"
        )
    if letter and found["sign"] == "-":
        raise ValueError("has both a minus sign and a hemisphere")
    written = (found["degrees"], found["minutes"] or found["after_colon"], found["seconds"])
    parts = [float(part.replace(",", ".")) for part in written if part]
    if any(part % 1 for part in parts[:-1]) or any(part >= 60 for part in parts[1:]):
        raise ValueError("is not in degrees, minutes and seconds")
    size = sum(part / 60**place for place, part in enumerate(parts))
    return -size if found["sign"] == "-" or letter in ("S", "W") else size
