"""The cost and the bound of a run, over time."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from tourkit import InputError, Result
from tourkit_plot._pictures import COLOURS, headline, legend, picture

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

    from tourkit_plot._pictures import Target

_EARLIEST_SECONDS = 1e-4


def plot_convergence(result: Result, path: Target = None, *, ax: Axes | None = None) -> Axes:
    """Draw how the best cost fell and the bound rose. Time is logarithmic if it spans decades."""
    if not result.history:
        raise InputError("the result has no cost or bound to draw")
    with picture(path, ax) as axes:
        key: list[tuple[Artist, str]] = []
        curves = {name: _changes(result, name) for name in ("cost", "bound")}
        for colour, (name, changes) in zip(COLOURS, curves.items(), strict=False):
            if changes:
                seconds, values = list(changes.values()), list(changes)
                end = max(result.seconds, seconds[-1])
                (line,) = axes.step([*seconds, end], [*values, values[-1]], where="post", c=colour)
                axes.plot(seconds[-200:], values[-200:], ".", color=colour, markersize=4)
                key.append((line, name))
        if result.seconds > 30 * max(result.history[0].seconds, _EARLIEST_SECONDS):
            axes.set_xscale("log")
            axes.xaxis.set_major_formatter("{x:g}")
            axes.xaxis.set_minor_formatter("")
        else:
            axes.set_xlim(left=0)
        _zoom(axes, [list(changes) for changes in curves.values() if changes])
        axes.yaxis.set_major_formatter("{x:,.10g}")
        axes.set(title=headline(result), xlabel="seconds")
        axes.grid()
        legend(axes, key, columns=2)
    return axes


def _changes(result: Result, name: str) -> dict[float, float]:
    """Each value that the cost or the bound has had, with the moment when it first did."""
    changes: dict[float, float] = {}
    for milestone in result.history:
        if (value := getattr(milestone, name)) is not None:
            changes.setdefault(value, max(milestone.seconds, _EARLIEST_SECONDS))
    return changes


def _zoom(axes: Axes, curves: Sequence[Sequence[float]]) -> None:
    """Leave out values far from the last, such as a random tour's, which would flatten the rest."""
    near = [v for values in curves for v in values if abs(v - values[-1]) <= abs(values[-1]) / 3]
    low, high = min(near), max(near)
    if low < high:
        axes.set_ylim(low - (high - low) / 15, high + (high - low) / 15)
