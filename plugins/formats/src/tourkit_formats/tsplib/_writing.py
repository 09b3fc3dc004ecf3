"""Instances as TSPLIB text, for generators."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from numpy.typing import NDArray


def _text(keywords: Mapping[str, object], section: str, rows: list[str]) -> str:
    header = [f"{keyword} : {value}" for keyword, value in keywords.items()]
    return "\n".join([*header, section, *rows, "EOF", ""])


def points_text(name: str, points: NDArray[Any]) -> str:
    """An instance of type EUC_2D."""
    keywords = {"NAME": name, "TYPE": "TSP", "DIMENSION": len(points), "EDGE_WEIGHT_TYPE": "EUC_2D"}
    rows = [f"{node} {x} {y}" for node, (x, y) in enumerate(points.tolist(), start=1)]
    return _text(keywords, "NODE_COORD_SECTION", rows)


def matrix_text(name: str, matrix: NDArray[Any]) -> str:
    """An instance with a full matrix."""
    keywords = {
        "NAME": name,
        "TYPE": "TSP" if (matrix == matrix.T).all() else "ATSP",
        "DIMENSION": len(matrix),
        "EDGE_WEIGHT_TYPE": "EXPLICIT",
        "EDGE_WEIGHT_FORMAT": "FULL_MATRIX",
    }
    rows = [" ".join(map(str, row)) for row in matrix.tolist()]
    return _text(keywords, "EDGE_WEIGHT_SECTION", rows)
