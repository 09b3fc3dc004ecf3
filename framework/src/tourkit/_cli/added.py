"""The commands that plugins add, kept from harming the others."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

import typer

from tourkit._model.errors import blame
from tourkit._registry.entries import registry

_DELIBERATE = (typer.Exit, typer.Abort, typer.TyperException, BrokenPipeError)


def added_commands() -> dict[str, Callable[..., Any]]:
    """The commands that Typer understands. Any other becomes a fault of its plugin."""
    commands = {}
    for entry in registry().all("command"):
        try:
            trial = typer.Typer(add_completion=False)
            trial.command()(entry.cls)
            typer.main.get_command(trial)
        except Exception as error:
            registry().entries.remove(entry)
            fault = f"the command {entry.name} of {entry.package} is left out: {error}"
            registry().faults.append(fault)
        else:
            commands[entry.name] = _blamed(entry.name, entry.cls)
    return commands


def _blamed(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function)
    def command(**given: object) -> Any:
        try:
            return function(**given)
        except _DELIBERATE:
            raise
        except Exception:
            with blame(f"the command {name}"):
                raise

    return command
