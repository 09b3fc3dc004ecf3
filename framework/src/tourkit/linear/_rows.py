"""Sparse rows `lower <= A x <= upper`: what families and cuts are made of."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike, NDArray

Vector = NDArray[np.float64]
"""A number for each variable, or for each row."""

VIOLATED = 1e-6
"""A row has to be broken by more than this to count."""


@frozen(eq=False, slots=False)
class Rows:
    """Rows in compressed form: row `r` has the entries from `starts[r]` to `starts[r + 1]`.

    No row names a column twice. A side that does not bind is infinite.
    """

    starts: NDArray[Any]
    columns: NDArray[Any]
    values: Vector
    lower: Vector
    upper: Vector

    @classmethod
    def from_entries(
        cls,
        count: int,
        rows: ArrayLike,
        columns: ArrayLike,
        values: ArrayLike = 1.0,
        *,
        lower: ArrayLike = -np.inf,
        upper: ArrayLike = np.inf,
    ) -> Rows:
        """`count` rows from entries in any order, which broadcast. Those at one place add up."""
        rows, columns, values = (a.ravel() for a in np.broadcast_arrays(rows, columns, values))
        if len(rows) and not 0 <= rows.min() <= rows.max() < count:
            raise ValueError(f"an entry lies outside the {count} rows")
        places = rows.astype(np.int64) << 32 | columns.astype(np.int64)
        order = np.argsort(places, kind="stable")
        firsts = np.flatnonzero(np.diff(places[order], prepend=-1))
        sums = np.add.reduceat(values[order].astype(float), firsts)
        places, sums = places[order[firsts[sums != 0]]], sums[sums != 0]
        starts = np.searchsorted(places >> 32, np.arange(count + 1))
        sides = (np.full(count, side, float) for side in (lower, upper))
        return cls(starts, places.astype(np.int32), sums, *sides)

    @classmethod
    def join(cls, parts: Iterable[Rows] = ()) -> Rows:
        """The rows of all the parts, in order. With no parts, no rows."""
        parts = [part for part in parts if len(part)] or [_NONE]
        if len(parts) == 1:
            return parts[0]
        return cls(
            np.cumsum(np.concatenate([[0], *(np.diff(part.starts) for part in parts)])),
            np.concatenate([part.columns for part in parts]),
            np.concatenate([part.values for part in parts]),
            np.concatenate([part.lower for part in parts]),
            np.concatenate([part.upper for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.lower)

    def __iter__(self) -> Iterator[tuple[list[int], list[float], float, float]]:
        """Each row's columns, values, lower side and upper side."""
        spans = pairwise(self.starts.tolist())
        sides = self.lower.tolist(), self.upper.tolist()
        for (start, end), lower, upper in zip(spans, *sides, strict=True):
            yield self.columns[start:end].tolist(), self.values[start:end].tolist(), lower, upper

    def __getitem__(self, chosen: NDArray[Any]) -> Rows:
        """The rows at some indices, or where a mask is true."""
        firsts = self.starts[:-1][chosen]
        lengths = self.starts[1:][chosen] - firsts
        starts = np.concatenate([[0], np.cumsum(lengths)])
        entries = np.repeat(firsts - starts[:-1], lengths) + np.arange(starts[-1])
        sides = self.lower[chosen], self.upper[chosen]
        return Rows(starts, self.columns[entries], self.values[entries], *sides)

    @cached_property
    def owners(self) -> NDArray[Any]:
        """The row of each entry."""
        return np.repeat(np.arange(len(self)), np.diff(self.starts))

    def activity(self, point: Vector) -> Vector:
        """`A x`."""
        sums, filled = np.zeros(len(self)), self.starts[:-1] < self.starts[1:]
        terms = self.values * point.take(self.columns)
        sums[filled] = np.add.reduceat(terms, self.starts[:-1][filled])
        return sums

    def violation(self, point: Vector) -> Vector:
        """By how much a point breaks each row. It is negative where there is slack."""
        activity = self.activity(point)
        return np.maximum(self.lower - activity, activity - self.upper)

    def violated(self, point: Vector, most: int | None = None) -> Rows:
        """The rows that a point breaks, without duplicates and the worst first."""
        violation = self.violation(point)
        broken = np.flatnonzero(violation > VIOLATED)
        rows = self[broken[np.argsort(-violation[broken], kind="stable")][:most]]
        if len(rows) < 2:
            return rows
        firsts = np.unique(rows.fingerprints(), return_index=True)[1]
        return rows if len(firsts) == len(rows) else rows[np.sort(firsts)]

    def fingerprints(self) -> NDArray[np.uint64]:
        """A hash of each row, whatever the order of its entries."""
        terms = _mixed(_mixed(self.values.view(np.uint64)) + self.columns.astype(np.uint64))
        totals = np.concatenate([np.zeros(1, np.uint64), np.cumsum(terms)])
        sides = _mixed(_mixed(self.lower.view(np.uint64)) + self.upper.view(np.uint64))
        return totals[self.starts[1:]] - totals[self.starts[:-1]] + sides

    def apart_from(self, known: Rows) -> Rows:
        """The rows that are not among some others."""
        return self[~np.isin(self.fingerprints(), known.fingerprints())] if self else self

    def dualized(self, multipliers: Vector, costs: Vector) -> tuple[Vector, float]:
        """The reduced costs, and the constant, of the objective with these rows moved into it.

        A positive multiplier presses on its row's lower side, and a negative one on the upper.
        """
        active = np.flatnonzero(multipliers)
        rows, weights = self[active], multipliers[active]
        pressure = np.bincount(rows.columns, rows.values * weights[rows.owners], len(costs))
        return costs - pressure, float(weights @ np.where(weights > 0, rows.lower, rows.upper))

    def dual_bound(self, multipliers: Vector, costs: Vector, lower: Vector, upper: Vector) -> float:
        """A bound on `costs @ x` over these rows and a box, however rough the multipliers are.

        It is the Lagrangian bound, less what rounding can have added (Neumaier and Shcherbina
        2004). With costs of zero, a positive bound proves that there is no point.
        """
        sides = np.where(multipliers > 0, self.lower, self.upper)
        usable = np.isfinite(multipliers) & np.isfinite(sides)
        multipliers, sides = np.where(usable, multipliers, 0), np.where(usable, sides, 0)
        reduced, constant = self.dualized(multipliers, costs)
        # A sum of k floats is off by less than k epsilons of the sum of their sizes.
        share = (len(self) + len(costs) + 2) * np.finfo(float).eps
        sizes = np.bincount(self.columns, abs(self.values * multipliers[self.owners]), len(costs))
        error = share * (abs(costs) + sizes)
        least = np.minimum(*(least_terms(reduced + sign * error, lower, upper) for sign in (-1, 1)))
        rounding = share * (abs(multipliers) @ abs(sides) + abs(least).sum())
        return float(constant + least.sum() - rounding)

    def narrowed(self, lower: Vector, upper: Vector) -> tuple[Vector, Vector]:
        """A box in which each infinite side is replaced by one that a single row implies."""
        box = np.array([lower, -upper])
        implied = np.full(box.shape, -np.inf)
        for values, sides in (self.values, self.upper), (-self.values, -self.lower):
            terms = least_terms(values, lower[self.columns], upper[self.columns])
            is_open, terms = np.isinf(terms), np.where(np.isinf(terms), 0, terms)
            total, size, opens = (
                np.bincount(self.owners, each, len(self))[self.owners]
                for each in (terms, abs(terms), is_open)
            )
            room = sides[self.owners] - (total - terms)
            room = np.where(opens > is_open, np.inf, room + 1e-9 * (size + abs(room)))
            places = (values > 0).astype(int), self.columns
            np.maximum.at(implied, places, -room / np.maximum(abs(values), 1e-300))
        lower, negated = np.where(np.isinf(box), implied, box)
        return lower, -negated

    def over(self, columns: NDArray[Any], point: Vector) -> Rows:
        """The rows over some columns, renumbered in that order. The rest stay as in `point`."""
        number = np.full(len(point), -1, np.int32)
        number[columns] = np.arange(len(columns))
        renumbered = number.take(self.columns)
        kept = np.flatnonzero(renumbered >= 0)
        settled = self.activity(np.where(number < 0, point, 0))
        sides = self.lower - settled, self.upper - settled
        return Rows(np.searchsorted(kept, self.starts), renumbered[kept], self.values[kept], *sides)


def least_terms(factors: Vector, lower: Vector, upper: Vector) -> Vector:
    """The least of each `factor * x` between bounds on `x`."""
    return factors * np.where(factors > 0, lower, np.where(factors < 0, upper, 0))


def _mixed(words: NDArray[np.uint64]) -> NDArray[np.uint64]:
    words = (words ^ words >> np.uint64(32)) * np.uint64(0x9E3779B97F4A7C15)
    return (words ^ words >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)


_NONE = Rows(np.zeros(1, np.int64), np.zeros(0, np.int32), np.zeros(0), np.zeros(0), np.zeros(0))
