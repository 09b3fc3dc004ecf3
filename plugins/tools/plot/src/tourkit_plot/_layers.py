"""Layers onto axes, with a pen that gets finer as the nodes get more."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from tourkit.plugin import Layer
from tourkit_plot._pictures import COLOURS

_INK, _GREY = "#222222", "#bbbbbb"
_WEIGHTS = {"faint": 0.6, "plain": 1.0, "strong": 1.7}
_MOST_ARROWS = 1500
_MOST_DOTS = 5000
_MOST_VECTORS = 100_000


def paint(axes: Axes, layers: Sequence[Layer], nodes: int) -> list[tuple[Artist, str]]:
    """Draw the layers, and return a sample of each that has a label."""
    pen = float(np.clip(5.5 * nodes**-0.25 if nodes < 10**4 else 55 * nodes**-0.5, 0.1, 1.6))
    accents = cycle(COLOURS[1:])
    key: list[tuple[Artist, str]] = []
    has_lines = any(layer.shape != "points" for layer in layers)
    for height, layer in enumerate(layers):
        dots = layer.shape == "points"
        if dots and has_lines and len(layer.xy) > _MOST_DOTS:
            continue  # They would bury the lines.
        colour = _INK if dots else COLOURS[0]
        if layer.emphasis == "faint":
            colour = _GREY
        elif layer.groups is None and (layer.emphasis == "strong" or _is_second(layer, layers)):
            colour = next(accents)
        width = pen * _WEIGHTS[layer.emphasis]
        if layer.emphasis == "strong" and len(layer.xy) < 100:
            width = max(width, 2.0)  # Or else it would be lost among a million.
        for xy, shade in _by_group(layer, colour):
            look: dict[str, Any] = {"color": shade, "zorder": height}
            look["rasterized"] = len(layer.xy) > _MOST_VECTORS
            if dots:
                size = (3 if layer.groups is None else 4) * width
                axes.plot(*xy.T, "o", markersize=size, markeredgewidth=0, **look)
            else:
                axes.plot(*_strokes(xy).T, linewidth=width, solid_joinstyle="bevel", **look)
            if layer.shape == "arrows" and len(layer.xy) <= _MOST_ARROWS:
                _arrowheads(axes, xy, width, look)
        if layer.label:
            sample = Line2D([], [], color=colour, marker="o" * dots, linestyle="" if dots else "-")
            key.append((sample, layer.label))
    return key


def _is_second(layer: Layer, layers: Sequence[Layer]) -> bool:
    """Whether a plain layer of its sort comes before it, from which it has to be told apart."""
    dots = layer.shape == "points"
    alike = (each for each in layers if (each.shape == "points") == dots)
    return next(each for each in alike if each.emphasis == "plain") is not layer


def _by_group(layer: Layer, colour: str) -> Iterator[tuple[NDArray[Any], str]]:
    xy = np.asarray(layer.xy, float)
    if layer.groups is None:
        yield xy, colour
        return
    shades = np.asarray(layer.groups) % len(COLOURS)
    for shade in np.unique(shades):
        yield xy[shades == shade], COLOURS[shade]


def _strokes(segments: NDArray[Any]) -> NDArray[Any]:
    """One polyline, with a gap of NaN wherever a segment does not start at the last one's end."""
    apart = (segments[1:, 0] != segments[:-1, 1]).any(axis=1)
    starts = np.flatnonzero(np.append(True, apart))
    lifts = np.stack([np.full((len(starts), 2), np.nan), segments[starts, 0]], axis=1)
    return np.insert(segments[:, 1], np.repeat(starts, 2), lifts.reshape(-1, 2), axis=0)


def _arrowheads(axes: Axes, segments: NDArray[Any], width: float, look: dict[str, Any]) -> None:
    """A head in the middle of each segment, clear of the nodes at its ends."""
    steps = segments[:, 1] - segments[:, 0]
    lengths = np.hypot(*steps.T)
    if (moves := lengths > 0).any():
        axes.quiver(
            *segments[moves].mean(axis=1).T,
            *(steps[moves] / lengths[moves, None]).T,
            pivot="middle",
            units="inches",
            scale_units="inches",
            scale=72 / (6 * width),
            width=width / 72,
            headwidth=4.5,
            headlength=6,
            headaxislength=5.5,
            **look,
        )
