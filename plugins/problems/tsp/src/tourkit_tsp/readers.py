"""Instances from TSPLIB files and from arrays."""

from __future__ import annotations

from typing import Any

from tourkit import InputError
from tourkit.plugin import Match, Source, component, lazy_imports
from tourkit_formats.tsplib import Document, read_instance
from tourkit_graph import Graph, MatrixCosts, PointCosts
from tourkit_tsp.problem import Tsp

with lazy_imports():
    import numpy as np


@component("tsplib", problems=["tsp"], source="Reinelt 1991")
class TsplibReader:
    """TSPLIB files of type TSP or ATSP."""

    def recognise(self, source: Source) -> Match:
        if (document := Document.of(source)) is None:
            return Match.NO
        return Match.LIKELY if document.word("TYPE") in ("TSP", "ATSP") else Match.POSSIBLE

    def read(self, source: Source) -> Tsp:
        document = Document.of(source)
        assert document is not None
        if (kind := document.word("TYPE")) not in ("", "TSP", "ATSP"):
            cause = f"TYPE is {kind}, which no installed problem reads; tsp takes TSP and ATSP"
            raise document.error(
                "TYPE", "this is a tour, not an instance" if kind == "TOUR" else cause
            )
        instance = read_instance(document)
        if instance.matrix is None:
            assert instance.points is not None
            assert instance.metric is not None
            graph = Graph(PointCosts(instance.points, instance.metric), instance.fixed)
            return Tsp(graph, instance.name, instance.ids)
        graph = Graph(MatrixCosts(instance.matrix), instance.fixed)
        return Tsp(graph, instance.name, instance.ids, display=instance.points)


@component("array", problems=["tsp"])
class ArrayReader:
    """An (n, n) matrix, or (n, 2) or (n, 3) points, in memory. A square array is a matrix."""

    def recognise(self, source: Source) -> Match:
        is_array = isinstance(source.value, list | tuple) or hasattr(source.value, "__array__")
        return Match.POSSIBLE if is_array else Match.NO

    def read(self, source: Source) -> Tsp:
        table: Any = source.value
        try:
            rows, columns = np.shape(table)
        except ValueError:
            cause = "expected an (n, n) matrix or (n, 2) points, with rows of one length"
            raise InputError(cause) from None
        return Tsp.from_matrix(table) if rows == columns else Tsp.from_points(table)
