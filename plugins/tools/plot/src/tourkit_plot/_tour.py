"""A solution, as its problem describes it."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from tourkit import InputError, Result
from tourkit.plugin import Drawing, Layer, NodeId, blame, lazy_imports, resolve
from tourkit_plot._pictures import caption, heading, headline, legend, picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.transforms import Bbox
    from numpy.typing import NDArray

    from tourkit_plot._pictures import Target

with lazy_imports():
    import numpy as np

    from tourkit_plot import _layers

_MOST_NAMED = 60
_INCHES = 8
_LETTERS_A_LINE = 70


def plot_tour(result: Result, path: Target = None, *, ax: Axes | None = None) -> Axes:
    """Draw a result's solution with its problem's own drawing, and return the axes."""
    if result.solution is None:
        raise InputError("the result has no solution to draw")
    problem = result.problem
    drawing: Drawing = resolve("default", Drawing, problem)
    with blame(drawing):
        layers = [layer for layer in drawing.draw(problem, result.solution) if len(layer.xy)]
    low, high = _frame(layers, margin=0.08 if problem.size <= _MOST_NAMED else 0.02)
    width, height = _INCHES * (high - low) / (high - low).max()
    dpi = int(np.clip(0.5 * problem.size**0.5, 150, 450))
    with picture(path, ax, (max(width, 6.5), height + 0.8), dpi) as axes:
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
        axes.set_axis_off()
        caveats = dict.fromkeys(layer.caveat for layer in layers if layer.caveat)
        title = [headline(result), *(textwrap.fill(each, _LETTERS_A_LINE) for each in caveats)]
        heading(axes, "\n".join(title))
        legend(axes, _layers.paint(axes, layers, problem.size), columns=4)
        if problem.size <= _MOST_NAMED:
            _name_nodes(axes, layers, problem.ids[problem.hubs :])
    return axes


def _frame(layers: Sequence[Layer], margin: float) -> tuple[NDArray[Any], NDArray[Any]]:
    """Two corners around everything. Nodes on one line or one spot get room too."""
    xy = np.concatenate([np.reshape(layer.xy, (-1, 2)) for layer in layers] or [np.zeros((1, 2))])
    low, high = (np.array([end(axis) for axis in xy.T], float) for end in (np.min, np.max))
    longer = max((high - low).max(), 1e-9 * np.abs(xy[0]).max()) or 1.0
    half = np.maximum(high - low, longer / 8) / 2 + margin * longer
    return (low + high) / 2 - half, (low + high) / 2 + half


def _name_nodes(axes: Axes, layers: Sequence[Layer], ids: Sequence[NodeId]) -> None:
    """Write each name that covers no other.

    The first layer that has a point for each node is taken to list them in order.
    """
    nodes = (layer.xy for layer in layers if layer.shape == "points" and len(layer.xy) == len(ids))
    middle = sum(axes.get_xlim()) / 2
    axes.apply_aspect()
    taken: list[Bbox] = []
    for name, (x, y) in zip(ids, next(nodes, ()), strict=False):
        text = caption(name, 24)
        inward = x > middle and len(text) > 4
        label = axes.annotate(
            text,
            (x, y),
            xytext=(-5 if inward else 5, 4),
            textcoords="offset points",
            ha="right" if inward else "left",
            size=9 if len(ids) <= 25 else 7,
            zorder=len(layers) + 1,
            in_layout=False,
        )
        if (box := label.get_window_extent()).count_overlaps(taken):
            label.remove()
        else:
            taken.append(box)
