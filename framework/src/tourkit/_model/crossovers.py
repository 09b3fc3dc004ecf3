"""The kind `crossover`, and the fast form that one may have."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from tourkit._model.lazy import lazy_imports

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from tourkit._model.problem import Solution
    from tourkit._running.run import Run

with lazy_imports():
    import numpy as np


@runtime_checkable
class Crossover(Protocol):
    """Makes a child of two solutions.

    With an attribute `initial`, a pipeline or a list of them in the pipeline language, it says how
    the members of a population are best made for it. Where that depends on the instance, `initial`
    is a method that takes the problem.
    """

    def cross(self, problem: Any, first: Solution, second: Solution, run: Run) -> Solution | None:
        """A feasible child, or None if it finds none. Randomness comes from `run.rng`."""


class Population(Protocol):
    """Solutions in a crossover's own form, which compiled code recombines in place."""

    @property
    def phases(self) -> int:
        """How many ways of recombining it has. Each takes over when the one before has stalled."""

    @property
    def threads(self) -> int:
        """How many threads may recombine its members at once."""

    @property
    def costs(self) -> NDArray[Any]:
        """The cost of each member, in a new array."""

    def solution(self, member: int) -> Solution | None:
        """That of a member, or None if it breaks a rule."""

    def prepare(self, phase: int) -> None:
        """Get ready for a generation. No thread is recombining."""

    def recombine(self, thread: int, ring: NDArray[np.int32], first: int, stop: int) -> None:
        """Cross each member of `ring[first:stop]` with the next, and let a better child replace it.

        The last of the ring has the first as its next. No other thread has any of these members.
        """


class CompiledCrossover(ABC):
    """A base for a crossover that holds a population itself, so that no child is written out."""

    @abstractmethod
    def population(self, problem: Any, members: Sequence[Solution], run: Run) -> Population | None:
        """Two or more solutions in its own form, for at most `run.threads` threads.

        None if the instance is too small to cross, or if the run has stopped.
        """

    def cross(self, problem: Any, first: Solution, second: Solution, run: Run) -> Solution | None:
        """The best child, if it is better than the first parent."""
        if (pair := self.population(problem, [first, second], run)) is None:
            return None
        before = pair.costs[0]
        for phase in range(pair.phases):
            pair.prepare(phase)
            pair.recombine(0, np.arange(2, dtype=np.int32), 0, 1)
        return pair.solution(0) if pair.costs[0] < before else None
