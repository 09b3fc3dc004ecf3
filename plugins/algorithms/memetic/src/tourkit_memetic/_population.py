"""The population for a crossover that makes one child at a time, in plain Python."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.plugin import Crossover, Run, Solution, Stage, blame
from tourkit_memetic._operators import improved


class PlainPopulation:
    """A child replaces its first parent if it is better, unless it could be a member's clone."""

    phases = threads = 1

    def __init__(
        self, crossover: Crossover, improve: Stage, members: Sequence[Solution], run: Run
    ) -> None:
        self._crossover, self._improve, self._run = crossover, improve, run
        self._members = list(members)

    @property
    def costs(self) -> NDArray[Any]:
        return np.array([member.cost for member in self._members])

    def solution(self, member: int) -> Solution:
        return self._members[member]

    def prepare(self, phase: int) -> None:
        pass

    def recombine(self, thread: int, ring: NDArray[np.int32], first: int, stop: int) -> None:
        members, run = self._members, self._run
        for place in range(first, stop):
            parent, other = members[ring[place]], members[ring[(place + 1) % len(ring)]]
            with blame(self._crossover):
                child = self._crossover.cross(run.problem, parent, other, run)
            child = child and improved(child, self._improve, run, maker=self._crossover)
            if child and child.cost < parent.cost and all(child.cost != m.cost for m in members):
                members[ring[place]] = child
