"""Whether two columns that are not called so could be latitudes and longitudes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def fit_degrees(latitudes: NDArray[Any], longitudes: NDArray[Any]) -> bool:
    return bool((np.abs(latitudes) <= 90).all() and (np.abs(longitudes) <= 180).all())


def planar_doubts(
    points: NDArray[Any], columns: list[int], in_file: bool, named: bool
) -> list[str]:
    """A warning, if points that are taken to lie in a plane could be places on the Earth.

    Whole numbers and the unit square are not. In memory, neither are computed numbers that spread
    around the origin, as random ones do. Columns `named` x and y are doubted only if they look
    like a map's export: precise, and close together far from the origin.
    """
    if points.shape[1] != 2 or len(points) < 3 or not 1 < np.abs(points).max() <= 180:
        return []
    orders = [(a, b) for a, b in ((0, 1), (1, 0)) if fit_degrees(points[:, a], points[:, b])]
    if not orders or _has_decimals(points, 0):
        return []
    is_typed = _has_decimals(points, 7) and not _has_decimals(points, 1)
    is_remote = np.abs(points).min(axis=0).max() > 3 * np.ptp(points, axis=0).max()
    is_exported = is_remote and not _has_decimals(points, 3)
    if not (is_exported if named else in_file or is_typed or is_remote):
        return []
    lat, lon = (columns[k] + 1 for k in orders[-1 if named else 0])
    first, second = (column + 1 for column in columns)
    return [
        "the points are taken to lie in a plane, but could be latitudes and longitudes; "
        f"say --columns lat={lat},lon={lon} if they are, or --columns x={first},y={second}"
    ]


def _has_decimals(points: NDArray[Any], most: int) -> bool:
    return bool(np.abs(points - np.round(points.astype(float), most)).max() < 1e-11)
