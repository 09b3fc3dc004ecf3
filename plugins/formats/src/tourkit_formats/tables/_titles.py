"""A column's title as plain words."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

Words = tuple[str, ...]

_UNIT = re.compile(r"[(\[][^()\[\]]*+[)\]]")
_SOUTH_OR_WEST = re.compile(r"[(\[][°º ]*+(S|W|[Ss]outh|[Ww]est) *+[)\]]")
_JOINT = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_LONGEST = 80


def vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


def words_of(title: object) -> Words:
    """Without case, accents and units. Degrees west are no usual longitude, and give none."""
    return _parted(title) if isinstance(title, str) and len(title) <= _LONGEST else ()


def without_numbers(words: Words) -> Words:
    """`tw1` and `window 2` say what `tw` and `window` do."""
    return tuple(filter(None, (each.rstrip("0123456789") for each in words)))


@lru_cache(maxsize=4096)
def _parted(title: str) -> Words:
    if _SOUTH_OR_WEST.search(title):
        return ()
    parted = unicodedata.normalize("NFKD", _JOINT.sub(" ", _UNIT.sub(" ", title)))
    letters = "".join(c for c in parted if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", letters.replace("#", " no ").casefold()))
