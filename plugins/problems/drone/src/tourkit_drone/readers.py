"""Instances in the format of Unicamp's course MO420, in which Romero's come."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from tourkit import InputError
from tourkit.plugin import Match, Source, component, lazy_imports, param
from tourkit_drone.networks import ArcNetwork, faulty_arc
from tourkit_drone.numbering import Numbering
from tourkit_drone.problem import Drone
from tourkit_formats import Passage, Text

if TYPE_CHECKING:
    from tourkit_drone.networks import Array

with lazy_imports():
    import numpy as np

HEADINGS = (
    "nnodes narcs source target drone_limit type",
    "nodename posx posy",
    "tail head car_cost drone_cost",
)


@component("tspd", problems=["drone"], source="Romero 2022")
class TspdReader:
    """A line of counts, a table of nodes and a table of arcs, each under its heading."""

    start: int | str | None = param(None, "The node at which the route starts.")
    end: int | str | None = param(None, "The node at which the route ends.")
    drone_range: float | None = param(None, "The longest flight, out and back.", low=0)
    launch_from_start: bool = param(True, "Whether the drone may take off from the start.")

    def recognise(self, source: Source) -> Match:
        is_ours = re.match(r"\s*nnodes\s+narcs\s+source\s+target\b", Text.of(source).head, re.I)
        return Match.CERTAIN if is_ours else Match.NO

    def read(self, source: Source) -> Drone:
        text = Text.of(source)
        header, node_lines, arc_lines = _sections(text)
        size, arc_count, start, end, limit = _header(header)
        nodes = _table(node_lines, size, "nodes", HEADINGS[1])
        arcs = _table(arc_lines, arc_count, "arcs", HEADINGS[2])
        ids, places = _ids(node_lines, nodes[:, 0])
        tails, heads = _ends(arc_lines, arcs, ids)
        if fault := faulty_arc(tails, heads, arcs[:, 2], arcs[:, 3], size):
            tail, head = arcs[fault[0], :2]
            cause = f"the arc from {tail:.0f} to {head:.0f} {fault[1]}"
            raise arc_lines.error(cause, row=fault[0])
        numbering = Numbering(ids)
        try:
            numbering.ends(start, end)
        except InputError as error:
            raise header.error(error.cause, row=0) from None
        ends = numbering.ends(
            start if self.start is None else self.start, end if self.end is None else self.end
        )
        limit = limit if self.drone_range is None else self.drone_range
        network = ArcNetwork(size, tails, heads, arcs[:, 2], arcs[:, 3], limit)
        # The published names end in a decimal number, which is no suffix.
        name = re.sub(r"(\.[A-Za-z]\w*)+$", "", re.split(r"[/\\]", text.name)[-1])
        return Drone(network, *ends, name, numbering.ids, self.launch_from_start, nodes[places, 1:])


def _sections(text: Text) -> list[Passage]:
    """What stands under each heading."""
    found: list[re.Match[str]] = []
    for heading in HEADINGS:
        pattern = re.compile(rf"^[ \t]*{heading.split()[0]}\b.*", re.I | re.M)
        if (line := pattern.search(text.content, found[-1].end() if found else 0)) is None:
            last = text.content.rstrip().count("\n") + 1
            raise InputError(f"the file ends without the heading '{heading}'", text.name, last)
        found.append(line)
    stops = [*(line.start() for line in found[1:]), None]
    return [text.passage(line.end(), stop) for line, stop in zip(found, stops, strict=True)]


def _header(lines: Passage) -> tuple[int, int, float, float, float]:
    if (words := re.fullmatch(r"\s*((?:\S+[ \t]+){4}\S+).*\s*", lines.text)) is None:
        raise lines.error(f"expected one line with {HEADINGS[0]}", row=0)
    numbers = Passage(lines.name, lines.content, lines.start, lines.start + words.end(1))
    size, arc_count, start, end, limit = numbers.numbers(infinite=True).tolist()
    for name, count, least in ("nnodes", size, 1), ("narcs", arc_count, 0):
        if not (count >= least and count % 1 == 0):
            raise lines.error(f"{name} must be a whole number from {least}, not {count}", row=0)
    if limit < 0:
        raise lines.error(f"drone_limit is negative: {limit}", row=0)
    return int(size), int(arc_count), start, end, limit


def _table(lines: Passage, count: int, what: str, heading: str) -> Array:
    table = lines.table(*heading.split())
    if len(table) != count:
        cause = f"the header announces {count} {what}, but there are {len(table)}"
        raise lines.error(cause, row=min(count, len(table)))
    return table


def _ids(lines: Passage, names: Array) -> tuple[Array, Array]:
    """The names in ascending order, and the row of each."""
    if (wrong := (names % 1 != 0) | (np.abs(names) >= 2**53)).any():
        row = int(wrong.argmax())
        raise lines.error(f"a node's name must be a whole number, not {names[row]:g}", row=row)
    ids, rows = np.unique(names.astype(np.int64), return_index=True)
    if len(repeats := np.setdiff1d(np.arange(len(names)), rows)):
        raise lines.error(f"node {names[repeats[0]]:.0f} is listed twice", row=int(repeats[0]))
    return ids, rows


def _ends(lines: Passage, arcs: Array, ids: Array) -> Array:
    """The tails and the heads, as numbered nodes."""
    names = arcs[:, :2]
    if len(unknown := np.argwhere(~np.isin(names, ids))):
        row, side = unknown[0].tolist()
        tail, head, name = (f"{each:.15g}" for each in (*names[row], names[row, side]))
        raise lines.error(f"the arc from {tail} to {head} has the unknown node {name}", row=row)
    return np.searchsorted(ids, names).T
