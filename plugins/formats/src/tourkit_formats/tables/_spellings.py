"""The titles that people and programs give their columns, for every role but the rules."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from functools import lru_cache

from tourkit_formats.tables._rules import rule_of
from tourkit_formats.tables._titles import Words, vocabulary, words_of

AXES = ("lat", "lon", "x", "y", "z")
PAIRS = {"latlon": ("lat", "lon"), "lonlat": ("lon", "lat"), "xy": ("x", "y")}
"""The roles of a column that has both coordinates in each cell."""
SIDES = ("pickup", "delivery")

USUAL = {
    **{role: role for role in ("name", "id", "x", "y", "z")},
    "lat": "lat latitude",
    "lon": "lon lng long longitude",
    **{role: role for role in ("cluster", "set", "request", "kind", "from", "to", "cost")},
    **{role: role for role in ("truck", "drone", "reverse_cost", "oneway", "twoway")},
}
# These count only where no column has a usual title, and the rare ones only after them.
_OTHER = {
    "name": "stop label place city town location customer site title address nom nombre nome naam",
    "id": "node no nr number index",
    "x": "easting xcoord xpos",
    "y": "northing ycoord ypos",
    "lat": "breite breitengrad latitud latitudine breedtegraad",
    "lon": "lange laenge langengrad laengengrad longitud longitudine lengtegraad",
    "kind": "type",
    "from": "source origin tail von",
    "to": "target destination dest head nach",
    "cost": "distance dist weight time duration length km miles minutes seconds",
}
_RARE = {
    "from": "from source origin orig src start begin fromnode fromid fnode startnode quelle de "
    "depart origine origen origem desde da partenza van herkomst oorsprong",
    "to": "to target destination dest dst tgt end sink tonode toid tnode endnode ziel vers "
    "arrivee destino hasta para destinazione arrivo naar bestemming",
    "cost": "cost costs distance dist length time duration metres meters kilometres kilometers "
    "mins hours secs len traveltime price fare kosten entfernung distanz strecke dauer zeit "
    "fahrzeit cout duree temps longueur coste costo distancia tiempo duracion custo duracao "
    "distanza tempo durata afstand reistijd tijd",
    "drone": "drone drones drohne dron uav",
    "oneway": "oneway directed direction dir einbahn einbahnstrasse richtung sens sentido senso "
    "eenrichting eenrichtingsverkeer",
    "twoway": "twoway bidirectional undirected bothways",
}
_FILLERS = vocabulary(
    "coord coords coordinate pos position deg degrees dd decimal wgs84 gps geo km m min id no "
    "node stop point customer city place site cost time travel"
)
_FORWARD = vocabulary("forward fwd ab ft hin aller ida andata heen")
_RARE_FILLERS = {
    "from": _FILLERS | vocabulary("name code vertex location station idx index"),
    "cost": _FILLERS | _FORWARD | vocabulary("s sec h mi in edge arc road driving total"),
    "drone": vocabulary("ok allowed eligible by can is use deliverable delivery possible"),
    "oneway": vocabulary("is street road unique unico"),
    "twoway": vocabulary("is street road"),
}
_RARE_FILLERS["to"] = _RARE_FILLERS["from"]
_TIERS = [
    {role: vocabulary(names) for role, names in tier.items()} for tier in (USUAL, _OTHER, _RARE)
]
_LIKE_AN_ID = 2 * len(_TIERS)
_PHRASES = re.compile(r"\b(one|two|both|pick|drop) (ways?|up|off)\b")

_BACKWARD = vocabulary(
    "reverse rev back backward backwards bwd return inverse opposite ba tf ruck rueck zuruck "
    "retour vuelta volta inverso inversa ritorno terug"
)
_JOINED_BACKWARD = re.compile(r"^(?:r|rev|reverse|back|ruck|rueck)(cost|dist\w*|time|kosten|weg)$")
_MEASURES = _TIERS[1]["cost"] | _TIERS[2]["cost"] | _RARE_FILLERS["cost"] | {"weg"}

_SIDE_WORDS = {
    "pickup": "pickup pick pu p collection collect from origin orig o source src start sender "
    "abholung abhol von depart enlevement origine origen origem recogida coleta ritiro van ophaal",
    "delivery": "delivery deliver del dropoff drop do d to destination dest dst target end "
    "receiver recipient lieferung liefer zustellung ziel nach arrivee livraison destino entrega "
    "destinazione consegna naar aflever bestemming",
}
_SIDE_OF = {each: side for side, names in _SIDE_WORDS.items() for each in names.split()}
_JOINED_SIDE = re.compile(
    rf"^(?!delivery$)({'|'.join(_SIDE_OF)})(lat|lon|lng|long|latitude|longitude|x|y)$"
)

_ID = re.compile(
    r"id|no|nr|num|number|code|ref|reference|key|idx|n|nummer|numero|codigo|codice|[fguo]id|uuid"
    r"|(object|store|shop|stop|node|site|cust|customer|client|point|location|order|job|place)id"
    r"|\w+(nr|nummer)"
)
_NOT_ID = re.compile(
    r"\b(phone|tele?|telefoo?n|telephone|mobile|fax|house|haus|huis|street|door|floor|flat|zip"
    r"|post|postal|area|country|state|region|zone|district|iso|route|tour|cluster|set|group|type"
    r"|category|status|access|gate|colou?r|sequence|seq|of|from|to|source|target)(nr|nummer)?\b"
)
_END = re.compile(
    r"(?:node|vertex|city|point|stop|place|site|location|id|[nvp]) ?([123abc])(?: id)?"
)
_LETTERED = (("u", "v"), ("i", "j"), ("s", "t"), ("o", "d"), ("input id", "target id"))
_LETTERED_COSTS = vocabulary("w c d t cij dij wij tij value")


@lru_cache(maxsize=4096)
def claims_of(words: Words) -> Mapping[str, int]:
    """The roles that a title could mean, each with the rank of its claim. The lowest is best."""
    is_rule = rule_of(words) is not None
    words = tuple(_PHRASES.sub(r"\1\2", " ".join(words)).split())
    claims: dict[str, int] = {}
    for rank, tier in enumerate(_TIERS):
        for role, names in tier.items():
            fillers = _RARE_FILLERS[role] if tier is _TIERS[-1] else _FILLERS
            if len(words) == 1 and words[0] in names:
                claims.setdefault(role, 2 * rank)
            elif (role, rank) != ("name", 1) and _is_dressed(words, names, fillers):
                claims.setdefault(role, 2 * rank + 1)
    if is_rule and len(words) > 1:  # `Time from` is no end of an arc, and no cost.
        claims = {role: claims[role] for role in claims.keys() - {"from", "to"}}
    if not claims and not is_rule and _is_id(words):
        claims["id"] = _LIKE_AN_ID
    if (measure := forward_of(words)) != words and _FORWARD.isdisjoint(words):
        claims |= {"reverse_cost": 0} if _MEASURES.issuperset(measure) else {}
    return claims | _sided(words)


def forward_of(words: Words) -> Words:
    """A cost's title without the word for its direction."""
    kept = (each for each in words if each not in _BACKWARD and each not in _FORWARD)
    return tuple(_JOINED_BACKWARD.sub(r"\1", each) for each in kept)


