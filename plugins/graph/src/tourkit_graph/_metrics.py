"""The formulas for the cost between two points, in NumPy: the reference for the kernels."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal

from attrs import frozen

from tourkit.plugin import lazy_imports

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Points = NDArray[Any]

with lazy_imports():
    import numpy as np

TSPLIB_PI = 3.141592
TSPLIB_RADIUS = 6378.388
EARTH_RADIUS = 6371.0088
"""The mean radius, in kilometres."""


@frozen
class Metric:
    """A distance, and how it is rounded."""

    distance: Callable[[Points, Points], Points]
    rounding: Literal["none", "nearest", "up", "next"]
    """`next` is the whole number above, even for a whole number."""
    radians: Callable[[Points], Points] | None = None
    """On a sphere: how the coordinates become latitude and longitude."""

    def cost(self, tails: Points, heads: Points) -> Points:
        if self.radians is not None:
            tails, heads = self.radians(tails), self.radians(heads)
        distance = self.distance(tails, heads)
        if self.rounding == "none":
            return distance
        if self.rounding == "up":
            return np.ceil(distance).astype(np.int64)
        return (distance + (0.5 if self.rounding == "nearest" else 1.0)).astype(np.int64)


def _squared(tails: Points, heads: Points) -> Points:
    total: Any = sum(np.square(tails[..., k] - heads[..., k]) for k in range(tails.shape[-1]))
    return total


def _euclidean(tails: Points, heads: Points) -> Points:
    return np.sqrt(_squared(tails, heads))


def _pseudo_euclidean(tails: Points, heads: Points) -> Points:
    return np.sqrt(_squared(tails, heads) / 10)


def _manhattan(tails: Points, heads: Points) -> Points:
    return np.asarray(np.abs(tails - heads).sum(axis=-1))


def _maximum(tails: Points, heads: Points) -> Points:
    return np.asarray(np.abs(tails - heads).max(axis=-1))


def _diffractometer(*speeds: float) -> Callable[[Points, Points], Points]:
    """The time in which three motors, the first of which turns full circle, all arrive."""

    def distance(tails: Points, heads: Points) -> Points:
        turns = np.abs(tails - heads)
        turns[..., 0] = np.minimum(turns[..., 0], np.abs(turns[..., 0] - 360))
        return np.asarray(100 * (turns / speeds).max(axis=-1))

    return distance


def _degrees_and_minutes(points: Points) -> Points:
    degrees = np.trunc(points)
    return np.asarray(TSPLIB_PI * (degrees + 5 * (points - degrees) / 3) / 180)


def _decimal_degrees(points: Points) -> Points:
    return np.asarray(np.pi * points / 180)


def unit_vectors(radians: Points) -> Points:
    """Places on a sphere as points in space."""
    latitude, longitude = radians.T
    ring = np.cos(latitude)
    return np.stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)], 1)


def _geo_kilometres(tails: Points, heads: Points) -> Points:
    across = np.cos(tails[..., 1] - heads[..., 1])
    apart, together = np.cos(tails[..., 0] - heads[..., 0]), np.cos(tails[..., 0] + heads[..., 0])
    cosine = 0.5 * ((1 + across) * apart - (1 - across) * together)
    return np.asarray(TSPLIB_RADIUS * np.arccos(np.clip(cosine, -1, 1)))


def _angle(tails: Points, heads: Points) -> Points:
    """Between two places, in a form that is accurate for near and for opposite ones."""
    half = (tails[..., 1] - heads[..., 1]) / 2
    far, near = np.square(np.sin(half)), np.square(np.cos(half))
    apart, together = tails[..., 0] - heads[..., 0], tails[..., 0] + heads[..., 0]
    east = np.cos(heads[..., 0]) * np.sin(2 * half)
    north = np.sin(together) * far - np.sin(apart) * near
    cosine = np.cos(apart) * near - np.cos(together) * far
    return np.asarray(np.arctan2(np.hypot(east, north), cosine))


def _geo_metres(tails: Points, heads: Points) -> Points:
    return 1000 * TSPLIB_RADIUS * _angle(tails, heads)


def _great_circle(tails: Points, heads: Points) -> Points:
    return EARTH_RADIUS * _angle(tails, heads)


METRICS = {
    "euclidean": Metric(_euclidean, "none"),
    "rounded": Metric(_euclidean, "nearest"),
    "ceiling": Metric(_euclidean, "up"),
    "att": Metric(_pseudo_euclidean, "up"),
    "manhattan": Metric(_manhattan, "none"),
    "maximum": Metric(_maximum, "none"),
    "rounded_manhattan": Metric(_manhattan, "nearest"),
    "rounded_maximum": Metric(_maximum, "nearest"),
    "xray1": Metric(_diffractometer(1, 1, 1), "nearest"),
    "xray2": Metric(_diffractometer(1.25, 1.5, 1.15), "nearest"),
    "geo": Metric(_geo_kilometres, "next", _degrees_and_minutes),
    "geom": Metric(_geo_metres, "next", _decimal_degrees),
    "great_circle": Metric(_great_circle, "none", _decimal_degrees),
}
