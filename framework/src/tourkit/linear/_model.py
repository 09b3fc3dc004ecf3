"""A mixed-integer linear model: named blocks of variables, and named families of rows."""

from __future__ import annotations

import copy
import math
import os
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tourkit._io.files import replacing
from tourkit._model.errors import InputError, suggestion
from tourkit.linear import _export
from tourkit.linear._expressions import Expressions
from tourkit.linear._rows import Rows, Vector

if TYPE_CHECKING:
    from tourkit._model.kinds import Separator
    from tourkit._model.problem import Solution
    from tourkit._running.run import Run

# What SCIP takes by the end of its first LP.
_BYTES_A_VARIABLE, _BYTES_A_ROW, _BYTES_AN_ENTRY = 2500, 2000, 150


class LinearModel:
    """Minimise `offset + costs @ x`. A formulation's subclass says what a point means.

    `costs`, `lower`, `upper`, `integer` and `priority` have an item for each variable. They are
    replaced and never changed in place, so that copies can share them.
    """

    def __init__(self) -> None:
        self.blocks: dict[str, Expressions] = {}
        self.families: dict[str, Rows] = {}
        self.lazy: dict[str, Separator] = {}
        """Families too large to write out, each with the separator that finds its broken rows."""
        self.costs: Vector = np.zeros(0)
        self.lower: Vector = np.zeros(0)
        self.upper: Vector = np.zeros(0)
        self.integer: NDArray[np.bool_] = np.zeros(0, bool)
        self.priority: NDArray[Any] = np.zeros(0, int)
        self.offset: float = 0
        self.cutoff: float = math.inf
        """The model may lack solutions that cost this much or more, and no others."""
        self.derived = False
        """Whether it was altered, so that its optimum is no longer that of the instance."""

    def encode(self, solution: Solution) -> Vector | None:
        """The point of a solution, or None if the model lacks it."""
        return None

    def decode(self, point: Vector) -> Solution | None:
        """The solution at an integer point, with its true cost, or None if there is none."""
        return None

    def repair(self, point: Vector, run: Run) -> Solution | None:
        """A solution near an integer point that may break some families of rows."""
        return if_feasible(self.decode(point), run)

    def variables(
        self,
        name: str,
        shape: int | tuple[int, ...],
        *,
        cost: ArrayLike = 0,
        lower: ArrayLike = 0,
        upper: ArrayLike = 1,
        integer: bool = True,
        priority: int = 0,
    ) -> Expressions:
        """Add a block of variables, binary by default. A higher priority is branched on first."""
        if name in self.blocks:
            raise ValueError(f"there are two blocks of variables called {name}")
        zeros, first = np.zeros(shape), len(self.costs)
        if not np.isfinite(cost).all():
            raise ValueError(f"a cost of {name} is not finite")

        def extended(items: NDArray[Any], more: ArrayLike) -> NDArray[Any]:
            return np.concatenate([items, np.full(shape, more, items.dtype).ravel()])

        self.costs = extended(self.costs, cost)
        self.lower, self.upper = extended(self.lower, lower), extended(self.upper, upper)
        self.integer = extended(self.integer, integer)
        self.priority = extended(self.priority, priority)
        columns, flat = np.arange(first, len(self.costs), dtype=np.int32), zeros.ravel()
        terms = Rows(np.arange(zeros.size + 1), columns, flat + 1, flat, flat)
        self.blocks = self.blocks | {name: Expressions(terms, zeros)}
        return self.blocks[name]

    def require(self, name: str, *rows: Rows) -> None:
        """Add rows to a family, which need not exist yet."""
        earlier = self.families.get(name, Rows.join())
        self.families = self.families | {name: Rows.join([earlier, *rows])}

    def require_lazily(self, name: str, separator: Separator) -> None:
        """Add a family by its separator, which must miss nothing at an integer point."""
        self.lazy = self.lazy | {name: separator}

    def rows(self) -> Rows:
        """The rows of all the families that are written out."""
        return Rows.join(self.families.values())

    def relaxed(self, *blocks: str) -> Self:
        """A copy in which some blocks, or else all, are continuous."""
        integer = self.integer.copy()
        for name in blocks or self.blocks:
            integer[_named("block", name, self.blocks).columns] = False
        return self._altered(integer=integer)

    def fixed(self, variables: Expressions, values: ArrayLike) -> Self:
        """A copy in which some variables are held at given values."""
        lower, upper = self.lower.copy(), self.upper.copy()
        lower[variables.columns] = upper[variables.columns] = values
        return self._altered(lower=lower, upper=upper)

    def without(self, *families: str) -> Self:
        """A copy that lacks some families, lazy or not."""
        for name in families:
            _named("family", name, self.families | self.lazy)
        return self._altered(
            families={name: rows for name, rows in self.families.items() if name not in families},
            lazy={name: each for name, each in self.lazy.items() if name not in families},
        )

    def with_objective(self, costs: Vector, offset: float = 0) -> Self:
        """A copy that minimises something else."""
        return self._altered(costs=costs, offset=offset)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Store the model, but for its lazy families, as an `.lp` or `.mps` file."""
        formats = {".lp": _export.lp_lines, ".mps": _export.mps_lines}
        if (lines := formats.get(Path(path).suffix.lower())) is None:
            raise InputError("the suffix chooses the format, and must be .lp or .mps", str(path))
        with replacing(Path(path)) as draft, draft.open("w", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in lines(self))

    def _altered(self, **changes: object) -> Self:
        other = copy.copy(self)
        vars(other).update(changes, derived=True)
        return other


def if_feasible(solution: Solution | None, run: Run) -> Solution | None:
    """What `decode` made of a point that may break some rows, if it is a solution all the same."""
    return None if solution is None or run.problem.evaluate(solution).violations else solution


def _named(what: str, name: str, known: dict[str, Any]) -> Any:
    if name not in known:
        raise InputError(f"the model has no {what} {name}{suggestion(name, known)}")
    return known[name]


def oversized(variables: int, rows: int, entries: int, advice: str = "") -> str | None:
    """Why a solver could not hold a model of this size in memory, with any `advice`, or None."""
    needed = variables * _BYTES_A_VARIABLE + rows * _BYTES_A_ROW + entries * _BYTES_AN_ENTRY
    if needed <= (memory := _memory()):
        return None
    return (
        f"a model of {variables:,} variables and {rows:,} rows needs about "
        f"{needed / 2**30:,.0f} GB, and there are {memory / 2**30:.0f}"
        f"{advice and '; '}{advice}"
    )


def _memory() -> int:
    """The machine's memory, or the container's share of it."""
    limits = []
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(ValueError, OSError):
        limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return min(limits, default=2**34)
