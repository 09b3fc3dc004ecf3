"""A sheet with a row for each job, unfolded into a row for each stop."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from attrs import evolve

from tourkit.plugin import Origin
from tourkit_formats.tables._cells import is_blank, word, words
from tourkit_formats.tables._ids import ids_in, unnamed_ids
from tourkit_formats.tables._rules import rule_of
from tourkit_formats.tables._spellings import AXES, PAIRS, SIDES, side_of
from tourkit_formats.tables._table import Place, Stops
from tourkit_formats.tables._titles import vocabulary, words_of

_DEPOT = vocabulary("depot deposito")
_OWN = ("name", "request", "kind")


class _Stop(NamedTuple):
    row: int
    side: str
    name: str
    request: str = ""
    kind: str = ""


def unfolded(jobs: Stops, place: Place, origin: Origin) -> Stops:
    """Stops with a `name`, a `request` and a `kind`, and all of their job's other cells.

    A cell that speaks of one side, such as `pickup_address`, stays with that side's stop.
    """
    placing = {
        role: {side: jobs.only(f"{side}_{role}", place) for side in SIDES}
        for role in (*AXES, *PAIRS)
        if all(f"{side}_{role}" in jobs.roles for side in SIDES)
    }
    if not (placing.keys() & PAIRS or {"lat", "lon"} <= {*placing} or {"x", "y"} <= {*placing}):
        raise place.error("pickups and deliveries have different kinds of coordinates")
    label, labels = _labels(jobs, place)
    stops = list(_stops(jobs, labels, list(placing.values()), place, origin))
    spent = {label, *(column for sides in placing.values() for column in sides.values())}
    kept = [column for column in range(len(jobs.header)) if column not in spent]
    header = [*_OWN, *placing]
    columns: list[Sequence[Any]] = [[getattr(stop, role) for stop in stops] for role in _OWN]
    columns += [
        [jobs.columns[sides[stop.side]][stop.row] for stop in stops] for sides in placing.values()
    ]
    roles = {role: [column] for column, role in enumerate(header)}
    sources = {
        roles[role][0]: " and ".join(jobs.header[k] for k in sides.values())
        for role, sides in placing.items()
    }
    sources |= {} if label is None else {roles["request"][0]: jobs.header[label]}
    for role in jobs.roles.keys() - {*_OWN, *AXES, "id"}:
        if moved := [len(header) + kept.index(k) for k in jobs.roles[role] if k in kept]:
            roles[role] = moved
    for column in kept:
        title, cells = jobs.header[column], jobs.columns[column]
        # `Time from` and `Window end` are the ends of a window, not of the job.
        side = (
            None if rule_of(words_of(title)) in ("earliest", "latest") else side_of(words_of(title))
        )
        header.append(f"job {title}" if title.casefold() in (*_OWN, *AXES) else title)
        columns.append([cells[stop.row] if side in (None, stop.side) else "" for stop in stops])
    origin.notes.append("a job a row")
    lines = [jobs.lines[stop.row] for stop in stops]
    return evolve(jobs, header=header, columns=columns, lines=lines, roles=roles, sources=sources)


def _labels(jobs: Stops, place: Place) -> tuple[int | None, list[str]]:
    """The column that tells the jobs apart, and its words. Without one, they go by number."""
    order = [k for role in ("request", "id", "name") for k in jobs.roles.get(role, ())]
    order += [k for k, title in enumerate(jobs.header) if title.casefold() in ("job", "order")]
    for column in [*order, *unnamed_ids(jobs)]:
        # The depot is no job, and may have no label.
        labels = [label or "depot" for label in words(jobs.columns[column])]
        if (found := ids_in({"id": [0]}, [labels]))[0] is not None:
            return column, list(map(str, found[1]))
    return None, [str(place.first + row) for row in range(len(jobs.lines))]


def _stops(
    jobs: Stops,
    labels: Sequence[str],
    placing: Sequence[dict[str, int]],
    place: Place,
    origin: Origin,
) -> Iterator[_Stop]:
    """A row with one place is the depot, an ordinary stop, or a parcel that is already aboard."""
    rows = range(len(labels))
    spots = {
        side: [[jobs.columns[k[side]][row] for k in placing] for row in rows] for side in SIDES
    }
    given = [[side for side in SIDES if not all(map(is_blank, spots[side][row]))] for row in rows]
    single = [r for r in rows if len(given[r]) < 2 or spots["pickup"][r] == spots["delivery"][r]]
    depots = [row for row in single if _says_depot(jobs, row)]
    if not depots:
        depots = [row for row in single if given[row] == ["pickup"]][:1]
        depots = depots or [row for row in single[:1] if row == 0 and given[row] == ["delivery"]]
        origin.doubts += [
            f"{place.unit} {jobs.lines[row]} has one place only, and is taken for the depot"
            for row in depots
            if row > 0 or given[row] == ["delivery"]
        ]
    for row, label, sides in zip(rows, labels, given, strict=True):
        if row in depots or sides in ([], ["pickup"]):
            yield _Stop(row, (sides or SIDES)[0], label, kind="depot" * (row in depots[:1]))
        else:
            yield from (_Stop(row, side, f"{label} {side}", label, side) for side in sides)


def _says_depot(jobs: Stops, row: int) -> bool:
    return any(not _DEPOT.isdisjoint(words_of(word(cells[row]))) for cells in jobs.columns)
