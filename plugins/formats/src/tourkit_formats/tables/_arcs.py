"""A list of arcs: from, to, and one or more costs."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import NodeId, Origin, check_time
from tourkit_formats._limits import LARGEST_NUMBER, MOST_NODES, require_within
from tourkit_formats.tables._cells import as_ids, is_blank, quoted, word, words
from tourkit_formats.tables._directions import Ways, ways_in
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._placeholders import guessed_placeholder, without_placeholders
from tourkit_formats.tables._plan import Plan
from tourkit_formats.tables._roles import has_jobs
from tourkit_formats.tables._rules import unused_rules
from tourkit_formats.tables._sheet import Sheet
from tourkit_formats.tables._spellings import claims_of
from tourkit_formats.tables._table import Arcs, Place, Stops, Table
from tourkit_formats.tables._titles import words_of
from tourkit_formats.tables._totals import refuse_totals


def read_arcs(
    plan: Plan, name: str, notation: Notation, origin: Origin, both_ways: bool, no_arc: float | None
) -> Table:
    """Nodes are in the order in which they first appear."""
    sheet, rows = plan.sheet, plan.rows()
    has_both = rows.roles.keys() >= {"truck", "drone"}
    road = "cost" if "cost" in rows.roles and not has_both else "truck"
    priced = [road, "drone", *["reverse_cost"] * (not sheet.undirected)]
    used = {
        role: rows.only(role, sheet.place) for role in ("from", "to", *priced) if role in rows.roles
    }
    ids, tails, heads = _nodes(rows, used, sheet)
    notation.learn(*(rows.columns[used[role]] for role in priced if role in used))
    costs = {
        role: _costs(rows, used[role], sheet.place, notation) for role in priced if role in used
    }
    if rows.lines and word(rows.columns[0][-1]):
        refuse_totals(rows, [0], costs[road], sheet.place)
    if no_arc is not None:
        costs = {role: without_placeholders(each, no_arc, origin) for role, each in costs.items()}
    reverse = costs.pop("reverse_cost", None)
    for each in costs.values() if reverse is None and no_arc is None else ():
        _close_marked(each, tails != heads, origin)
    arcs = Arcs(tails, heads, costs, np.array(rows.lines, int))
    ways = None if sheet.undirected else _ways(rows, used, origin)
    if is_directed := reverse is not None or ways is not None:
        arcs = _directed(arcs, road, reverse, ways, both_ways)
    check_time()
    arcs = _distinct(arcs, plan, origin)
    check_time()
    returns = _returns(arcs, len(ids))
    if both_ways := (both_ways or sheet.undirected) and not is_directed:
        arcs = _joined(arcs, _reversed(_where(arcs, ~returns)))
    elif len(returns) and not returns.any() and not sheet.nodes and not is_directed:
        origin.doubts.append("every arc is one-way, as listed; if they go both, say --both-ways")
    origin.doubts += _ignored(rows, used)
    way = "both ways" if both_ways else "each way as stated" if is_directed else "one way each"
    told = rows.told({role: [column] for role, column in used.items()})
    origin.notes.append(f"{len(rows.lines)} arcs, {way}, {told}")
    return Table(name, sheet.place, ids, arcs=arcs)


def _nodes(
    rows: Stops, used: Mapping[str, int], sheet: Sheet
) -> tuple[list[NodeId], NDArray[np.int64], NDArray[np.int64]]:
    """The ids, and each row's tail and head."""
    ends = [words(rows.columns[used[role]]) for role in ("from", "to")]
    for role, names in zip(("from", "to"), ends, strict=True):
        if "" in names:
            line = rows.lines[names.index("")]
            cause = f"the arc has no {role}; mend it, or leave the row out with --skip {line}"
            raise sheet.place.error(cause, line)
    check_time()
    listed = as_ids([*words(sheet.nodes), *(end for arc in zip(*ends, strict=True) for end in arc)])
    node_of = {name: node for node, name in enumerate(dict.fromkeys(listed))}
    require_within(len(node_of), MOST_NODES, "nodes", sheet.place.name)
    check_time()
    pairs = np.fromiter(map(node_of.__getitem__, listed[len(sheet.nodes) :]), np.int64)
    return list(node_of), pairs[::2], pairs[1::2]


def _costs(rows: Stops, column: int, place: Place, notation: Notation) -> NDArray[np.float64]:
    def error(cause: str, row: int) -> InputError:
        return place.error(f"in the column {rows.header[column]}, {cause}", rows.lines[row])

    costs = notation.floats(cells := rows.columns[column], error, times=True)
    costs[np.isnan(costs)] = np.inf
    if (huge := (np.abs(costs) > LARGEST_NUMBER) & (costs != np.inf)).any():
        row = int(huge.argmax())
        raise error(f"{quoted(cells[row])} is beyond {LARGEST_NUMBER:g}; inf is no arc", row)
    return costs


