"""Performance profiles (Dolan and Moré 2002)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

from tourkit import InputError
from tourkit_plot._pictures import COLOURS, legend, picture

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

    from tourkit_plot._pictures import Target

_SHORTEST_SECONDS = 1e-6


def plot_profile(
    seconds: Mapping[str, Sequence[float]], path: Target = None, *, ax: Axes | None = None
) -> Axes:
    """Draw the share of cases that each solver solves within a factor of the fastest's time.

    Args:
        seconds: For each solver, its time on each case, or `inf` where it failed.
        path: Where to write the picture.
        ax: The axes to draw on, in place of a new figure's.
    """
    counts = {len(times) for times in seconds.values()}
    if len(counts) != 1 or 0 in counts:
        raise InputError("a profile needs a time from each solver on each case")
    (cases,), ratios = counts, _ratios(seconds)
    end = 1.25 * max([2.0, *(own[-1] for own in ratios.values() if own)])
    with picture(path, ax, (8, 4.4 + 0.22 * len(ratios))) as axes:
        key: list[tuple[Artist, str]] = []
        looks = zip(cycle(COLOURS), cycle(["-", "--", "-.", ":"]))
        for (name, own), (colour, dashes) in zip(ratios.items(), looks, strict=False):
            shares = [solved / cases for solved in [*range(len(own) + 1), len(own)]]
            (line,) = axes.step([1, *own, end], shares, where="post", c=colour, ls=dashes, lw=1.8)
            key.append((line, name))
        axes.set_xscale("log", base=2)
        axes.set(xlim=(1, end), ylim=(-0.02, 1.02), title=f"Performance profile, {cases} cases")
        axes.set(xlabel="time, as a multiple of the fastest's", ylabel="cases solved")
        axes.xaxis.set_major_formatter("{x:g}×")
        axes.yaxis.set_major_formatter("{x:.0%}")
        axes.grid()
        legend(axes, key, columns=1)
    return axes


def _ratios(seconds: Mapping[str, Sequence[float]]) -> dict[str, list[float]]:
    """For each solver, its times over the fastest's on the cases that it solved, in order."""
    fastest = [max(min(case), _SHORTEST_SECONDS) for case in zip(*seconds.values(), strict=True)]
    return {
        name: sorted(
            max(1.0, time / best)
            for time, best in zip(times, fastest, strict=True)
            if time < math.inf
        )
        for name, times in seconds.items()
    }
