"""Cells for formats that have types, and text for formats that are XML."""

import re
from typing import Any

from tourkit_formats.routes._itinerary import Itinerary

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_COORDINATES = ("x", "y", "z", "lat", "lon")


def xml_safe(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def typed_columns(itinerary: Itinerary) -> list[list[Any]]:
    """The columns, with numbers for text where a whole column loses nothing by it.

    So a postcode such as `01067` stays text, and so do the others in its column.
    """
    stops = itinerary.stops
    if not stops.delimiter:
        return [cells for _, cells in itinerary.columns]
    number = re.compile(rf"-?(0|[1-9][0-9]{{0,14}})([{stops.decimal}][0-9]{{1,17}})?")
    placed = {stops.header[k] for role in _COORDINATES for k in stops.roles.get(role, ())}

    def typed(name: str, cells: list[Any]) -> list[Any]:
        if not all(
            isinstance(cell, str) and (not cell or number.fullmatch(cell)) for cell in cells
        ):
            return cells
        plain = [cell.replace(",", ".") for cell in cells]
        values = [float(cell) if "." in cell else int(cell) if cell else "" for cell in plain]
        return values if name in placed or list(map(str, values)) == plain else cells

    return [typed(name, cells) for name, cells in itinerary.columns]
