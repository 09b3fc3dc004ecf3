"""What the stops of a list are called: by a column of names or ids, or else by their rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from tourkit.plugin import NodeId, check_time
from tourkit_formats._columns import ADDED
from tourkit_formats.tables._cells import as_ids, quoted, word, words
from tourkit_formats.tables._spellings import is_plain_id
from tourkit_formats.tables._table import Place, Stops
from tourkit_formats.tables._titles import vocabulary, words_of

_QUANTITIES = vocabulary(
    "population pop inhabitants einwohner elevation ele altitude alt height depth area size value "
    "amount price revenue sales score rating rank count total year age time timestamp date zip "
    "zipcode postcode postal plz phone telephone tel mobile house floor sequence seq"
)
_THINGS = vocabulary(
    "store shop branch outlet client station waypoint point vertex job task kunde filiale magasin "
    "cliente tienda negozio loja klant winkel"
)
_ORDINALS = vocabulary("order visit position route tour day week")


def ids_in(
    roles: Mapping[str, Sequence[int]], columns: Sequence[Sequence[Any]], known: int | None = None
) -> tuple[int | None, Sequence[NodeId]]:
    """The first column of names or ids that tells all rows apart, and its values.

    One that is `known` to do so is not read again.
    """
    for column in (*roles.get("name", ()), *roles.get("id", ())):
        if column == known:
            return column, ()
        distinct = set(ids := as_ids(words(columns[column])))
        check_time()
        if len(distinct) == len(ids) and "" not in distinct:
            return column, ids
    return None, ()


def unnamed_ids(rows: Stops) -> list[int]:
    """The column of ids whose title does not say so, if there is one.

    It has distinct whole numbers, and stands first, counts without a gap, or is called `store`.
    """
    taken = {column for columns in rows.roles.values() for column in columns}
    for column, (title, cells) in enumerate(zip(rows.header, rows.columns, strict=True)):
        said = words_of(title)
        is_other = _QUANTITIES.intersection(said) or (column and _ORDINALS.intersection(said))
        if column in taken or title in ADDED or is_other or not word(cells[0])[:1].isdigit():
            continue
        numbers = {each for each in as_ids(words(cells)) if isinstance(each, int) and each >= 0}
        if len(numbers) == len(cells) and (
            column == 0 or names_a_stop(title) or (len(cells) > 3 and is_run(numbers))
        ):
            return [column]
    return []


def names_a_stop(title: str) -> bool:
    return " ".join(words_of(title)) in _THINGS


def is_run(numbers: set[int]) -> bool:
    return max(numbers) - min(numbers) == len(numbers) - 1


def why_unnamed(rows: Stops, place: Place) -> list[str]:
    """The warning for stops that go by their rows, though a column seems to name them."""
    for column in (*rows.roles.get("name", ()), *rows.roles.get("id", ())):
        names = words(rows.columns[column])
        # An `owner_id` with few values was never meant to tell the stops apart.
        is_meant = column in rows.roles.get("name", ()) or is_plain_id(rows.header[column])
        if any(names) and (is_meant or 2 * len(set(names)) > len(names)):
            name = "" if "" in names else Counter(names).most_common(1)[0][0]
            where = [line for line, each in zip(rows.lines, names, strict=True) if each == name]
            fault = f"{quoted(name)} is repeated in {place.unit} {where[-1]}"
            fault = fault if name else f"{place.unit} {where[0]} has no {rows.header[column]}"
            return [f"{fault}, so stops go by their numbers; --columns id=NAME takes other ids"]
    return []
