"""Ids as text that no format alters, and the way back to an instance's ids."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from tourkit.plugin import NodeId

_ALTERED = re.compile(r'\A(?:[ "#]|\Z|-?\d+(?:\.0+|,\d+)\Z)| \Z|\u2212|_x[0-9A-Fa-f]{4}_')
"""Besides what is not printable: blanks at the ends, the start of a comment or of a quoted id,
numbers that are written anew, the sign that is read as a hyphen, and a workbook's escapes."""


def is_plain(name: NodeId) -> bool:
    """Whether every format that is written gives this id back as it is."""
    if isinstance(name, int):
        return True
    text = str(name)
    return (
        text.isprintable() and not _ALTERED.search(text) and unicodedata.is_normalized("NFC", text)
    )


def spelt(name: NodeId) -> str:
    """A plain id as it is, and any other as a JSON string. No two ids are spelt alike."""
    return str(name) if is_plain(name) else json.dumps(str(name))


def identified(fields: Mapping[str, Any], ids: Sequence[NodeId]) -> dict[str, Any]:
    """A solution's fields, with the text of its id for each name that is spelt or altered.

    What fits no id, or several, stays for the problem to refuse.
    """
    odd = [name for name in ids if not is_plain(name)]
    if not odd:
        return dict(fields)
    namesakes = Counter(map(_remains, ids))
    altered = {key: str(name) for name in odd if namesakes[key := _remains(name)] == 1}
    exact = {spell(name): str(name) for spell in (str, spelt) for name in ids}

    def found(name: Any) -> Any:
        if isinstance(name, list | tuple):
            return list(map(found, name))
        return exact.get(str(name), altered.get(_remains(name), name))

    return {key: found(names) for key, names in fields.items()}


def _remains(name: object) -> str:
    """What is left of a name in any format, if it was written as it is."""
    letters = unicodedata.normalize("NFC", str(name)).replace("\u2212", "-")
    return "".join(each for each in letters if each.isprintable() and each not in " \ufffd")
