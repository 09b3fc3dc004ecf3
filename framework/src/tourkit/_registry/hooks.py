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

Register = Callable[..., None]
"""Takes any number of component classes (for commands: functions that Typer understands)."""


def provides(*components: object) -> Callable[[Register], None]:
    """A hook that only registers, in one line: `tourkit_readers = provides(MyReader)`."""
    return hookimpl(lambda register: register(*components))


# fmt: off
@hookspec
def tourkit_problems(register: Register) -> None: ...
@hookspec
def tourkit_readers(register: Register) -> None: ...
@hookspec
def tourkit_loaders(register: Register) -> None: ...
@hookspec
def tourkit_writers(register: Register) -> None: ...
@hookspec
def tourkit_constructors(register: Register) -> None: ...
@hookspec
def tourkit_neighborhoods(register: Register) -> None: ...
@hookspec
def tourkit_perturbations(register: Register) -> None: ...
@hookspec
def tourkit_acceptances(register: Register) -> None: ...
@hookspec
def tourkit_formulations(register: Register) -> None: ...
@hookspec
def tourkit_separators(register: Register) -> None: ...
@hookspec
def tourkit_stages(register: Register) -> None: ...
@hookspec
def tourkit_recipes(register: Register) -> None: ...
@hookspec
def tourkit_generators(register: Register) -> None: ...
@hookspec
def tourkit_drawings(register: Register) -> None: ...
@hookspec
def tourkit_reports(register: Register) -> None: ...
@hookspec
def tourkit_executors(register: Register) -> None: ...
@hookspec
def tourkit_commands(register: Register) -> None: ...

# Observers. They see the outermost run only, and are never called per move.
@hookspec
def tourkit_on_solution(run: Run, solution: Solution) -> None: ...
@hookspec
def tourkit_on_bound(run: Run, bound: float) -> None: ...
@hookspec
def tourkit_on_stage_start(run: Run, stage: object) -> None: ...
@hookspec
def tourkit_on_stage_end(run: Run, stage: object) -> None: ...
# fmt: on
