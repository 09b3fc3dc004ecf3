"""The kinds of component that search and prove, each a small protocol.

Any of them may also have a method `unsupported(problem) -> str | None`, which gives the reason
why it cannot work on an instance. It is asked before the run starts. One that is declared for any
problem, but needs something of it, has a static method `unsuited(problem) -> str | None`. That one
may be given the problem's class, so that `tourkit list` can tell which problems it serves.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from attrs import Factory, frozen

if TYPE_CHECKING:
    from numpy.random import Generator as Rng

    from tourkit._model.problem import Solution
    from tourkit._running.run import Run
    from tourkit.linear import LinearModel, Rows, Vector


@runtime_checkable
class Stage(Protocol):
    """One step of a pipeline."""

    def apply(self, run: Run) -> None:
        """Offer the run better solutions or bounds, and return soon after `run.should_stop`."""


@runtime_checkable
class Constructor(Protocol):
    """Makes a solution from nothing."""

    def construct(self, problem: Any, run: Run) -> Solution | None:
        """A feasible solution, or None if it finds none. Randomness comes from `run.rng`."""


@runtime_checkable
class Neighborhood(Protocol):
    """A family of small changes."""

    def descend(self, state: Any, run: Run) -> None:
        """Make improving moves until none is left, or until `run.should_stop`."""


class Moves(Protocol):
    """Random moves on one state. `keep` or `undo` follows each `propose`."""

    def propose(self, threshold: float) -> float:
        """The state's cost after a random move. It may give up, with `inf`, above `threshold`."""

    def keep(self) -> None:
        """Make the proposed move part of the state, as if `state.keep()` followed it."""

    def undo(self) -> None:
        """Leave the state as it was before the proposal."""


@runtime_checkable
class Sampler(Protocol):
    """A neighborhood or a perturbation that can also draw one move at random."""

    def moves(self, state: Any, run: Run) -> Moves:
        """Its moves on this state. See `tourkit.jit.CompiledMoves` for fast ones."""


@runtime_checkable
class Perturbation(Protocol):
    """Kicks a solution out of a local optimum."""

    def perturb(self, state: Any, strength: float, run: Run) -> None:
        """Change about the share `strength` of the solution. At 0, make the least change."""


@runtime_checkable
class Operator(Sampler, Protocol):
    """A `Sampler` of large moves. Here `"default"` is the problem's perturbations that sample."""


@frozen
class Progress:
    """Where a search stands when it asks its criterion for a threshold.

    A stage in rounds, such as `ruin_recreate`, makes a new search in each.
    """

    current: float
    """The cost of the state that the search is at.

    A walk that holds an answer for a batch first asks with a slightly higher cost, here and at the
    end of `history`, to learn whether the threshold follows it. `walk(batch=1)` never does.
    """
    best: float
    """The least that `current` has been."""
    fraction: float
    """How much of its budget it has spent, from 0 to 1. It never goes backwards."""
    history: Sequence[float]
    """The current cost at each iteration or batch so far, up to 100,000, with `current` last.

    The search goes on adding to it, so copy what you keep. It takes indices, but no slices.
    """
    size: int
    """The number of nodes."""
    rng: Rng
    """The source of any randomness in the criterion."""
    mean_edge: float = Factory(lambda self: abs(self.best) / self.size, takes_self=True)
    """A typical leg of the best solution, as `Problem.mean_edge` gives it."""
    initial: float = Factory(lambda self: next(iter(self.history), self.current), takes_self=True)
    """The cost that the search began with."""


@runtime_checkable
class Acceptance(Protocol):
    """Decides how much worse a solution a search may move to.

    The threshold follows from the progress alone, so a search may ask more than once. A criterion
    that has to see every move of a walk also has `compiled(walk)`, which gives a
    `tourkit.jit.CompiledThreshold`.
    """

    def threshold(self, progress: Progress) -> float:
        """The highest cost that it would accept next."""


@frozen
class Budget:
    """What a recipe may spend."""

    seconds: float | None = None
    threads: int = 1


@runtime_checkable
class Recipe(Protocol):
    """A named pipeline. For one that never varies, use `recipe`."""

    def expand(self, problem: Any, budget: Budget) -> str:
        """The pipeline for this instance and budget."""


@runtime_checkable
class Formulation(Protocol):
    """Describes an instance as a linear model."""

    def formulate(self, problem: Any, run: Run) -> LinearModel | None:
        """A model whose optimum is the instance's, or None if the run stopped first.

        It may leave out whatever cannot beat `run.best`, and then says so in its `cutoff`.
        """


@runtime_checkable
class Separator(Protocol):
    """Finds rows that every solution obeys and a point does not."""

    def separate(self, model: Any, point: Vector, run: Run) -> Rows:
        """Rows that the point breaks, which may be none.

        The model is one that a formulation of the same problem has made. The point may be
        fractional. If it breaks written rows, the separator may miss cuts, but not give false ones.
        """


def model_solver(parameter: Stage) -> Any:
    """The one stage in a parameter, which has to have `solve(model, run)` as `milp` has."""
    stages = getattr(parameter, "stages", [parameter])
    if len(stages) != 1 or not hasattr(stages[0], "solve"):
        raise ValueError("its solver must be one stage that solves models, such as milp")
    return stages[0]
