"""What it costs to go from one node to another: by a matrix, or by coordinates and a metric."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any

from tourkit import InputError
from tourkit.plugin import check_time, lazy_imports
from tourkit_graph._metrics import METRICS, TSPLIB_RADIUS, unit_vectors

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np

_LARGEST_INTEGER = 2**62
_LARGEST_COORDINATE = 1e15
_LARGEST_FLOAT = 1e150


class Costs(ABC):
    """Costs between nodes that are numbered from 0. A missing arc costs `inf`."""

    size: int
    symmetric: bool
    integral: bool
    """Whether every arc's cost is a whole number."""
    complete: bool = True
    """Whether no arc is missing."""
    has_hub: bool = False
    """Whether node 0 is the hub of `HubCosts`."""
    groups: NDArray[Any] | None = None
    penalty: float = 0
    """Of `GroupedCosts`: each node's group, from 0, and what it costs to change groups."""

    @property
    def plain(self) -> Costs:
        """The points or the matrix underneath."""
        return self

    @property
    def remarks(self) -> str:
        """What sort of costs these are, for a summary."""
        if isinstance(plain := self.plain, PointCosts):
            return f"{plain.metric.replace('_', '-')} distances"
        return "symmetric matrix" if plain.symmetric else "asymmetric matrix"

    @property
    def degrees(self) -> NDArray[Any] | None:
        """Latitudes and longitudes in decimal degrees, if the nodes lie on the globe."""
        return None

    @cached_property
    def embedding(self) -> NDArray[Any] | None:
        """Points among which nearness in space stands for nearness in plain cost, if any."""
        return None

    @abstractmethod
    def between(self, tails: ArrayLike, heads: ArrayLike) -> NDArray[Any]:
        """The cost of each arc, as int64 or float64. The nodes broadcast."""

    @abstractmethod
    def subset(self, nodes: NDArray[Any]) -> Costs:
        """The costs among some nodes, renumbered in the order given."""

    @property
    @abstractmethod
    def largest(self) -> float:
        """A number that no arc's cost exceeds in size."""

    def matrix(self) -> NDArray[Any]:
        """All the costs, with zeros on the diagonal."""
        nodes = np.arange(self.size)
        return self.between(nodes[:, None], nodes)

    def missing_arcs(
        self, tails: NDArray[Any], heads: NDArray[Any], ids: Sequence[object]
    ) -> list[str]:
        """A violation for each of these arcs that does not exist."""
        missing = np.flatnonzero(self.between(tails, heads) == np.inf)
        return [f"there is no arc from {ids[tails[k]]} to {ids[heads[k]]}" for k in missing]

    def total(self, tails: ArrayLike, heads: ArrayLike) -> float:
        """The sum over some arcs. For whole numbers it is an exact `int`."""
        costs = self.between(tails, heads)
        if costs.dtype.kind == "i":
            fits = self.largest * len(costs) < _LARGEST_INTEGER
            return int(costs.sum()) if fits else int(sum(costs.tolist()))
        if not np.isfinite(costs).all():
            return math.inf
        return sum(map(int, costs.tolist())) if self.integral else math.fsum(costs.data)


def _numbers(given: ArrayLike, what: str) -> NDArray[Any]:
    with suppress(TypeError, ValueError, OverflowError):
        array = np.asarray(given)
        if array.dtype.kind in "bO":
            array = array.astype(np.float64)
        if array.dtype.kind in "iuf" and array.ndim == 2 and len(array) > 0:
            return array
    raise InputError(f"{what} must be a table of numbers, with rows of one length")


def _dense(sparse: Any) -> NDArray[Any]:
    """One of SciPy's sparse matrices, with `inf` wherever it stores no entry."""
    entries, matrix = sparse.tocoo(copy=True), np.full(sparse.shape, np.inf)
    entries.sum_duplicates()
    matrix[entries.row, entries.col] = entries.data
    return matrix


def _are_whole(points: NDArray[Any]) -> bool:
    """Whether the coordinates are whole, and so small that floats add them exactly."""
    return bool(((points == np.floor(points)) & (np.abs(points) <= 2**48)).all())


