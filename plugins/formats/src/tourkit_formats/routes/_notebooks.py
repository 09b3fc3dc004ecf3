"""A result for a notebook: the columns of a data frame, and a small picture."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit import Result
from tourkit.plugin import Drawing, Layer, blame, resolve
from tourkit_formats.routes import _itinerary, _page
from tourkit_formats.routes._values import typed_columns

_MOST_NODES = 1000
_MOST_SHAPES = 3 * _MOST_NODES
_WEIGHTS = {"faint": 0.6, "plain": 1.0, "strong": 1.7}


def columns(result: Result) -> list[tuple[str, list[Any]]]:
    """Those of a workbook, with None in the empty cells."""
    itinerary = _itinerary.of(result)
    return [
        (name, [None if isinstance(cell, str) and not cell else cell for cell in cells])
        for name, cells in zip(itinerary.header, typed_columns(itinerary), strict=True)
    ]


def thumbnail(result: Result) -> str:
    """The page's drawing, with no script and no style sheet, which would reach the whole notebook.

    A large instance gets none: the picture would be saved with the notebook, and be a blot.
    """
    problem = result.problem
    if problem.size > _MOST_NODES or _page.obstacle(problem):
        return ""
    drawing = resolve("default", Drawing, problem)
    with blame(drawing):
        drawn = drawing.draw(problem, result.solution)
    if not (layers := [layer for layer in drawn if 0 < len(layer.xy) <= _MOST_SHAPES]):
        return ""
    shapes = [np.rint(xy).astype(int) for xy in _page._fitted([layer.xy for layer in layers])]
    pen = 6 if problem.size <= 100 else 3
    paths = "".join(
        path
        for layer, xy, look in zip(layers, shapes, _page._looks(layers), strict=True)
        for path in _paths(layer, xy, look, pen)
    )
    caveat = " ".join(dict.fromkeys(layer.caveat for layer in layers if layer.caveat))
    return (
        '<div style="width:320px"><svg role="img" aria-label="the route" width="320" height="320" '
        'viewBox="-530 -530 1060 1060" fill="none" stroke-linecap="round" stroke-linejoin="round" '
        f'style="background:#fafaf7">{paths}</svg><small>{html.escape(caveat)}</small></div>'
    )


def _paths(layer: Layer, xy: NDArray[Any], look: str, pen: float) -> Iterator[str]:
    colours = dict(re.findall(r"\.(\w+) \{[^}]*?color: (#\w+)", _page._asset("page.css")))
    parts = {colours[[name for name in look.split() if name in colours][-1]]: xy}
    if layer.groups is not None:
        shades = np.asarray(layer.groups) % _page._COLOURS
        parts = {colours[f"c{shade}"]: xy[shades == shade] for shade in np.unique(shades)}
    width = pen * _WEIGHTS[layer.emphasis] * (3 if layer.shape == "points" else 1)
    for colour, part in parts.items():
        yield f'<path stroke="{colour}" stroke-width="{width:.1f}" d="{_page._outline(part)}"/>'
