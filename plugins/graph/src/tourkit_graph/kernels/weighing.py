"""Making `Weights` from a graph."""

from __future__ import annotations

import copy
import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tourkit.jit import Ints, Longs
from tourkit_graph._costs import Costs, PointCosts
from tourkit_graph._metrics import METRICS, unit_vectors
from tourkit_graph.kernels import weights as formulas
from tourkit_graph.kernels.weights import HEADROOM, Weights, weigh_arcs

if TYPE_CHECKING:
    from tourkit_graph._graph import Graph

_TABULATED_UP_TO = 1500
"""Below this size, a formula that is slower than a square root gives way to a matrix."""


def weights_of(graph: Graph) -> Weights:
    """The weights of a graph. `Graph.weights` keeps them."""
    costs = graph.costs
    constrained = len(graph.fixed) > 0 or not costs.complete or not costs.symmetric
    # Asymmetric costs count as constrained because algorithms double them, with fixed edges.
    room = 2**61 / (HEADROOM * costs.size * (8 * costs.size if constrained else 1))
    scale = 2.0 ** min(math.floor(math.log2(room) - math.log2(costs.largest or 1)), 1000)
    if costs.integral:
        scale = min(scale, 1.0)
    weights = blank_weights(costs.size, big=2 * costs.size * (int(costs.largest * scale) + 1))
    weights.symmetric, weights.scale = costs.symmetric, scale
    if isinstance(costs.plain, PointCosts):
        _set_points(weights, costs.plain, costs.has_hub)
        _set_groups(weights, costs)
        if weights.formula != formulas.PLANE and costs.size <= _TABULATED_UP_TO:
            tails, heads = np.divmod(np.arange(costs.size**2), costs.size)
            weights.matrix = weigh(weights, tails, heads).reshape(costs.size, costs.size)
            weights.formula, weights.is_adjusted = formulas.MATRIX, False
    else:
        weights.matrix = _scaled(costs.matrix(), scale, weights.big)
        weights.penalty = round(costs.penalty * scale)
    fix(weights, graph.fixed)
    return weights


def blank_weights(size: int, big: int) -> Weights:
    """Symmetric weights that still need their `matrix`, or their `points` and `formula`."""
    return Weights(
        size=size,
        symmetric=True,
        formula=formulas.MATRIX,
        matrix=np.empty((0, 0), np.int64),
        points=np.empty((0, 0)),
        scale=1.0,
        rounds_up=False,
        rounding=0.5,
        big=big,
        partners=np.empty((0, 2), np.int32),
        offset=0,
        groups=np.empty(0, np.int32),
        penalty=0,
        hub=-1,
        is_adjusted=False,
    )


def fix(weights: Weights, edges: NDArray[Any]) -> None:
    """Give some edges, at most two at a node, the weight `-big`. Call it once."""
    if len(edges) == 0:
        return
    tails, heads = edges.T
    weights.offset = int(weigh(weights, tails, heads).sum()) + len(edges) * weights.big
    if weights.symmetric:
        tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    if weights.formula == formulas.MATRIX:
        weights.matrix = weights.matrix.copy()
        weights.matrix[tails, heads] = -weights.big
        return
    partners = np.full((weights.size, 2), -1, np.int32)
    partners[tails, 0] = heads
    others = partners[tails, 0] != heads
    partners[tails[others], 1] = heads[others]
    weights.partners, weights.is_adjusted = partners, True


def path_weights(weights: Weights, path: Ints) -> Weights:
    """The weights among the points of a path, numbered along it, with its ends fixed together."""
    own = copy.copy(weights)
    own.size, own.points = len(path), weights.points.take(path, 0)
    own.groups = weights.groups[path] if len(weights.groups) else weights.groups
    own.hub, own.is_adjusted = int(np.flatnonzero(path == weights.hub).max(initial=-1)), True
    along = np.arange(len(path))
    is_fixed = weigh(weights, path, np.roll(path, -1)) == -weights.big
    is_fixed[-1] = True
    after = np.where(is_fixed, np.roll(along, -1), -1)
    own.partners = np.column_stack([after, np.where(np.roll(is_fixed, 1), np.roll(along, 1), -1)])
    return own


def weigh(weights: Weights, tails: ArrayLike, heads: ArrayLike) -> Longs:
    """The weights of some arcs."""
    tails, heads = np.array(tails, np.int32).ravel(), np.array(heads, np.int32).ravel()
    found = np.empty(len(tails), np.int64)
    weigh_arcs(weights, tails, heads, found)
    return found


def tour_weight(weights: Weights, tour: NDArray[Any]) -> int:
    """The weight of a closed tour. For a feasible one, it is the cost times `weights.scale`."""
    return int(weigh(weights, tour, np.roll(tour, -1)).sum()) + weights.offset


def plain_legs(weights: Weights, tour: NDArray[Any]) -> Longs:
    """The weights of a tour's ordinary edges, without penalties: what sets the scale of steps."""
    legs = weigh(weights, tour, np.roll(tour, -1))
    legs = legs[np.abs(legs) < weights.big]
    return legs - weights.penalty * (legs > weights.penalty // 2)


def _set_groups(weights: Weights, costs: Costs) -> None:
    if costs.groups is not None:
        weights.groups, weights.is_adjusted = costs.groups, True
        weights.penalty = round(costs.penalty * weights.scale)


def _set_points(weights: Weights, costs: PointCosts, has_hub: bool) -> None:
    metric, points = METRICS[costs.metric], costs.points
    if has_hub:
        points, weights.hub, weights.is_adjusted = np.concatenate([points[:1], points]), 0, True
    weights.rounds_up = metric.rounding == "up"
    weights.rounding = 1.0 if metric.rounding == "next" else 0.5
    if costs.metric in ("euclidean", "rounded", "ceiling"):
        weights.formula = formulas.PLANE if points.shape[1] == 2 else formulas.SPACE
    else:
        weights.formula = getattr(formulas, costs.metric.removeprefix("rounded_").upper())
    if metric.radians is not None:
        points = metric.radians(points)
        points = unit_vectors(points) if weights.formula == formulas.GREAT_CIRCLE else points
    elif weights.formula != formulas.PLANE:
        points = np.pad(points, [(0, 0), (0, 3 - points.shape[1])])
    weights.points = points


def _scaled(matrix: NDArray[Any], scale: float, big: int) -> NDArray[Any]:
    if matrix.dtype.kind == "i" and scale == 1:
        return matrix
    missing = matrix == np.inf
    scaled = np.rint(np.where(missing, 0, matrix) * scale).astype(np.int64)
    scaled[missing] = big
    return np.asarray(scaled)
