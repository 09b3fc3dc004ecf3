"""A list of arcs: from, to, and one or more costs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import Origin
from tourkit_formats._limits import LARGEST_NUMBER, MOST_NODES, require_within
from tourkit_formats.tables._cells import as_ids, quoted, words
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._plan import Plan
from tourkit_formats.tables._table import Arcs, Table


def read_arcs(plan: Plan, name: str, notation: Notation, origin: Origin, both_ways: bool) -> Table:
    """Nodes are in the order in which they first appear."""
    sheet, header = plan.sheet, plan.names()
    columns, lines = plan.columns()
    ends = [words(columns[plan.column(role)]) for role in ("from", "to")]
    for role, names in zip(("from", "to"), ends, strict=True):
        if "" in names:
            line = lines[names.index("")]
            cause = f"the arc has no {role}; mend it, or leave the row out with --skip {line}"
            raise sheet.place.error(cause, line)
    listed = as_ids([*words(sheet.nodes), *(end for arc in zip(*ends, strict=True) for end in arc)])
    node_of = {name: node for node, name in enumerate(dict.fromkeys(listed))}
    require_within(len(node_of), MOST_NODES, "nodes", sheet.place.name)
    pairs = np.fromiter(map(node_of.__getitem__, listed[len(sheet.nodes) :]), np.int64)
    has_both = plan.roles.keys() >= {"truck", "drone"}
    roles = ("cost" if "cost" in plan.roles and not has_both else "truck", "drone")
    used = {role: plan.column(role) for role in roles if role in plan.roles}
    notation.learn(*(columns[column] for column in used.values()))
    costs = {role: _costs(plan, k, columns[k], lines, notation) for role, k in used.items()}
    arcs = _distinct(Arcs(pairs[::2], pairs[1::2], costs, np.array(lines, int)), plan, origin)
    returns = _returns(arcs, len(node_of))
    if both_ways := both_ways or sheet.undirected:
        arcs = Arcs(
            np.append(arcs.tails, arcs.heads[~returns]),
            np.append(arcs.heads, arcs.tails[~returns]),
            {role: np.append(each, each[~returns]) for role, each in arcs.costs.items()},
            np.append(arcs.lines, arcs.lines[~returns]),
        )
    elif len(returns) and not returns.any() and not sheet.nodes:
        origin.doubts.append("every arc is one-way, as listed; if they go both, say --both-ways")
    origin.doubts += [
        f"the column {role} is ignored: only a table of stops can have one"
        for role in ("cluster", "set", "request")
        if role in plan.roles
    ]
    told = ", ".join(f"{role} = {header[column]}" for role, column in used.items())
    origin.notes.append(
        f"{len(lines)} arcs, {'both ways' if both_ways else 'one way each'}, {told}"
    )
    return Table(name, sheet.place, list(node_of), arcs=arcs)


def _costs(
    plan: Plan, column: int, cells: Sequence[Any], lines: Sequence[int], notation: Notation
) -> NDArray[np.float64]:
    def error(cause: str, row: int) -> InputError:
        return plan.sheet.place.error(f"in the column {plan.names()[column]}, {cause}", lines[row])

    costs = notation.floats(cells, error, times=True)
    costs[np.isnan(costs)] = np.inf
    if (huge := (np.abs(costs) > LARGEST_NUMBER) & (costs != np.inf)).any():
        row = int(huge.argmax())
        raise error(f"{quoted(cells[row])} is beyond {LARGEST_NUMBER:g}; inf is no arc", row)
    return costs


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
