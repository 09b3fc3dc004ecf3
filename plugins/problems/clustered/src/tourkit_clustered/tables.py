"""Instances from people's own tables."""

from __future__ import annotations

from collections.abc import Hashable

from attrs import frozen

from tourkit.plugin import Match, NodeId, Origin, Source, component, param, some
from tourkit_clustered.problem import LARGEST_PENALTY, Clustered
from tourkit_formats.tables import Table, TableReader
from tourkit_graph import PathOptions, costs_of


@component("table", problems=["clustered"])
class ClusteredTableReader(TableReader, PathOptions):
    """A table of stops with a column `cluster`, a column `set`, or both.

    A stop whose cell is blank is a cluster, or a set, of its own.
    """

    cluster_penalty: float = param(
        0, "The price of each cluster that is visited.", low=0, high=LARGEST_PENALTY
    )

    def recognise(self, source: Source) -> Match:
        return self.match(source, "cluster", "set")

    def read(self, source: Source) -> Clustered:
        table = self.table(source, "cluster", "set")
        roles = [role for role in ("cluster", "set") if table.has(role)] or ["cluster"]
        labels = {role: _labels(table, role, source.origin) for role in roles}
        problem = Clustered(
            costs_of(table),
            clusters=labels.get("cluster"),
            sets=labels.get("set"),
            cluster_penalty=self.cluster_penalty,
            name=table.name,
            ids=table.ids,
        )
        return problem.with_ends(table.id_of(self.start), table.id_of(self.end), self.open)


@frozen
class _Alone:
    """The label of a group of one stop, which equals none that a user can write."""

    stop: NodeId

    def __str__(self) -> str:
        return f"of {self.stop}"


def _labels(table: Table, role: str, origin: Origin) -> list[Hashable]:
    """Each stop's cluster or set. The origin is told what was made of blanks and near misses."""
    cells = list(zip(table.ids, table.labels(role), strict=True))
    written = [label for _, label in cells if label]
    origin.doubts += [
        f"{' and '.join(alike)} differ only in case, and are taken for different {role}s"
        for alike in _alike(written)
    ]
    if blank := [stop for stop, label in cells if not label]:
        meaning = "must be visited" if role == "set" else "is a cluster of its own"
        origin.notes.append(f"a stop with no {role} {meaning}: {some(blank, 3)}")
        if len(blank) > 1 and len(set(written)) == len(written) > 0:
            origin.doubts.append(
                f"no two stops share a {role}; if a blank means the {role} above, fill it in"
            )
    return [label or _Alone(stop) for stop, label in cells]


def _alike(labels: list[str]) -> list[list[str]]:
    """The first group of labels that differ only in case, if there is one."""
    spellings: dict[str, list[str]] = {}
    for label in dict.fromkeys(labels):
        spellings.setdefault(label.casefold(), []).append(label)
    return [group for group in spellings.values() if len(group) > 1][:1]
