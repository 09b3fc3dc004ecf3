"""The hooks that a plugin's module may implement, each with `@hookimpl` or `provides`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import pluggy

if TYPE_CHECKING:
    from tourkit._model.problem import Solution
    from tourkit._running.run import Run

hookspec = pluggy.HookspecMarker("tourkit")
hookimpl = pluggy.HookimplMarker("tourkit")
"""Marks a function of a plugin's module as a hook."""

Register = Callable[..., None]
"""Takes any number of component classes (for commands: functions that Typer understands)."""


def provides(*components: object) -> Callable[[Register], None]:
    """A hook that only registers, in one line: `tourkit_readers = provides(MyReader)`."""
    return hookimpl(lambda register: register(*components))


@hookspec
def tourkit_problems(register: Register) -> None:
    """Register subclasses of `Problem`, each of which `--problem` names by its `family`."""


@hookspec
def tourkit_readers(register: Register) -> None:
    """Register components that make a problem from a file or an object."""


@hookspec
def tourkit_loaders(register: Register) -> None:
    """Register components that read a stored solution."""


@hookspec
def tourkit_writers(register: Register) -> None:
    """Register components that store a result."""


@hookspec
def tourkit_constructors(register: Register) -> None:
    """Register components that make a solution from nothing."""


@hookspec
def tourkit_neighborhoods(register: Register) -> None:
    """Register components that descend by small changes, and may draw one at random."""


@hookspec
def tourkit_perturbations(register: Register) -> None:
    """Register components that kick a solution out of a local optimum."""


@hookspec
def tourkit_crossovers(register: Register) -> None:
    """Register components that make a child of two solutions."""


@hookspec
def tourkit_acceptances(register: Register) -> None:
    """Register criteria that say how much worse a solution a search may move to."""


@hookspec
def tourkit_formulations(register: Register) -> None:
    """Register components that describe an instance as a linear model."""


@hookspec
def tourkit_separators(register: Register) -> None:
    """Register components that find the cuts which a point breaks."""


@hookspec
def tourkit_stages(register: Register) -> None:
    """Register searches and solvers, each a step of a pipeline."""


@hookspec
def tourkit_recipes(register: Register) -> None:
    """Register named pipelines."""


@hookspec
def tourkit_generators(register: Register) -> None:
    """Register components that make random instances."""


@hookspec
def tourkit_drawings(register: Register) -> None:
    """Register components that describe a solution as points and lines."""


@hookspec
def tourkit_reports(register: Register) -> None:
    """Register components that make something more of a result, such as a plot."""


@hookspec
def tourkit_executors(register: Register) -> None:
    """Register places where runs execute."""


@hookspec
def tourkit_commands(register: Register) -> None:
    """Register functions that Typer understands, as commands of `tourkit`."""


# Observers. They see the outermost run only, and are never called per move.


@hookspec
def tourkit_on_solution(run: Run, solution: Solution) -> None:
    """Hear of each solution that is better than all before it."""


@hookspec
def tourkit_on_bound(run: Run, bound: float) -> None:
    """Hear of each lower bound that is higher than all before it."""


@hookspec
def tourkit_on_stage_start(run: Run, stage: object) -> None:
    """Hear that a stage is about to run."""


@hookspec
def tourkit_on_stage_end(run: Run, stage: object) -> None:
    """Hear that a stage has ended without a fault."""
