"""Columns that state a rule: their roles, their usual titles, and the look of their cells.

A problem that obeys one names its role to `TableReader.table`, and reads it with `Table.words`.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from tourkit_formats._columns import ADDED
from tourkit_formats.tables._cells import is_blank, word
from tourkit_formats.tables._table import Stops
from tourkit_formats.tables._titles import Words, vocabulary, without_numbers, words_of

# For each role, two patterns for whole words. The first counts anywhere in a title. The second
# has other meanings too, and counts only among `_FILLERS`. The first role that fits is taken.
_TITLES = {
    "earliest": (
        r"earliest|not before|fruhest\w*|fruehest\w*|plus tot|vroegst\w*"
        r"|(tw|window|time)(start|open|from|begin)",
        r"ready(time)?|released?(?= time)|opens?|opening(?= time)|(start|open)time|early"
        r"|offnet|ouverture|apertura|abertura",
    ),
    "latest": (
        r"deadline|not? (after|later)|spatest\w*|spaetest\w*|plus tard|uiterlijk|cut ?off"
        r"|(tw|window|time)(end|close|to)|(deliver|arrive|complete|finish|collect) ?(by|before)",
        r"latest|due(date|time)?|closes?|closing|(end|close)time|late|\w*frist|schliesst|fermeture"
        r"|echeance|limite|cierre|plazo|chiusura|scadenza|prazo|sluiting(stijd)?",
    ),
    "window": (
        r"(time)?windows?|timeslot|(opening|business|open|working|office) ?hours|\w*zeitfenster"
        r"|(offnungs|oeffnungs|liefer)zeit(en)?|creneaux?|horaires?|horarios?|horaria|orari[oa]?"
        r"|fenetre|ventana|finestra|janela|tijd(s?venster|vak|slot)|venstertijd(en)?"
        r"|openingstijd(en)?|appointment",
        r"tw|slot|hours|availability|shift|(liefer)?termin|rdv|rendez vous|cita|afspraak"
        r"|(delivery|pickup|dropoff|visit|arrival|requested|promised|scheduled)(?= time)",
    ),
    "service": (
        r"(service|svc|stop|dwell|handling|(un)?loading|unload|visit|job|work|setup)"
        r" ?(times?|duration|min|mins|minutes|sec|secs|seconds)|time (on|at) (site|stop)"
        r"|on ?site time"
        r"|(service|stand|halte|entlade|lade)(zeit|dauer)|aufenthalt\w*|(service|stop|los)tijd"
        r"|(temps|duree|tiempo|tempo) (de |di |d )?(service|servicio|servizio|servico|arret)",
        r"service|duration|minutes|dwell|stay|dauer|duree|duracion|durata|duracao|duur|sosta",
    ),
    "capacity": (
        r"capacity|kapazitat|kapazitaet|capacite|capacidade?|capacita|capaciteit|payload|nutzlast"
        r"|max(imum)? ?(load|weight|volume)|(load|weight) limit",
        r"(?!)",
    ),
    "demand": (
        r"demands?|weights?|\w*gewicht|poids|peso|bedarf|nachfrage|demanda|domanda|pallets?",
        r"load|quantity|qty|volume|vol|kg|lbs?|tonnes|tons|cbm|parcels|packages|boxes|cartons"
        r"|crates|items|units|pieces|passengers?|\w*menge|ladung|volumen|paletten|pakete|demande"
        r"|quantite|colis|palettes|cantidad|carga|bultos|quantita|carico|colli|quantidade"
        r"|hoeveelheid|lading|vraag|pakketten",
    ),
    "after": (
        r"predecessors?|precedences?|prerequisites?|depends on|preceded by|vorganger|vorgaenger",
        r"after|follows?|pred|apres|despues|dopo|depois",
    ),
    "before": (r"successors?|precedes?|followed by|nachfolger", r"before|vor|avant|antes|prima"),
    "priority": (r"priority|prioritat|prioritaet|priorite|prioridade?|priorita|prioriteit",
        r"prio|urgent|urgency|dringend"),
    "prize": (
        r"prizes?",
        r"profit|reward|penalty|optional|mandatory|gewinn|pramie|premio|beneficio|winst",
    ),
    "vehicle": (
        r"(?!)",
        r"vehicles?|truck|driver|courier|technician|fahrzeug|fahrer|lkw|vehicule|chauffeur|camion"
        r"|vehiculo|conductor|veicolo|autista|veiculo|motorista|voertuig",
    ),
    "done": (
        r"(?!)",
        r"done|completed?|visited|served|delivered|skip|cancell?ed|erledigt|fait|livre|hecho"
        r"|entregado|fatto|consegnato|feito|entregue|gedaan|bezorgd",
    ),
    "skills": (r"skills?|qualifi[ck]ation(s|en)?|competences?|habilidades|vaardigheden", r"(?!)"),
}  # fmt: skip
RULES = tuple(_TITLES)

_PATTERNS = {
    role: [re.compile(rf"\b(?:{each})\b") for each in pair] for role, pair in _TITLES.items()
}
_FILLERS = vocabulary(
    "time times date hour hours h hh mm min mins minutes s sec seconds kg g t lb lbs l m of at by "
    "in is the id no nr number num count total max est estimated required requested assigned type "
    "name must be go come comes do already stop node job order customer visit deliver delivery "
    "pickup dropoff service level arrival start de di del la du d heure hora ora fecha anzahl"
)
_PROSE = vocabulary(
    "note notes comment comments remark remarks description address street phone tel email url "
    "created updated modified timestamp timezone zone offset"
)
# A word for a time and a word for one of its ends make a title together, as in `Time from`.
_TIMES = vocabulary(
    "time window tw slot hour hours open opening available delivery deliver visit service arrive "
    "arrival shift pickup dropoff zeit uhrzeit zeitfenster lieferung lieferzeit geoffnet heure "
    "creneau fenetre livraison hora horario ventana entrega janela ora orario finestra consegna "
    "tijd venster tijdvenster levering"
)
_ENDS = {
    "latest": vocabulary("end to until till close closes bis ende fin hasta fine alle fim ate tot"),
    "earliest": vocabulary(
        "start from begin open opens von ab beginn debut inicio desde inizio dalle van vanaf"
    ),
}
_VAGUE = _ENDS["latest"] | _ENDS["earliest"] | {"service"}
"""Alone, these titles state a rule only above numbers or times."""

_CLOCK = r"\d\d?(?::\d\d(?::00)?(?: ?[ap]\.?m\.?)?| ?[ap]\.?m\.?|h(?:\d\d)?)"
_HOUR = rf"(?:{_CLOCK}|\d\d?(?:\.\d\d)?)"
_TO = r" ?(?:[-–—]|to|bis|tot|à|a) ?"
_TIMED = re.compile(
    rf"(?:{_CLOCK}(?: uhr)?$|{_HOUR}{_TO}(?:{_CLOCK}|{_HOUR} ?(?:uhr|uur|h))(?![\w:])"
    rf"|{_CLOCK}{_TO}\d|\d\d\.[0-5][05]{_TO}\d\d\.[0-5][05]$)",
    re.IGNORECASE,
)
_DATED = re.compile(r"^(?:[^\W\d]{2,9}[-,.: ]+){1,3}|\d{4}-\d\d-\d\d[ T](?=.*-)")
_SAMPLE = 50

# The cells of a column that tells pickups from deliveries, and of one that chooses among the stops.
_PICKUP = vocabulary(
    "pickup pick collect collection abholung enlevement recogida ritiro coleta ophalen"
)
_DELIVERY = vocabulary(
    "delivery deliver dropoff drop lieferung zustellung livraison entrega consegna afleveren"
)
_CHOOSING = vocabulary(
    "include included exclude excluded active inactive enabled disabled selected visit "
    "aktiv actif activo attivo ativo actief"
)
_YES = vocabulary("yes y true 1 ja oui si sim")
_NO = vocabulary("no n false 0 nein non nao nee")


@lru_cache(maxsize=4096)
def rule_of(words: Words) -> str | None:
    """The role that a title gives its column, if that is a rule."""
    plain = without_numbers(words)
    if not plain or not _PROSE.isdisjoint(plain):
        return None
    said, title = set(plain), " ".join(plain)
    for role, ends in _ENDS.items():
        is_timed = said & ends and (len(said) == 1 or said & _TIMES)
        if is_timed and said <= _TIMES | ends | _FILLERS:
            return role
    for role, (anywhere, alone) in _PATTERNS.items():
        if anywhere.search(title):
            return role
        if alone.search(title) and _FILLERS.issuperset(alone.sub("", title).split()):
            return role
    return None


def unused_rules(rows: Stops, used: Collection[int], waived: Collection[str] = ()) -> list[str]:
    """A warning that names every column which looks like a rule, but for those that are used."""
    found = [(k, role) for k, role in _stated(rows) if k not in used and role not in waived]
    titles = [(rows.header[column], role) for column, role in found]
    if not (named := [title + f" ({role})" * (title != role) for title, role in titles]):
        return []
    columns = f"column {named[0]} looks" if len(named) == 1 else f"columns {', '.join(named)} look"
    unset = ",".join(f"{role}=" for role in dict.fromkeys(role for _, role in found))
    pairing = "; to pair stops, say --columns request=NAME,kind=NAME"
    return [
        f"the {columns} like {'a rule' if len(named) == 1 else 'rules'} that this problem ignores, "
        f"and the route may break; --columns {unset} drops this warning"
        + pairing
        * any(role == "kind" for _, role in found)
    ]


def _stated(rows: Stops) -> Iterator[tuple[int, str]]:
    role_of = {column: role for role in RULES for column in rows.roles.get(role, ())}
    for column, (title, cells) in enumerate(zip(rows.header, rows.columns, strict=True)):
        if title in ADDED or not (sample := _sample(cells)):
            continue
        words = words_of(title)
        if column in role_of:
            is_vague = len(words) == 1 and words[0] in _VAGUE
            if not is_vague or any(cell[0].isdigit() for cell in sample):
                yield column, role_of[column]
        elif "request" not in rows.roles and _has_both(sample, _PICKUP, _DELIVERY):
            yield column, "kind"
        elif _CHOOSING.intersection(words) and _has_both(sample, _YES, _NO):
            yield column, "done"
        elif _PROSE.isdisjoint(words) and rule_of(words) is None:
            timed = sum(bool(_TIMED.match(_DATED.sub("", cell))) for cell in sample)
            if 2 * timed >= len(sample):
                yield column, "window"


def _has_both(sample: Sequence[str], one: frozenset[str], other: frozenset[str]) -> bool:
    said = {"".join(words_of(cell)) for cell in sample}
    return bool(said & one and said & other)


def _sample(cells: Sequence[Any]) -> list[str]:
    return [word(cell)[:80] for cell in islice((c for c in cells if not is_blank(c)), _SAMPLE)]
