"""Which column is what: by its usual name, or because the user says so."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping

from tourkit import InputError
from tourkit.plugin import suggestion
from tourkit_formats.tables._cells import is_blank, quoted, word
from tourkit_formats.tables._sheet import Row

Roles = dict[str, list[int]]

_USUAL = {
    "name": "name",
    "id": "id",
    "x": "x",
    "y": "y",
    "z": "z",
    "lat": "lat latitude",
    "lon": "lon lng long longitude",
    "cluster": "cluster",
    "set": "set",
    "request": "request",
    "kind": "kind",
    "from": "from",
    "to": "to",
    "cost": "cost",
    "truck": "truck",
    "drone": "drone",
}
# These count only where no column has a usual name.
_OTHER = {
    "name": "stop label place city town location customer site title address nom nombre nome naam",
    "id": "node no nr number index",
    "x": "easting",
    "y": "northing",
    "lat": "breite breitengrad latitud latitudine breedtegraad",
    "lon": "lange laenge langengrad laengengrad longitud longitudine lengtegraad",
    "kind": "type",
    "from": "source origin tail von",
    "to": "target destination dest head nach",
    "cost": "distance dist weight time duration length km miles minutes seconds",
}
_FILLERS = (
    "coord coords coordinate pos position deg degrees dd decimal wgs84 gps km m min id no "
    "node stop point customer city place site cost time travel"
)
_EVERY_USUAL = frozenset(" ".join(_USUAL.values()).split())
_UNIT = re.compile(r"[(\[][^()\[\]]*+[)\]]")
_SOUTH_OR_WEST = re.compile(r"[(\[][°º ]*+(S|W|[Ss]outh|[Ww]est) *+[)\]]")
_SETTING = re.compile(r"\s*(\w+)\s*=(.*)", re.DOTALL)


def wishes(columns: str | Mapping[str, object] | None) -> dict[str, str]:
    """The option `columns`, as a column's name or number for each role. Nothing unsets a role."""
    if not isinstance(columns, str):
        pairs = [
            (str(role), "" if name is None else name) for role, name in (columns or {}).items()
        ]
    elif all(found := [_SETTING.fullmatch(part) for part in re.split(r",(?=\s*\w+\s*=)", columns)]):
        pairs = [(each[1], each[2]) for each in found if each]
    else:
        raise InputError(f"columns takes pairs such as name=Shop,x=2,y=3, not {quoted(columns)}")
    role_of = {name: role for role, names in _USUAL.items() for name in names.split()}
    for role, _ in pairs:
        if role.lower() not in role_of:
            raise InputError(f"columns has no role {role}{suggestion(role, _USUAL)}")
    return {role_of[role.lower()]: word(name) for role, name in pairs}


def roles_in(header: Row, wished: Mapping[str, str]) -> Roles:
    """For each role, the columns with the best claim to it. A wish that fails has none."""
    chosen = {role: _named(header, name) for role, name in wished.items() if name}
    unset = set(wished)
    for rivals, others in (
        (("x", "y"), ("lat", "lon")),
        (("name",), ("id",)),
        (("cost",), ("truck",)),
    ):
        unset |= set(others) if chosen.keys() & rivals else set()
        unset |= set(rivals) if chosen.keys() & others else set()
    taken = {column for columns in chosen.values() for column in columns}
    free = {k: _words(cell) for k, cell in enumerate(header[:500]) if k not in taken}
    found: Roles = {}
    said = {each for words in free.values() for each in words}
    for role in _USUAL.keys() - unset:
        usual, other = _USUAL[role].split(), _OTHER.get(role, "").split()
        if said.isdisjoint(usual + other):
            continue
        claims = (
            [k for k, words in free.items() if " ".join(words) in usual],
            [k for k, words in free.items() if _is_dressed(words, usual)],
            [k for k, words in free.items() if " ".join(words) in other],
            [k for k, words in free.items() if role != "name" and _is_dressed(words, other)],
        )
        if best := next(filter(None, claims), None):
            found[role] = best
    return found | chosen


def layout_of(roles: Roles) -> str | None:
    """What the roles are enough for."""
    present = {role for role, columns in roles.items() if columns}
    if present >= {"x", "y"} or present >= {"lat", "lon"}:
        return "points"
    return "arcs" if present >= {"from", "to"} and present & {"cost", "truck"} else None


def listed(header: Row) -> str:
    """The header for a message."""
    cells = [quoted(cell) for cell in header if not is_blank(cell)]
    return ", ".join(cells[:12]) + ", ..." * (len(cells) > 12)


def _named(header: Row, name: str) -> list[int]:
    cells = [word(cell) for cell in header]
    for fold in (str, str.casefold):
        if found := [k for k, cell in enumerate(cells) if fold(cell) == fold(name)]:
            return found
    is_number = name.isascii() and name.isdigit() and len(name) < 9
    return [int(name) - 1] if is_number and 0 < int(name) <= len(header) else []


def _words(cell: object) -> list[str]:
    """A column's name without case, accents and units. Degrees west are no usual longitude."""
    if not isinstance(cell, str) or len(cell) > 80 or _SOUTH_OR_WEST.search(cell):
        return []
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _UNIT.sub(" ", cell))
    letters = (c for c in unicodedata.normalize("NFKD", parted) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", "".join(letters).casefold())
    return [cell.strip().lower()] if cell.strip().lower() in _EVERY_USUAL else words


def _is_dressed(words: list[str], names: list[str]) -> bool:
    """Whether the words are one of the names among fillers, as in `stop_lat` and `cluster id`."""
    return any(
        each in names and {*words[:at], *words[at + 1 :]} <= set(_FILLERS.split())
        for at, each in enumerate(words)
    )