class MatrixCosts(Costs):
    """Costs from a square matrix whose rows are the tails. The diagonal is ignored."""

    def __init__(self, matrix: ArrayLike) -> None:
        given = _numbers(_dense(matrix) if hasattr(matrix, "tocoo") else matrix, "a matrix")
        if given.shape[0] != given.shape[1]:
            raise InputError(f"a matrix must be square, not {given.shape[0]} by {given.shape[1]}")
        check_time()
        values = given.astype(np.float64) if given.dtype.kind == "f" else given.copy()
        np.fill_diagonal(values, 0)
        present = values != np.inf
        limit = _LARGEST_FLOAT if values.dtype.kind == "f" else _LARGEST_INTEGER
        if (wrong := present & ~((values >= -limit) & (values <= limit))).any():
            row, column = np.argwhere(wrong)[0]
            raise InputError(
                f"the cost in row {row}, column {column} is {values[row, column]}, "
                f"but must be a number of at most {limit:.2g}, or inf for a missing arc"
            )
        check_time()
        self.size = len(values)
        self.complete = bool(present.all())
        self._largest = float(max(values.max(where=present, initial=0), -float(values.min())))
        self.integral = values.dtype.kind != "f" or (
            self._largest <= 2**53 and np.array_equal(values, np.floor(values))
        )
        check_time()
        self.symmetric = np.array_equal(values, values.T)
        exact = self.integral and self.complete
        self._values = np.ascontiguousarray(values, np.int64 if exact else np.float64)
        self._values.flags.writeable = False

    @property
    def largest(self) -> float:
        return self._largest

    def between(self, tails: ArrayLike, heads: ArrayLike) -> NDArray[Any]:
        return np.asarray(self._values[np.asarray(tails), np.asarray(heads)])

    def subset(self, nodes: NDArray[Any]) -> Costs:
        return MatrixCosts(self._values[np.ix_(nodes, nodes)])

    def matrix(self) -> NDArray[Any]:
        return self._values


class PointCosts(Costs):
    """Costs from (n, 2) or (n, 3) coordinates, with no matrix.

    The metrics `euclidean`, `manhattan`, `maximum` and `great_circle` (kilometres, from latitude
    and longitude in degrees) are not rounded. The others are TSPLIB's: `rounded`, `ceiling`, `att`,
    `rounded_manhattan`, `rounded_maximum`, `xray1`, `xray2`, `geo` or `geom`.
    """

    symmetric = True

    def __init__(self, points: ArrayLike, metric: str = "euclidean") -> None:
        if metric not in METRICS:
            raise InputError(f"unknown metric {metric}; choose from {', '.join(METRICS)}")
        self.points = np.array(_numbers(points, "points"), dtype=np.float64, order="C")
        self.points.flags.writeable = False
        self.metric = metric
        self.size, width = self.points.shape
        self._formula = METRICS[metric]
        if metric in ("manhattan", "maximum") and _are_whole(self.points):
            # Rounding changes nothing here, and whole costs let a bound be rounded up.
            self._formula = METRICS[f"rounded_{metric}"]
        self.integral = self._formula.rounding != "none"
        widths = (2,) if METRICS[metric].radians else (3,) if "xray" in metric else (2, 3)
        if width not in widths:
            wanted = " or ".join(map(str, widths))
            raise InputError(f"points must have {wanted} coordinates each, not {width}")
        limit = _LARGEST_COORDINATE if self.integral else _LARGEST_FLOAT
        if not (usable := np.abs(self.points) <= limit).all():
            row = int(np.argmin(usable.all(axis=1)))
            raise InputError(
                f"point {row} is at {self.points[row].tolist()}, "
                f"but coordinates must be numbers of at most {limit:.0e}"
            )
        if metric == "great_circle" and (beyond := np.abs(self.points[:, 0]) > 90).any():
            row = int(beyond.argmax())
            raise InputError(f"point {row} has the latitude {self.points[row, 0]}, beyond a pole")

    @property
    def degrees(self) -> NDArray[Any] | None:
        if self.metric == "geo":
            whole = np.trunc(self.points)
            return np.asarray(whole + 5 * (self.points - whole) / 3)
        return self.points if METRICS[self.metric].radians else None

    @cached_property
    def largest(self) -> float:
        if METRICS[self.metric].radians:
            return 4 * TSPLIB_RADIUS * (1000 if self.metric == "geom" else 1)
        extent = sum(float(axis.max() - axis.min()) for axis in self.points.T)
        return extent * (100 if "xray" in self.metric else 1) + self.integral

    @property
    def follows_embedding(self) -> bool:
        """Whether the nearer of two points in the embedding is never the dearer."""
        return not self.metric.endswith(("manhattan", "maximum", "xray1", "xray2"))

    @cached_property
    def embedding(self) -> NDArray[Any]:
        if (radians := METRICS[self.metric].radians) is None:
            return self.points
        space = unit_vectors(radians(self.points))
        # Turn the widest two axes to the front, where quadrants and curves look.
        space -= space.mean(axis=0)
        return np.ascontiguousarray(space @ np.linalg.eigh(space.T @ space)[1][:, ::-1])

    def between(self, tails: ArrayLike, heads: ArrayLike) -> NDArray[Any]:
        tails, heads = np.asarray(tails), np.asarray(heads)
        costs = self._formula.cost(self.points.take(tails, 0), self.points.take(heads, 0))
        return np.where(tails == heads, 0, costs)

    def subset(self, nodes: NDArray[Any]) -> Costs:
        return PointCosts(self.points.take(nodes, 0), self.metric)


def costs_of(record: Any) -> Costs:
    """The costs of a file's record: its `matrix`, or else its `points` under its `metric`.

    A table's `arcs` become a matrix too.
    """
    if getattr(record, "arcs", None) is not None:
        return MatrixCosts(record.full_matrix())
    if record.matrix is not None:
        return MatrixCosts(record.matrix)
    return PointCosts(record.points, record.metric)
