"""Both coordinates in one cell: `47.4, 8.5`, `(47.4 8.5)`, `POINT (8.5 47.4)`, `47°N 8°E`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from tourkit import InputError
from tourkit_formats.tables._angles import axis_of, degrees, looks_like_angle
from tourkit_formats.tables._cells import is_blank, is_wordless, quoted
from tourkit_formats.tables._titles import vocabulary, words_of

_WKT = re.compile(r"(?:SRID=(\d+);)? *POINT *Z?M? *\( *(\S+) +([^\s)]+)[^()]*\)", re.IGNORECASE)
_NUMBER = r"[-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?"
_PLAIN = re.compile(rf"({_NUMBER})(?: *[,;/] *| +)({_NUMBER})(?:, *{_NUMBER})?")
_COMMAS = re.compile(r"([-+]?\d+,\d+)(?: *[;/] *|,? +|,)([-+]?\d+,\d+)")
_GAP = re.compile(r" *[,;/] *| +|(?<=[NSEW])(?=\d)")
_TITLES = vocabulary(
    "coordinates coordinate coords coord position pos gps location point geo geolocation geometry "
    "geom wkt latlon latlng latlong lonlat lnglat xy koordinaten coordonnees coordenadas "
    "coordinaten"
)
_ORDERS = {
    "latlon": re.compile(r"lat.*(lon|lng)", re.IGNORECASE),
    "lonlat": re.compile(r"(lon|lng).*lat", re.IGNORECASE),
    "xy": re.compile(r"\bx\W*y\b", re.IGNORECASE),
}
_GEOGRAPHIC_SYSTEMS = range(4000, 5000)
"""Where EPSG numbers its systems of latitude and longitude."""
_LONGEST = 120


class Order(NamedTuple):
    role: str
    """`latlon`, `lonlat` or `xy`."""
    is_guess: bool


def pair_in(cell: Any) -> tuple[str, str] | None:
    """The two coordinates of a cell as they are written, if it has two."""
    if len(text := str(cell).strip()) > _LONGEST:
        return None
    if wkt := _WKT.fullmatch(text):
        return wkt[2], wkt[3]
    text = text.removeprefix("geo:").strip("()[]{} ")
    if found := _COMMAS.fullmatch(text) or _PLAIN.fullmatch(text):
        return found[1], found[2]
    if is_wordless([text]):
        return None
    cuts = [(text[: gap.start()], text[gap.end() :]) for gap in _GAP.finditer(text)]
    cuts = [cut for cut in cuts if all(map(looks_like_angle, cut))]
    # `N 47° E 8°` and `47° 22' 8° 30'` can be cut in several places, and one gives two like halves.
    lettered = [cut for cut in cuts if {*map(axis_of, cut)} == {"lat", "lon"}]
    cuts = lettered or [cut for cut in cuts if not any(map(axis_of, cut))]
    return cuts[0] if cuts else None


def halves(cells: Sequence[Any], error: Callable[[str, int], InputError]) -> list[list[Any]]:
    """A column of pairs as two columns."""
    firsts, seconds = [], []
    for row, cell in enumerate(cells):
        if (pair := ("", "") if is_blank(cell) else pair_in(cell)) is None:
            raise error(f"{quoted(cell)} is not a pair of coordinates", row)
        firsts.append(pair[0])
        seconds.append(pair[1])
    return [firsts, seconds]


def is_titled(title: object) -> bool:
    """Whether a title says that its column holds places."""
    return not _TITLES.isdisjoint(words_of(title)) or _titled_order(title) is not None


def is_evident_pair(cell: Any) -> bool:
    """Whether a cell cannot be one number instead, as `47,5` and `1 234` can."""
    if (pair := pair_in(cell)) is None:
        return False
    text = str(cell).strip()
    has_decimals = all("." in half or "," in half for half in pair) and text.endswith(pair[1])
    return has_decimals or text[-1] in ")]" or all(map(looks_like_angle, pair))


def order_of(title: object, cells: Sequence[Any]) -> Order:
    """What the pairs are: by their notation, by their title, by their range, or else by custom."""
    pairs = [pair for cell in cells if (pair := pair_in(cell))]
    if axis := axis_of(pairs[0][0]):
        return Order("latlon" if axis == "lat" else "lonlat", is_guess=False)
    firsts, seconds = ([_size(pair[k]) for pair in pairs] for k in (0, 1))
    beyond = sum(min(a, b) > 90 or max(a, b) > 360 for a, b in zip(firsts, seconds, strict=True))
    is_planar, titled = 4 * beyond > len(pairs), _titled_order(title)
    if wkt := next(filter(None, (_WKT.fullmatch(str(cell).strip()) for cell in cells)), None):
        is_planar = is_planar or titled == "xy" or int(wkt[1] or 4326) not in _GEOGRAPHIC_SYSTEMS
        titled = "xy" if is_planar else "lonlat" if wkt[1] or not _are_whole(pairs) else None
    if titled or is_planar:
        return Order(titled or "xy", is_guess=False)
    if _are_whole(pairs):
        return Order("xy", is_guess=True)
    if 2 * sum(size > 90 for size in firsts) > len(pairs):
        return Order("lonlat", is_guess=False)
    return Order("latlon", is_guess=max(seconds) <= 90)


def _titled_order(title: object) -> str | None:
    spelt = str(title)[:_LONGEST].replace("_", " ")
    return next((role for role, order in _ORDERS.items() if order.search(spelt)), None)


def _are_whole(pairs: Sequence[tuple[str, str]]) -> bool:
    return all(half.lstrip("-+").isdigit() for pair in pairs for half in pair)


def _size(half: str) -> float:
    with suppress(ValueError):
        return abs(degrees(half, "lon"))
    return 0
