"""Instances from TSPLIB files with sets or clusters, and from tabu clustered tables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from tourkit.plugin import Match, Source, component, lazy_imports, param
from tourkit_clustered.partition import Partition, held_twice
from tourkit_clustered.problem import LARGEST_PENALTY, Clustered
from tourkit_formats import Passage, Text
from tourkit_formats.tsplib import Document, read_instance
from tourkit_graph import MatrixCosts, PathOptions, PointCosts

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

_PENALTY = "What each visited cluster costs: 10 longest edges in a tabu clustered file, else 0."
_SETS, _CLUSTERS = "GTSP_SET_SECTION", "CLUSTER_SECTION"
_TELLTALES = (_SETS, _CLUSTERS, "GTSP_SETS", "NUMBER_OF_CLUSTERS")
_SOURCE_VERTEX = re.compile(r"^[ \t]*SOURCE_VERTEX\b.*", re.IGNORECASE | re.MULTILINE)
_LARGEST_COORDINATE = 1e15


@component("gtsplib", problems=["clustered"], source="Fischetti et al. 1997; Mestria et al. 2013")
class GtsplibReader(PathOptions):
    """TSPLIB files with a GTSP_SET_SECTION, a CLUSTER_SECTION, or both."""

    sets_as_clusters: bool = param(False, "Visit all nodes of each set of a GTSPLIB file in a row.")
    cluster_penalty: float | None = param(None, _PENALTY, low=0, high=LARGEST_PENALTY)

    def recognise(self, source: Source) -> Match:
        document = Document.of(source)
        is_ours = document is not None and any(keyword in document for keyword in _TELLTALES)
        return Match.CERTAIN if is_ours else Match.NO

    def read(self, source: Source) -> Clustered:
        # The root of a clustered tree means nothing to a tour, and stands inside a section.
        text = Text.of(source)
        document = Document(Text(text.name, _SOURCE_VERTEX.sub("", text.content)))
        has_clusters = _CLUSTERS in document or "NUMBER_OF_CLUSTERS" in document
        instance = read_instance(
            document, sections=(_SETS, _CLUSTERS), weight_type="EUC_2D" if has_clusters else ""
        )
        if instance.fixed:
            raise document.error("FIXED_EDGES_SECTION", "a clustered tour cannot have fixed edges")
        ids, sets, clusters = instance.ids, None, None
        if _SETS in document or "GTSP_SETS" in document:
            sets = _groups(document, _SETS, "GTSP_SETS", ids, "set")
        if has_clusters:
            clusters = _groups(
                document, _CLUSTERS, "NUMBER_OF_CLUSTERS", range(len(ids)), "cluster"
            )
        if self.sets_as_clusters:
            if has_clusters:
                raise document.error(_CLUSTERS, "sets cannot be clusters where there are clusters")
            sets, clusters = None, sets
        if instance.matrix is None:
            assert instance.points is not None
            assert instance.metric is not None
            costs: Any = PointCosts(instance.points, instance.metric)
        else:
            costs = MatrixCosts(instance.matrix)
        return Clustered(
            costs,
            clusters=clusters,
            sets=sets,
            cluster_penalty=self.cluster_penalty or 0,
            name=instance.name,
            ids=ids,
            display=instance.points,
        ).with_ends(self.start, self.end, self.open)


def _groups(
    document: Document, keyword: str, counter: str, ids: Sequence[int], noun: str
) -> Partition:
    """A section of rows `label member ... -1`, which may run over lines."""
    section = document.section(keyword)
    node_of, group_of = {name: node for node, name in enumerate(ids)}, [-1] * len(ids)
    counting = f" (this section counts from {ids[0]})" * (keyword == _CLUSTERS)
    group_named: dict[int, int] = {}
    label, held, words = None, 0, section.integers().tolist()
    for at, word in enumerate(words):
        if label is None:
            if word in group_named or word == -1:
                cause = f"{noun} {word} is given twice" if word != -1 else "this -1 ends nothing"
                raise section.error(cause, word=at)
            label, held, group_named[word] = word, 0, len(group_named)
        elif word == -1:
            if held == 0:
                raise section.error(f"{noun} {label} is empty", word=at)
            label = None
        elif word not in node_of:
            cause = f"{noun} {label} holds {word}, which is not a node{counting}"
            raise section.error(cause, word=at)
        elif (earlier := group_of[node_of[word]]) >= 0:
            twice = held_twice(noun, list(group_named)[earlier], label)
            raise section.error(f"node {word} {twice}{counting}", word=at)
        else:
            group_of[node_of[word]], held = group_named[label], held + 1
    if label is not None:
        cause = f"{noun} {label} does not end with -1; is the file cut short?"
        raise section.error(cause, word=len(words))
    if (count := document.count(counter)) not in (None, len(group_named)):
        cause = f"{counter} is {count}, but the section has {len(group_named)} {noun}s"
        raise document.error(counter, cause)
    if -1 in group_of:
        raise section.error(f"node {ids[group_of.index(-1)]} is in no {noun}{counting}")
    return Partition(np.array(group_of, np.int32), list(group_named))


@component("tabu_table", problems=["clustered"], source="Zhang et al. 2018")
class TabuReader(PathOptions):
    """A line `nodes clusters sets`, and then a row `id x y cluster set` for each node."""

    cluster_penalty: float | None = param(None, _PENALTY, low=0, high=LARGEST_PENALTY)

    def recognise(self, source: Source) -> Match:
        rows = list(islice(Text.of(source).passage(0, 65536).rows(), 4))
        if not rows or len(rows[0]) != 3 or not all(word.isdigit() for word in rows[0]):
            return Match.NO
        fitting = sum(len(row) == 5 for row in rows[1:])
        return Match.LIKELY if 2 * fitting >= len(rows) else Match.ON_REQUEST

    def read(self, source: Source) -> Clustered:
        text = Text.of(source)
        first_line = re.search(r"\S.*", text.content)
        assert first_line is not None
        header, body = text.passage(0, first_line.end()), text.passage(first_line.end())
        nodes, clusters, sets = header.integers().tolist()
        if min(nodes, clusters, sets) < 1:
            raise header.error("the counts of nodes, clusters and sets must be 1 or more", row=0)
        table = body.table("id", "x", "y", "cluster", "set")
        if len(table) != nodes:
            cause = f"the first line says {nodes} nodes, but the file has {len(table)}"
            raise body.error(cause + "; is it cut short?" * (len(table) < nodes), row=nodes)
        if (huge := np.abs(table).max(axis=1) > _LARGEST_COORDINATE).any():
            raise body.error(
                f"numbers may be at most {_LARGEST_COORDINATE}", row=int(huge.argmax())
            )
        order = np.argsort(_numbered(table[:, 0], nodes, "id", body), kind="stable")
        if len(repeats := order[1:][np.diff(table[order, 0]) == 0]):
            row = int(repeats.min())
            raise body.error(f"the id {table[row, 0]:.0f} is repeated", row=row)
        partitions = []
        for noun, count, column in (("cluster", clusters, 3), ("set", sets, 4)):
            groups = _numbered(table[:, column], count, noun, body)[order]
            if len(used := np.unique(groups)) < count:
                empty = np.setdiff1d(np.arange(len(used) + 1), used)[0] + 1
                cause = f"the first line says {count} {noun}s, but {noun} {empty} is empty"
                raise header.error(cause, row=0)
            partitions.append(Partition(groups.astype(np.int32), range(1, count + 1)))
        costs, penalty = PointCosts(table[order, 1:3], "rounded"), self.cluster_penalty
        return Clustered(
            costs,
            clusters=partitions[0],
            sets=partitions[1],
            cluster_penalty=10 * _longest_edge(costs) if penalty is None else penalty,
            name=text.stem,
            ids=range(1, nodes + 1),
        ).with_ends(self.start, self.end, self.open)


def _numbered(column: NDArray[Any], count: int, noun: str, body: Passage) -> NDArray[Any]:
    """A column of whole numbers from 1 to `count`, less one."""
    if (wrong := (column < 1) | (column > count) | (column % 1 != 0)).any():
        row = int(wrong.argmax())
        raise body.error(f"{noun} {column[row]:.15g} is not one of 1 to {count}", row=row)
    return column.astype(np.int64) - 1


def _longest_edge(costs: PointCosts) -> int:
    """Only points far from the centre can end it, so they are tried from the farthest inwards."""
    points = costs.points
    radius = np.linalg.norm(points - (points.min(axis=0) + points.max(axis=0)) / 2, axis=1)
    order, longest = np.argsort(-radius), 0
    for rank, node in enumerate(order.tolist()):
        if 2 * radius[node] < longest + 0.5:
            break
        longest = max(longest, int(costs.between(node, order[rank:]).max()))
    return longest
