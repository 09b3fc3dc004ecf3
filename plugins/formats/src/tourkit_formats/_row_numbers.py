"""Solutions that number a table's stops by row, though the table has ids of its own.

The first release wrote them for every column of ids whose title it did not know.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from tourkit import InputError
from tourkit.plugin import Problem
from tourkit_formats.tables import Table

ANY_COST = math.inf
"""For a file of tourkit's own that states none. Then only a reading that is feasible counts."""
_OF_NODES = ("tour", "flights")


def in_own_ids(fields: Mapping[str, Any], problem: Problem, cost: object) -> Mapping[str, Any]:
    """The fields as they are, unless only reading them as rows gives the `cost` that they state.

    Ids may be the rows' numbers in another order, so nothing but the cost tells the two apart.
    """
    table = problem.origin and problem.origin.record
    if not isinstance(table, Table) or table.points is None or isinstance(table.ids, range):
        return fields
    id_of = {str(row): name for row, name in enumerate(table.ids, table.place.first)}

    def renamed(given: Any) -> Any:
        return list(map(renamed, given)) if isinstance(given, list) else id_of[str(given)]

    with suppress(KeyError, ValueError, InputError):
        by_row = {**fields, **{key: renamed(fields[key]) for key in _OF_NODES if key in fields}}
        stated = float(re.sub(r"(?<=\d),", ".", str(cost)))
        if _costs(by_row, problem, stated) and not _costs(fields, problem, stated):
            return by_row
    return fields


def _costs(fields: Mapping[str, Any], problem: Problem, cost: float) -> bool:
    violations: list[str] = []
    truth = problem.evaluate(problem.restore(fields, violations))
    agrees = cost == ANY_COST or math.isclose(truth.cost, cost, rel_tol=1e-9)
    return agrees and not (violations or truth.violations)
