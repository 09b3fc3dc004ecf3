"""Costs as TSPLIB text, within the range of LKH's 32-bit numbers."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tourkit_graph import Costs, PointCosts

_WEIGHT_TYPES = {
    ("rounded", 2): "EUC_2D",
    ("rounded", 3): "EUC_3D",
    ("ceiling", 2): "CEIL_2D",
    ("ceiling", 3): "CEIL_3D",
    ("rounded_manhattan", 2): "MAN_2D",
    ("rounded_manhattan", 3): "MAN_3D",
    ("rounded_maximum", 2): "MAX_2D",
    ("rounded_maximum", 3): "MAX_3D",
    ("att", 2): "ATT",
    ("geo", 2): "GEO",
    ("geom", 2): "GEOM",
}
_LARGEST_KEPT = 2**25
_LARGEST_SCALED = 10**6


class Instance(NamedTuple):
    text: str
    largest: float
    """No cost in the text is larger."""
    scaled: bool
    """Whether its costs are in other units than the problem's."""


def instance_of(costs: Costs) -> Instance:
    """Coordinates where LKH knows the metric, since they are quicker to read. Else a matrix."""
    fits = costs.integral and costs.largest <= _LARGEST_KEPT
    scale = _LARGEST_SCALED / (costs.largest or 1)
    if isinstance(costs, PointCosts):
        width = costs.points.shape[1]
        if fits and (weight_type := _WEIGHT_TYPES.get((costs.metric, width))):
            return Instance(_points_text(costs.points, weight_type), costs.largest, scaled=False)
        if costs.metric in ("euclidean", "rounded", "ceiling", "att"):
            points = (costs.points - costs.points.min(axis=0)) * scale
            return Instance(_points_text(points, f"EUC_{width}D"), _LARGEST_SCALED, scaled=True)
    matrix = costs.matrix() if fits else np.rint(costs.matrix() * scale).astype(np.int64)
    text = _matrix_text(matrix, costs.symmetric)
    return Instance(text, costs.largest if fits else _LARGEST_SCALED, scaled=not fits)


def _points_text(points: NDArray[Any], weight_type: str) -> str:
    header = ["TYPE : TSP", f"DIMENSION : {len(points)}", f"EDGE_WEIGHT_TYPE : {weight_type}"]
    rows = (f"{node} {' '.join(map(str, xy))}" for node, xy in enumerate(points.tolist(), start=1))
    return "\n".join([*header, "NODE_COORD_SECTION", *rows, "EOF\n"])


def _matrix_text(matrix: NDArray[Any], symmetric: bool) -> str:
    header = [
        f"TYPE : {'TSP' if symmetric else 'ATSP'}",
        f"DIMENSION : {len(matrix)}",
        "EDGE_WEIGHT_TYPE : EXPLICIT",
        "EDGE_WEIGHT_FORMAT : FULL_MATRIX",
    ]
    rows = (" ".join(map(str, row.tolist())) for row in matrix)
    return "\n".join([*header, "EDGE_WEIGHT_SECTION", *rows, "EOF\n"])
