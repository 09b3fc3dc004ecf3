"""Instances from people's own tables."""

from __future__ import annotations

from tourkit.plugin import Match, Source, component, param
from tourkit_clustered.problem import LARGEST_PENALTY, Clustered
from tourkit_formats.tables import Table, TableReader
from tourkit_graph import PathOptions
from tourkit_tsp.tables import costs_of


@component("table", problems=["clustered"])
class ClusteredTableReader(TableReader, PathOptions):
    """A table of stops with a column `cluster`, a column `set`, or both."""

    cluster_penalty: float = param(
        0, "The price of each cluster that is visited.", low=0, high=LARGEST_PENALTY
    )

    def recognise(self, source: Source) -> Match:
        return self.match(source, "cluster", "set")

    def read(self, source: Source) -> Clustered:
        table = self.table(source, "cluster", "set")
        roles = [role for role in ("cluster", "set") if table.has(role)] or ["cluster"]
        labels = {role: _labels(table, role) for role in roles}
        source.origin.doubts += [
            f"{' and '.join(alike)} differ only in case, and are taken for different {role}s"
            for role in roles
            for alike in _alike(labels[role])
        ]
        problem = Clustered(
            costs_of(table),
            clusters=labels.get("cluster"),
            sets=labels.get("set"),
            cluster_penalty=self.cluster_penalty,
            name=table.name,
            ids=table.ids,
        )
        return problem.with_ends(table.id_of(self.start), table.id_of(self.end), self.open)


def _labels(table: Table, role: str) -> list[str]:
    if "" in (labels := table.labels(role)):
        node = labels.index("")
        raise table.error(f"{table.ids[node]} has no {role}; give it one, if only its own", node)
    return labels


def _alike(labels: list[str]) -> list[list[str]]:
    """The first group of labels that differ only in case, if there is one."""
    spellings: dict[str, list[str]] = {}
    for label in dict.fromkeys(labels):
        spellings.setdefault(label.casefold(), []).append(label)
    return [group for group in spellings.values() if len(group) > 1][:1]