def _close_marked(costs: NDArray[np.float64], is_arc: NDArray[np.bool_], origin: Origin) -> None:
    """Put `inf` for a number that stands for no arc, as in a matrix. Loops do not count."""
    if is_arc.any() and (mark := guessed_placeholder(costs[is_arc], origin)) is not None:
        costs[costs == mark] = np.inf
    negative = costs[is_arc & (costs < 0)]
    if len(np.unique(negative)) > 1 and 2 * len(negative) <= len(costs):
        origin.doubts.append("negative costs are read as costs; for a missing arc, write inf")


def _ways(rows: Stops, used: dict[str, int], origin: Origin) -> Ways | None:
    """By the first column of directions that is understood, which is added to those `used`."""
    columns = [(role, k) for role in ("oneway", "twoway") for k in rows.roles.get(role, ())]
    columns = [(role, k) for role, k in columns if not all(map(is_blank, rows.columns[k]))]
    for role, column in columns:
        if (ways := ways_in(rows.columns[column], role)) is not None:
            used[role] = column
            return ways
    origin.doubts += [
        f"the column {rows.header[column]} is ignored: it has other words than yes and no"
        for _, column in columns
    ]
    return None


def _directed(
    arcs: Arcs, road: str, reverse: NDArray[np.float64] | None, ways: Ways | None, both_ways: bool
) -> Arcs:
    """An arc for each way that a row can be driven.

    Beside a reverse cost, a negative cost is no arc, as in pgRouting. An empty one is none either,
    unless a column of directions or `both_ways` says that the row goes both ways.
    """
    back, (forward, backward) = _reversed(arcs), ways or (np.ones(len(arcs.tails), bool),) * 2
    if reverse is not None:
        if ways is not None or both_ways:
            reverse = np.where(reverse == np.inf, arcs.by_road, reverse)
        back = back._replace(costs={**arcs.costs, road: reverse})
        forward, backward = forward & (arcs.by_road >= 0), backward & (reverse >= 0)
    return _joined(_where(arcs, forward), _where(back, backward & (back.by_road < np.inf)))


def _ignored(rows: Stops, used: Mapping[str, int]) -> list[str]:
    """The warnings for columns that seem to matter, and are not read."""
    doubts = [
        f"the column {rows.header[column]} is ignored: only a table of stops can have one"
        for role in ("cluster", "set", "request")
        for column in rows.roles.get(role, ())
    ]
    claims = [claims_of(words_of(title)) for title in rows.header]
    doubts += [
        f"the column {title} is ignored; --columns reverse_cost={column + 1} takes it"
        for column, title in enumerate(rows.header)
        if "reverse_cost" in claims[column] and "reverse_cost" not in used
    ]
    if has_jobs(rows.roles):
        doubts.append(
            "each row is read as an arc; if it is a job to carry out, say --columns cost="
        )
    # A `weight` or a `duration` beside the cost in use is just another cost.
    measures = {k for k, claim in enumerate(claims) if claim.keys() & {"cost", "truck"}}
    measures -= {k for role in ("earliest", "latest") for k in rows.roles.get(role, ())}
    return doubts + unused_rules(rows, {*used.values(), *measures})


def _where(arcs: Arcs, kept: NDArray[np.bool_]) -> Arcs:
    costs = {role: each[kept] for role, each in arcs.costs.items()}
    return Arcs(arcs.tails[kept], arcs.heads[kept], costs, arcs.lines[kept])


def _reversed(arcs: Arcs) -> Arcs:
    return arcs._replace(tails=arcs.heads, heads=arcs.tails)


def _joined(first: Arcs, second: Arcs) -> Arcs:
    return Arcs(
        np.append(first.tails, second.tails),
        np.append(first.heads, second.heads),
        {role: np.append(each, second.costs[role]) for role, each in first.costs.items()},
        np.append(first.lines, second.lines),
    )


def _distinct(arcs: Arcs, plan: Plan, origin: Origin) -> Arcs:
    """Without loops, and with the cheapest of parallel arcs."""
    tails, heads = arcs.tails, arcs.heads
    if plan.sheet.undirected:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    rows = np.flatnonzero(tails != heads)
    keys, first, group = np.unique(
        (tails << 32 | heads)[rows], return_index=True, return_inverse=True
    )
    cheapest, differs = {}, np.zeros(len(rows), bool)
    for role, costs in arcs.costs.items():
        cheapest[role] = np.full(len(keys), np.inf)
        np.minimum.at(cheapest[role], group, costs[rows])
        differs |= costs[rows] != costs[rows][first][group]
    if differs.any():
        where = f"{plan.sheet.place.unit} {arcs.lines[rows[differs.argmax()]]}"
        origin.doubts.append(f"{where} repeats an arc at another cost, and the lower one counts")
    return Arcs(tails[rows][first], heads[rows][first], cheapest, arcs.lines[rows][first])


def _returns(arcs: Arcs, size: int) -> NDArray[np.bool_]:
    """Whether each arc's reverse is listed too."""
    return np.isin(arcs.heads * size + arcs.tails, arcs.tails * size + arcs.heads)
