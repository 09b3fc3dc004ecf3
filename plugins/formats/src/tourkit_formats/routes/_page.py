"""An itinerary as one HTML page: its problem's drawing in SVG, beside a list of the stops."""

from __future__ import annotations

import base64
import hashlib
import html
import json
from collections.abc import Iterator, Sequence
from importlib import resources
from itertools import cycle
from pathlib import Path
from string import Template
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit import PipelineError
from tourkit.plugin import Drawing, Layer, Problem, blame, resolve
from tourkit_formats._columns import ON_ROUTE, SKIPPED
from tourkit_formats.routes._itinerary import Itinerary
from tourkit_formats.routes._values import xml_safe

_SIDE = 1000
_COLOURS = 9
_MOST_LISTED = 5000
_MOST_ARROWS = 1500


def obstacle(problem: Problem) -> str | None:
    try:
        resolve("default", Drawing, problem)
    except PipelineError as error:
        return error.cause
    return None


def write_page(itinerary: Itinerary, path: Path) -> None:
    result, problem = itinerary.result, itinerary.problem
    drawing = resolve("default", Drawing, problem)
    with blame(drawing):
        layers = [layer for layer in drawing.draw(problem, result.solution) if len(layer.xy)]
    shapes = _fitted([layer.xy for layer in layers])
    looks = list(_looks(layers))
    script = _asset("page.js")
    page = Template(_asset("page.html")).substitute(
        title=_text(problem.name),
        facts=_text(f"{len(itinerary.ids):,} stops, cost {result.cost:,.10g}, {result.status}"),
        notes=_text("; ".join(problem.origin.notes if problem.origin else [problem.remarks])),
        caveat=_text(" ".join(dict.fromkeys(layer.caveat for layer in layers if layer.caveat))),
        key="".join(
            f'<li><span class="{look}"></span>{_text(layer.label)}</li>'
            for layer, look in zip(layers, looks, strict=True)
            if layer.label
        ),
        size="few" if problem.size <= 300 else "many" if problem.size <= 5000 else "countless",
        paths="\n".join(map(_paths, layers, shapes, looks)),
        rows="\n".join(_rows(itinerary)),
        data=_data(itinerary, layers, shapes),
        style=_asset("page.css"),
        script=script,
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    path.write_text(page, encoding="utf-8", newline="\n")


def _asset(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text(encoding="utf-8")


def _text(text: str) -> str:
    return html.escape(xml_safe(text))


def _fitted(shapes: Sequence[NDArray[Any]]) -> list[NDArray[Any]]:
    """Scaled into a square about the origin, with y downwards. Browsers keep few digits."""
    everything = np.concatenate([np.reshape(xy, (-1, 2)) for xy in shapes]).astype(float)
    low, high = everything.min(axis=0), everything.max(axis=0)
    scale = _SIDE / ((high - low).max() or 1)
    return [np.round((xy - (low + high) / 2) * [scale, -scale], 3) for xy in shapes]


def _looks(layers: Sequence[Layer]) -> Iterator[str]:
    """Each layer's classes. The first plain lines and points have the usual colours."""
    accents, seen = cycle(range(1, _COLOURS)), set()
    for layer in layers:
        sort = "dots" if layer.shape == "points" else "lines"
        stands_out = layer.emphasis == "strong" or (layer.emphasis == "plain" and sort in seen)
        seen |= {sort} if layer.emphasis == "plain" else set()
        accent = f" c{next(accents)}" if stands_out and layer.groups is None else ""
        yield f"{sort} {layer.emphasis}{accent}"


def _paths(layer: Layer, xy: NDArray[Any], look: str) -> str:
    if layer.groups is None:
        return f'<path class="{look}" d="{_outline(xy)}"/>'
    shades = np.asarray(layer.groups) % _COLOURS
    return "\n".join(
        f'<path class="{look} c{shade}" d="{_outline(xy[shades == shade])}"/>'
        for shade in np.unique(shades)
    )


def _outline(xy: NDArray[Any]) -> str:
    """Points are strokes of no length. A line that starts where the last one ended goes on."""
    if xy.ndim == 2:
        return "".join(f"M{x} {y}h0" for x, y in xy.tolist())
    lifts = np.append(True, (xy[1:, 0] != xy[:-1, 1]).any(axis=1)).tolist()
    return "".join(
        f"M{start[0]} {start[1]}L{x} {y}" if lift else f" {x} {y}"
        for lift, (start, (x, y)) in zip(lifts, xy.tolist(), strict=True)
    )


def _rows(itinerary: Itinerary) -> Iterator[str]:
    listed = zip(itinerary.visits[:_MOST_LISTED], itinerary.running, strict=False)
    for number, ((node, kind, cost, _), total) in enumerate(listed, 1):
        remark = "" if kind == ON_ROUTE else f" <small>{_text(kind)}</small>"
        costs = "".join(f"<td>{_amount(each)}</td>" for each in (cost, total))
        yield (
            f'<tr tabindex="0"><td>{"" if kind == SKIPPED else number}</td>'
            f"<th><bdi>{_text(itinerary.names[node])}</bdi>{remark}</th>{costs}</tr>"
        )
    if (rest := len(itinerary.visits) - _MOST_LISTED) > 0:
        yield f'<tr><td colspan="4">and {rest:,} more, which a .csv lists</td></tr>'


def _amount(cost: float | None) -> str:
    if cost is None:
        return ""
    return f"{cost:,.0f}" if cost == int(cost) else f"{cost:,.2f}" if cost >= 1 else f"{cost:.3g}"


def _data(itinerary: Itinerary, layers: Sequence[Layer], shapes: Sequence[NDArray[Any]]) -> str:
    """What the script draws anew at each zoom: the stops' names, and the heads of arrows."""
    pairs = list(zip(layers, shapes, strict=True))
    nodes = (xy for _, xy in pairs if xy.shape == (len(itinerary.ids), 2))
    spots = next(nodes, np.empty((0, 2))).tolist()
    stops = [[*spots[node], itinerary.names[node]] for node, *_ in itinerary.visits if spots]
    arrows = [xy for layer, xy in pairs if layer.shape == "arrows" and len(xy) <= _MOST_ARROWS]
    data = {
        "stops": stops,
        "arrows": [each for xy in arrows for each in xy.reshape(-1, 4).tolist()],
    }
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
