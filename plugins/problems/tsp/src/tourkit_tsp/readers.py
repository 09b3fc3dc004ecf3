"""Instances from TSPLIB files."""

from __future__ import annotations

from tourkit.plugin import Match, Source, component
from tourkit_formats.tsplib import Document, read_instance
from tourkit_graph import Graph, MatrixCosts, PathOptions, PointCosts
from tourkit_tsp.problem import Tsp


@component("tsplib", problems=["tsp"], source="Reinelt 1991")
class TsplibReader(PathOptions):
    """TSPLIB files of type TSP or ATSP."""

    def recognise(self, source: Source) -> Match:
        if (document := Document.of(source)) is None:
            return Match.NO
        return Match.LIKELY if document.word("TYPE") in ("TSP", "ATSP") else Match.POSSIBLE

    def read(self, source: Source) -> Tsp:
        document = Document.of(source)
        assert document is not None
        if (kind := document.word("TYPE")) not in ("", "TSP", "ATSP"):
            cause = f"TYPE is {kind}, but the problem tsp takes only TSP and ATSP"
            raise document.error(
                "TYPE", "this is a tour, not an instance" if kind == "TOUR" else cause
            )
        instance = read_instance(document)
        if instance.matrix is None:
            assert instance.points is not None
            assert instance.metric is not None
            graph = Graph(PointCosts(instance.points, instance.metric), instance.fixed)
            problem = Tsp(graph, instance.name, instance.ids)
        else:
            graph = Graph(MatrixCosts(instance.matrix), instance.fixed)
            problem = Tsp(graph, instance.name, instance.ids, display=instance.points)
        return problem.with_ends(self.start, self.end, self.open)
