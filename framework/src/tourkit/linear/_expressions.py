"""Arrays of linear expressions, which behave like NumPy's and compare to make rows."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from attrs import evolve
from numpy.typing import ArrayLike, NDArray

from tourkit.linear._rows import Rows, Vector


class Expressions:
    """An array of linear expressions. `LinearModel.variables` makes the first.

    They index, add, scale and broadcast as arrays do. `<=`, `>=` and `==` give a row for each.
    """

    __array_ufunc__ = None
    """With this, an array on the left leaves the operation to us."""

    def __init__(self, terms: Rows, constants: Vector) -> None:
        self._terms, self._constants = terms, constants

    @property
    def shape(self) -> tuple[int, ...]:
        return self._constants.shape

    @property
    def columns(self) -> NDArray[Any]:
        """Where plain variables stand in a point, in their own shape."""
        return self._terms.columns.reshape(self.shape)

    @property
    def is_plain(self) -> bool:
        """Whether each item is just one variable."""
        is_single = (np.diff(self._terms.starts) == 1).all() and (self._terms.values == 1).all()
        return bool(is_single and not self._constants.any())

    def at(self, point: Vector) -> Vector:
        """The values at a point."""
        return self._terms.activity(point).reshape(self.shape) + self._constants

    def sum(self, axis: int | None = None) -> Expressions:
        """The sum of all, or the sums along an axis."""
        totals = np.asarray(self._constants.sum(axis, keepdims=True))
        groups = np.arange(totals.size).reshape(totals.shape)
        return Expressions(self.sum_by(groups, totals.size)._terms, totals.squeeze(axis))

    def sum_by(self, groups: ArrayLike, count: int) -> Expressions:
        """`count` sums, each of the expressions whose group has its number."""
        group, terms = np.broadcast_to(groups, self.shape).ravel().astype(np.int64), self._terms
        sums = Rows.from_entries(count, group[terms.owners], terms.columns, terms.values)
        return Expressions(sums, np.bincount(group, self._constants.ravel(), count).astype(float))

    def __len__(self) -> int:
        return len(self._constants)

    def __getitem__(self, key: Any) -> Expressions:
        return self._picked(np.asarray(self._places[key]))

    def __add__(self, other: Expressions | ArrayLike) -> Expressions:
        if not isinstance(other, Expressions):
            constants = np.asarray(self._constants + np.asarray(other, float))
            return Expressions(self._spread(constants.shape), constants)
        constants = np.asarray(self._constants + other._constants)
        both = Rows.join([self._spread(constants.shape), other._spread(constants.shape)])
        owners = both.owners % max(constants.size, 1)
        sums = Rows.from_entries(constants.size, owners, both.columns, both.values)
        return Expressions(sums, constants)

    def __mul__(self, factor: ArrayLike) -> Expressions:
        if isinstance(factor, Expressions):
            raise TypeError("a product of variables is not linear")
        constants = np.asarray(self._constants * np.asarray(factor, float))
        terms, factors = self._spread(constants.shape), np.full(constants.shape, factor, float)
        values = terms.values * factors.ravel()[terms.owners]
        return Expressions(evolve(terms, values=values), constants)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Expressions:
        return self * -1

    def __sub__(self, other: Expressions | ArrayLike) -> Expressions:
        return self + (-other if isinstance(other, Expressions) else -np.asarray(other, float))

    def __rsub__(self, other: ArrayLike) -> Expressions:
        return -self + other

    def __le__(self, other: Expressions | ArrayLike) -> Rows:
        return (self - other)._between(-np.inf, 0)

    def __ge__(self, other: Expressions | ArrayLike) -> Rows:
        return (self - other)._between(0, np.inf)

    def __eq__(self, other: Expressions | ArrayLike) -> Rows:  # type: ignore[override]
        return (self - other)._between(0, 0)

    @cached_property
    def _places(self) -> NDArray[Any]:
        return np.arange(self._constants.size).reshape(self.shape)

    def _picked(self, places: NDArray[Any]) -> Expressions:
        return Expressions(self._terms[places.ravel()], np.asarray(self._constants.take(places)))

    def _spread(self, shape: tuple[int, ...]) -> Rows:
        if shape == self.shape:
            return self._terms
        return self._terms[np.broadcast_to(self._places, shape).ravel()]

    def _between(self, lower: float, upper: float) -> Rows:
        constants = self._constants.ravel()
        return evolve(self._terms, lower=lower - constants, upper=upper - constants)
