"""Which column is what: by its usual title, or because the user says so."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from tourkit import InputError
from tourkit.plugin import suggestion
from tourkit_formats._columns import ADDED
from tourkit_formats.tables._cells import is_blank, quoted, word
from tourkit_formats.tables._rules import RULES, rule_of
from tourkit_formats.tables._sheet import Row
from tourkit_formats.tables._spellings import (
    AXES,
    PAIRS,
    SIDES,
    USUAL,
    claims_of,
    forward_of,
    lettered_arcs,
)
from tourkit_formats.tables._titles import Words, words_of

Roles = dict[str, list[int]]

_PLACING = (*AXES, *PAIRS)
_SIDED = tuple(f"{side}_{role}" for side in SIDES for role in _PLACING)
_ROLE_OF = {
    **{name: role for role, names in USUAL.items() for name in names.split()},
    **{role: role for role in (*PAIRS, *_SIDED, *RULES)},
}
# To wish for a role of one group unsets those of the others.
_RIVALS = (
    (("x", "y"), ("lat", "lon"), tuple(PAIRS), _SIDED),
    (("name",), ("id",)),
    (("cost",), ("truck",)),
)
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
    for role, _ in pairs:
        if role.lower() not in _ROLE_OF:
            known = dict.fromkeys(_ROLE_OF.values())
            raise InputError(f"columns has no role {role}{suggestion(role, known)}")
    return {_ROLE_OF[role.lower()]: word(name) for role, name in pairs}


def roles_in(header: Row, wished: Mapping[str, str]) -> Roles:
    """For each role, the columns with the best claim to it. A wish that fails has none."""
    chosen = {role: _named(header, name) for role, name in wished.items() if name}
    unset = set(wished)
    for groups in _RIVALS:
        if any(chosen.keys() & group for group in groups):
            unset.update(*(group for group in groups if not chosen.keys() & group))
    taken = {column for columns in chosen.values() for column in columns}
    free = {
        k: words
        for k, cell in enumerate(header[:500])
        if k not in taken and (words := _words(cell))
    }
    ranked: dict[str, dict[int, list[int]]] = {}
    for column, words in free.items():
        for role, rank in claims_of(words).items():
            ranked.setdefault(role, {}).setdefault(rank, []).append(column)
    found = {role: ranks[min(ranks)] for role, ranks in ranked.items()}
    found = lettered_arcs(free, found) | found
    roles = {role: columns for role, columns in found.items() if role not in unset} | chosen
    if "reverse_cost" in roles.keys() - chosen.keys():
        roles = _with_matching_reverse(roles, header)
    for column, words in free.items():
        if (rule := rule_of(words)) is not None and rule not in unset:
            roles.setdefault(rule, []).append(column)
    return roles


def layout_of(roles: Roles) -> str | None:
    """What the roles are enough for."""
    present = {role for role, columns in roles.items() if columns}
    if _places(present):
        return "points"
    if present >= {"from", "to"} and present & {"cost", "truck"}:
        return "arcs"
    return "points" if has_jobs(roles) else None


def has_jobs(roles: Mapping[str, Sequence[int]]) -> bool:
    """Whether each row has two places, a pickup and a delivery, and no single one."""
    present = {role for role, columns in roles.items() if columns}
    return not _places(present) and all(_places(present, f"{side}_") for side in SIDES)


def listed(header: Row) -> str:
    """The header for a message."""
    cells = [quoted(cell) for cell in header if not is_blank(cell)]
    return ", ".join(cells[:12]) + ", ..." * (len(cells) > 12)


def _places(present: set[str], side: str = "") -> bool:
    enough = (("x", "y"), ("lat", "lon"), *((pair,) for pair in PAIRS))
    return any(all(side + role in present for role in roles) for roles in enough)


def _named(header: Row, name: str) -> list[int]:
    cells = [word(cell) for cell in header]
    for fold in (str, str.casefold):
        if found := [k for k, cell in enumerate(cells) if fold(cell) == fold(name)]:
            return found
    is_number = name.isascii() and name.isdigit() and len(name) < 9
    return [int(name) - 1] if is_number and 0 < int(name) <= len(header) else []


def _words(cell: object) -> Words:
    if not isinstance(cell, str) or cell in ADDED:
        return ()
    return (
        (plain,)
        if (plain := cell.strip().lower()) in _ROLE_OF and plain.isalpha()
        else words_of(cell)
    )


def _with_matching_reverse(roles: Roles, header: Row) -> Roles:
    """Of `reverse_cost` and `reverse_length`, only the one that mirrors the cost in use counts."""
    titles = [forward_of(words_of(cell)) for cell in header]
    reverses = roles["reverse_cost"]
    forwards = {titles[k] for k in range(len(header)) if k not in reverses}
    in_use = {titles[k] for k in roles.get("cost", roles.get("truck", []))}
    matching = [k for k in reverses if titles[k] in in_use]
    matching = matching or [k for k in reverses if not titles[k] or titles[k] not in forwards]
    others = {role: columns for role, columns in roles.items() if role != "reverse_cost"}
    return others | {"reverse_cost": matching} if matching else others