def is_plain_id(title: str) -> bool:
    """Whether a title is `id` or `node no`, and not only like `owner_id`."""
    return claims_of(words_of(title)).get("id", 0) < _LIKE_AN_ID


def side_of(words: Words) -> str | None:
    """`pickup` or `delivery`, if a title speaks of one side of a job."""
    words = tuple(_PHRASES.sub(r"\1\2", " ".join(words)).split())
    sides = {_SIDE_OF[each] for each in words if each in _SIDE_OF and len(each) > 1}
    return sides.pop() if len(sides) == 1 else None


def lettered_arcs(titles: Mapping[int, Words], found: Collection[str]) -> dict[str, list[int]]:
    """The roles of titles that mean something only together: `u, v, w` or `node1, node2`."""
    column_of = {" ".join(words): column for column, words in reversed(list(titles.items()))}
    numbered = {end[1]: k for title, k in column_of.items() if (end := _END.fullmatch(title))}
    if numbered.keys() & {"3", "c"} or sum(len(title) == 1 for title in column_of) > 4:
        return {}  # They are the labels of a matrix.
    pairs = [(numbered.get(tail), numbered.get(head)) for tail, head in (("1", "2"), ("a", "b"))]
    pairs += [(column_of.get(tail), column_of.get(head)) for tail, head in _LETTERED]
    pairs += [(column_of.get(tail), column_of.get("a")) for tail in ("de", "da")]
    if len(titles) == 3 and "cost" in found:
        pairs.append((column_of.get("a"), column_of.get("b")))
    for tail, head in pairs:
        if tail is not None and head is not None:
            titled = (
                k for title, k in column_of.items() if title.replace(" ", "") in _LETTERED_COSTS
            )
            costs = [k for k in titled if k != head and "truck" not in found]
            return {"from": [tail], "to": [head]} | ({"cost": costs} if costs else {})
    has_ends = all(role in found for role in ("from", "to")) and len(titles) == 3
    costs = [k for title, k in column_of.items() if title in _LETTERED_COSTS]
    return {"cost": costs} if has_ends and costs and "truck" not in found else {}


def _is_dressed(words: Words, names: Collection[str], fillers: frozenset[str]) -> bool:
    """Whether the words are one of the names among fillers, as in `stop_lat` and `cluster id`."""
    return any(
        each in names and fillers.issuperset(words[:at] + words[at + 1 :])
        for at, each in enumerate(words)
    )


def _is_id(words: Words) -> bool:
    """Whether the title is like `store_id`, `Kundennummer` or `No client`."""
    has_mark = _ID.fullmatch(words[-1]) or (len(words[0]) > 1 and _ID.fullmatch(words[0]))
    return bool(has_mark) and len(words) <= 3 and not _NOT_ID.search(" ".join(words))


def _sided(words: Words) -> dict[str, int]:
    """The claim of a title such as `pickup_lat`."""
    words = tuple(part for each in words for part in _JOINED_SIDE.sub(r"\1 \2", each).split())
    for at, each in enumerate(words):
        rest = tuple(w for w in words[:at] + words[at + 1 :] if w not in ("location", "address"))
        if each in _SIDE_OF and rest:
            claims = claims_of(rest)
            return {f"{_SIDE_OF[each]}_{axis}": claims[axis] for axis in AXES if axis in claims}
    return {}
