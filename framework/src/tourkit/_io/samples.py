"""Random instances from a problem's own generators."""

from __future__ import annotations

from tourkit._io.reading import read
from tourkit._io.source import Source
from tourkit._model.errors import blame
from tourkit._model.io_kinds import Generator
from tourkit._model.lazy import lazy_imports
from tourkit._model.problem import Problem
from tourkit._pipeline.binding import Binder
from tourkit._registry.entries import registry

with lazy_imports():
    from numpy import random


def generated_text(problem: str, generator: object, nodes: int, seed: int) -> str:
    registry().problem(problem)
    maker: Generator = Binder(problem).value(generator, Generator)
    with blame(maker):
        return maker.generate(nodes, random.default_rng(seed))


def samples(problem: str, nodes: int, seed: int = 0) -> list[Problem]:
    """One instance from each of a problem's generators."""
    names = [entry.name for entry in registry().all("generator", problem)]
    sources = [Source(name, generated_text(problem, name, nodes, seed).encode()) for name in names]
    return [read(source, problem) for source in sources]
