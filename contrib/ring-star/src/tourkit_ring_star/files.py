"""Instances, from files and at random."""

from typing import Any

from tourkit import InputError
from tourkit.plugin import Match, Source, component, param
from tourkit_formats.tsplib import Document, points_text, read_instance
from tourkit_graph import costs_of
from tourkit_ring_star.problem import RingStar

_MOST_NODES = 5000  # The search holds a full matrix.


@component("tsplib", problems=["ring_star"])
class TsplibReader:
    """A symmetric TSPLIB file, when `--problem` asks for a ring star."""

    alpha: int = param(5, "The cost of ring, where links cost 10 less this.", low=0, high=10)

    def recognise(self, source: Source) -> Match:
        return Match.NO if Document.of(source) is None else Match.ON_REQUEST

    def read(self, source: Source) -> RingStar:
        document = Document.of(source)
        assert document is not None
        costs = costs_of(given := read_instance(document))
        if costs.size > _MOST_NODES or "FIXED_EDGES_SECTION" in document:
            cause = f"a ring star has at most {_MOST_NODES} nodes, and no fixed edges"
            raise InputError(cause, source.name)
        problem = RingStar(costs, self.alpha, given.name, given.ids)
        if not costs.symmetric or (problem.lengths != problem.lengths.clip(0, 1e10).round()).any():
            cause = "a ring star needs symmetric costs that are whole numbers from 0 to 1e10"
            raise InputError(cause, source.name)
        return problem


@component("uniform", problems=["ring_star"])
class Uniform:
    """Points spread evenly over a square."""

    def generate(self, nodes: int, rng: Any) -> str:
        if nodes > _MOST_NODES:
            raise InputError(f"a ring star has at most {_MOST_NODES} nodes")
        return points_text(f"uniform{nodes}", rng.integers(0, 1000, (nodes, 2)))
