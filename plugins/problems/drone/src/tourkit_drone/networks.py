"""What driving and flying cost: on listed arcs, or between any two points."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from numbers import Real
from typing import TYPE_CHECKING, Any

from tourkit import InputError
from tourkit.plugin import lazy_imports
from tourkit_graph import Graph, PointCosts

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    Array = NDArray[Any]

with lazy_imports():
    import numpy as np

LARGEST_COST = 1e15


class Network(ABC):
    """Costs between nodes that are numbered from 0, as floats. What is impossible costs `inf`."""

    size: int
    drone_range: float
    integral: bool
    """Whether every cost is a whole number."""

    @abstractmethod
    def pairs(self) -> tuple[Array, Array]:
        """The tails and heads of all arcs."""

    @property
    @abstractmethod
    def arc_count(self) -> int:
        """How many `pairs` there are."""

    @property
    @abstractmethod
    def largest(self) -> float:
        """No arc or flight that exists costs more."""

    @abstractmethod
    def drive(self, tails: ArrayLike, heads: ArrayLike) -> Array:
        """What the truck pays for each arc. Staying put is free."""

    @abstractmethod
    def span(self, launches: ArrayLike, customers: ArrayLike) -> Array:
        """How much of its range the drone needs, out and back."""

    def fare(self, launches: ArrayLike, customers: ArrayLike) -> Array:
        """What each flight would cost, within range or not."""
        return self.span(launches, customers)


class ArcNetwork(Network):
    """Different arcs, with a cost for each vehicle. The range limits the cost of a flight."""

    def __init__(
        self, size: int, tails: Array, heads: Array, truck: Array, drone: Array, drone_range: float
    ) -> None:
        self.size, self.drone_range = size, _amount(drone_range, "the drone's range", math.inf)
        keys = tails.astype(np.int64) * size + heads
        order = np.argsort(keys)
        order = order[tails[order] != heads[order]]
        # The last entry stands for every missing arc.
        self._keys = np.append(keys[order], size * size)
        self._truck, self._drone = (np.append(each[order], np.inf) for each in (truck, drone))
        self.integral = all((each == np.floor(each)).all() for each in (truck, drone))

    def pairs(self) -> tuple[Array, Array]:
        return np.divmod(self._keys[:-1], self.size)

    @property
    def arc_count(self) -> int:
        return len(self._keys) - 1

    @property
    def largest(self) -> float:
        costs = np.append(self._truck, 2 * self._drone)
        return float(costs.max(initial=0, where=costs < np.inf))

    def drive(self, tails: ArrayLike, heads: ArrayLike) -> Array:
        return np.where(np.equal(tails, heads), 0.0, self._truck[self._find(tails, heads)])

    def span(self, launches: ArrayLike, customers: ArrayLike) -> Array:
        out, back = self._find(launches, customers), self._find(customers, launches)
        return np.asarray(self._drone[out] + self._drone[back])

    def _find(self, tails: ArrayLike, heads: ArrayLike) -> Array:
        keys = np.asarray(tails, np.int64) * self.size + np.asarray(heads, np.int64)
        places = np.searchsorted(self._keys, keys)
        return np.where(self._keys[places] == keys, places, self.arc_count)


class PointNetwork(Network):
    """The truck pays the distance, and the drone a multiple of it. The range is a distance."""

    def __init__(self, costs: PointCosts, drone_factor: float, drone_range: float) -> None:
        self.size, self.costs, self.graph = costs.size, costs, Graph(costs)
        self.drone_factor = _amount(drone_factor, "the drone's cost factor", LARGEST_COST)
        self.drone_range = _amount(drone_range, "the drone's range", math.inf)
        self.integral = costs.integral and (2 * self.drone_factor).is_integer()

    def pairs(self) -> tuple[Array, Array]:
        tails, heads = np.nonzero(~np.eye(self.size, dtype=bool))
        return tails, heads

    @property
    def arc_count(self) -> int:
        return self.size * (self.size - 1)

    @property
    def largest(self) -> float:
        return self.costs.largest * max(1, 2 * self.drone_factor)

    def drive(self, tails: ArrayLike, heads: ArrayLike) -> Array:
        return self.costs.between(tails, heads).astype(float)

    def span(self, launches: ArrayLike, customers: ArrayLike) -> Array:
        return 2 * self.drive(launches, customers)

    def fare(self, launches: ArrayLike, customers: ArrayLike) -> Array:
        return self.drone_factor * self.span(launches, customers)


def faulty_arc(
    tails: Array, heads: Array, truck: Array, drone: Array, size: int
) -> tuple[int, str] | None:
    """The number of an arc that cannot be used as it is, and what is wrong with it."""
    for vehicle, costs in (("truck", truck), ("drone", drone)):
        faults = {
            "that is negative": costs < 0,
            "that is not a number": np.isnan(costs),
            f"above the limit of {LARGEST_COST:.0e}": (costs > LARGEST_COST) & (costs < np.inf),
        }
        for fault, where in faults.items():
            if where.any():
                arc = int(where.argmax())
                return arc, f"has a {vehicle} cost {fault}: {costs[arc]:g}"
    repeated = np.ones(len(tails), bool)
    repeated[np.unique(tails.astype(np.int64) * size + heads, return_index=True)[1]] = False
    return (int(repeated.argmax()), "is listed twice") if repeated.any() else None


def _amount(given: object, what: str, most: float) -> float:
    if not (isinstance(given, Real) and 0 <= float(given) <= most):
        limit = f" and at most {most:.0e}" * (most < math.inf)
        raise InputError(f"{what} must be a number of at least 0{limit}, not {given!r}")
    return float(given)
