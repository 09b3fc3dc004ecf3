"""A list of stops with their coordinates."""

from __future__ import annotations

import numpy as np
from attrs import evolve

from tourkit.plugin import Origin, some
from tourkit_formats._limits import MOST_NODES, require_within
from tourkit_formats.tables._coordinates import located, require_in_range
from tourkit_formats.tables._ids import ids_in, is_run, names_a_stop, unnamed_ids, why_unnamed
from tourkit_formats.tables._jobs import unfolded
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._plan import Plan
from tourkit_formats.tables._roles import has_jobs, roles_in
from tourkit_formats.tables._table import Table
from tourkit_formats.tables._totals import refuse_totals

__all__ = ["ids_in", "read_points", "strays", "with_own_ids"]


def read_points(plan: Plan, name: str, notation: Notation, origin: Origin) -> Table:
    place, rows = plan.sheet.place, plan.rows()
    if has_jobs(rows.roles):
        rows = unfolded(rows, place, origin)
    require_within(len(rows.lines), MOST_NODES, "nodes", place.name)
    found = located(rows, place, notation, origin)
    labels = [column for role in ("name", "id") for column in rows.roles.get(role, ())]
    refuse_totals(rows, labels, found.points, place)
    require_in_range(found, rows, place)
    spent = {column for columns in found.used.values() for column in columns}
    names = [column for column in rows.roles.get("name", ()) if column not in spent]
    roles = {role: each for role, each in {**rows.roles, "name": names}.items() if each}
    rows = evolve(rows, roles=roles, used=found.used, decimal="," if found.commas else ".")
    chosen, ids = ids_in(rows.roles, rows.columns)
    if chosen is None:
        ids = range(place.first, place.first + len(rows.lines))
    else:
        usual = chosen == ids_in(roles_in(rows.header, {}), rows.columns, chosen)[0]
        rows = evolve(rows, names_ids=usual, used={"stops": [chosen], **rows.used})
    return Table(name, place, ids, found.points, found.geographic, stops=rows)


def with_own_ids(table: Table, origin: Origin, may_guess: bool) -> Table:
    """The table with the ids that only their cells give away, or a warning that it has none."""
    rows = table.stops
    guessed = unnamed_ids(rows) if may_guess and "id" not in rows.roles else []
    rows = evolve(rows, roles={**rows.roles, "id": guessed}) if guessed else rows
    if "stops" in rows.used:
        return evolve(table, stops=rows)
    if not guessed:
        origin.doubts += why_unnamed(rows, table.place)
        return table
    ids = ids_in({"id": guessed}, rows.columns)[1]
    if not (
        is_run({each for each in ids if isinstance(each, int)})
        or names_a_stop(rows.header[guessed[0]])
    ):
        cause = f"the stops go by the numbers in {rows.header[guessed[0]]}"
        origin.doubts.append(f"{cause}; --columns id={guessed[0] + 1} or id= settles it")
    return evolve(table, ids=ids, stops=evolve(rows, used={"stops": guessed, **rows.used}))


def strays(table: Table) -> list[str]:
    """The warning for stops at 0,0 far from all others: it is what a failed geocoder writes."""
    assert table.points is not None
    is_zero = ~table.points[:, :2].any(axis=1)
    if not is_zero.any() or len(others := table.points[~is_zero, :2].astype(float)) < 2:
        return []
    with np.errstate(all="ignore"):
        nearest, spread = np.hypot(*others.T).min(), np.hypot(*np.ptp(others, axis=0))
    # On a plane, 0,0 is a usual place for a depot. On the Earth, it is 5 degrees out at sea.
    is_far = nearest > 3 * spread and len(others) > 2
    if not (is_far or (table.geographic and nearest > 4.5)):
        return []
    nodes, lines = np.flatnonzero(is_zero).tolist(), table.stops.lines
    where = some(
        f"{table.ids[node]} ({table.place.unit} {lines[node]})"
        if lines
        else f"row {table.ids[node]}"
        for node in nodes
    )
    skip = ",".join(dict.fromkeys(str(lines[node]) for node in nodes[:10] if lines))
    return [
        f"{where} {'is' if len(nodes) == 1 else 'are'} at 0,0, far from all other stops, "
        "as if the coordinates were missing" + f"; mend that, or say --skip {skip}" * bool(skip)
    ]
