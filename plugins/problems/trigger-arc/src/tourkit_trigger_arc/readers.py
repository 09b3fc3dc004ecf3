"""Instances in the format of the MESS 2024 competition."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from tourkit import InputError
from tourkit.plugin import Match, Source, check_time, component, lazy_imports
from tourkit_formats import Passage, Text
from tourkit_trigger_arc.network import Blame, Network, require_below
from tourkit_trigger_arc.problem import TriggerArc

if TYPE_CHECKING:
    from tourkit_trigger_arc.network import Array

with lazy_imports():
    import numpy as np

_ROW = re.compile(r"\S.*")
_ARC = ("id", "from", "to", "cost")
_RELATION = ("id", "trigger", "from", "to", "target", "from", "to", "cost")
_CHUNK, _MOST_NODES = 2**23, 1_000_000


@component("mess", problems=["trigger_arc"], source="Cerrone et al. 2025")
class MessReader:
    """A line `nodes arcs relations`, a row for each arc, and a row for each relation."""

    def recognise(self, source: Source) -> Match:
        rows = list(islice(Text.of(source).passage(0, 65536).rows(), 4))
        if not rows or len(rows[0]) != 3 or not all(word.isdigit() for word in rows[0]):
            return Match.NO
        fitting = sum(len(row) in (4, 8) for row in rows[1:])
        return Match.LIKELY if 2 * fitting >= len(rows) else Match.ON_REQUEST

    def read(self, source: Source) -> TriggerArc:
        text = Text.of(source)
        lines = _ROW.finditer(text.content)
        header = text.passage(*next(lines).span())
        size, arc_count, relation_count = header.integers().tolist()
        if not 1 <= size <= _MOST_NODES:
            raise header.error(f"there must be from 1 to {_MOST_NODES:,} nodes, not {size}")
        border = next((each.start() for each in lines if len(each[0].split()) > 6), None)
        arc_lines = text.passage(header.stop, border)
        parts = {"arc": arc_lines, "relation": text.passage(arc_lines.stop)}

        def blame(noun: str, row: int, fault: str) -> InputError:
            return parts[noun].error(f"the {noun} {fault}", row=row)

        arcs = arc_lines.table(*_ARC)
        _require_count(header, arc_count, len(arcs), "arcs")
        relations = _relations(parts["relation"], arcs, _row_of_id(arcs[:, 0], blame))
        _require_count(header, relation_count, len(relations[0]), "relations")
        network = Network(size, (arcs[:, 1], arcs[:, 2], arcs[:, 3]), relations, blame)
        return TriggerArc(network, text.stem)


def _require_count(header: Passage, announced: int, found: int, what: str) -> None:
    if announced != found:
        cause = f"the first line says {announced} {what}, but the file has {found}"
        raise header.error(cause + "; is it cut short?" * (found < announced))


def _row_of_id(ids: Array, blame: Blame) -> Array:
    firsts = np.unique(require_below(ids, len(ids), "arc", "id", blame), return_index=True)[1]
    if len(repeats := np.setdiff1d(np.arange(len(ids)), firsts)):
        raise blame("arc", int(repeats[0]), f"repeats the id {ids[repeats[0]]:.0f}")
    return firsts.astype(np.int32)


def _relations(lines: Passage, arcs: Array, row_of: Array) -> tuple[Array, Array, Array]:
    """Millions of rows are read in chunks, and only three columns of each are kept."""
    parts = [_chunk_of_relations(chunk, arcs, row_of) for chunk in _chunks(lines)]
    triggers, targets, costs = map(np.concatenate, zip(*parts, strict=True))
    return triggers, targets, costs


def _chunks(lines: Passage) -> Iterator[Passage]:
    start = lines.start
    while (stop := lines.content.find("\n", start + _CHUNK)) >= 0:
        check_time()
        yield Passage(lines.name, lines.content, start, start := stop)
    yield Passage(lines.name, lines.content, start, lines.stop)


def _chunk_of_relations(lines: Passage, arcs: Array, row_of: Array) -> list[Array]:
    def blame(noun: str, row: int, fault: str) -> InputError:
        return lines.error(f"the {noun} {fault}", row=row)

    table, columns = lines.table(*_RELATION), []
    for role, at in ("trigger", 1), ("target", 4):
        rows = row_of[require_below(table[:, at], len(arcs), "relation", "arc", blame)]
        if (
            wrong := (arcs[rows, 1] != table[:, at + 1]) | (arcs[rows, 2] != table[:, at + 2])
        ).any():
            row = int(wrong.argmax())
            arc, tail, head, *said = (
                f"{k:.15g}" for k in (*arcs[rows[row], :3], *table[row, at + 1 : at + 3])
            )
            fault = f"has its {role} from {said[0]} to {said[1]}"
            raise blame("relation", row, f"{fault}, but arc {arc} is from {tail} to {head}")
        columns.append(rows)
    return [*columns, table[:, 7].copy()]
