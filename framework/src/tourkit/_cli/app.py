"""The program `tourkit`: its commands, and how errors become exit codes."""

from __future__ import annotations

import gc
import os
import sys
import traceback
import warnings
from collections.abc import Callable
from typing import Annotated, NoReturn

import typer

from tourkit import _start
from tourkit._cli import catalogue, checking, housekeeping, solving
from tourkit._cli.added import added_commands
from tourkit._cli.options import printable
from tourkit._cli.plain import PlainCommand, PlainGroup
from tourkit._cli.streams import ClosedPipe, guard_streams
from tourkit._model.errors import PluginError, TourkitError
from tourkit._model.version import __version__
from tourkit._registry.bundles import install_hint
from tourkit._registry.entries import PluginWarning, registry

_PLAIN_COMMANDS = ("solve", "check", "list", "explain")


def _show_version(asked: bool) -> None:
    if asked:
        print(f"tourkit {__version__}")
        raise typer.Exit


def _root(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Short tours for the travelling salesman problem and its variants.

    Exit codes: 0 a solution, 1 infeasible or none found, 2 bad input or usage, 3 a plugin's fault.
    """


def _application(asked: str = "") -> typer.Typer:
    """The program with only the command that is asked for, or else with all of them."""
    # Help in plain text: Rich would add a quarter to the time that `--help` takes.
    app = typer.Typer(
        cls=PlainGroup,
        callback=_root,
        rich_markup_mode=None,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    own: dict[str, Callable[[], Callable[..., int | None]]] = {
        "solve": solving.command,
        "check": checking.command,
        "list": lambda: catalogue.list_components,
        "explain": catalogue.explain,
        "generate": lambda: housekeeping.generate,
        "compile": lambda: housekeeping.compile_kernels,
        "doctor": lambda: housekeeping.doctor,
    }
    added = added_commands()
    names = [*(own | added)]
    for name in [asked] if asked in names else names:
        function = own[name]() if name in own else added[name]
        app.command(name, cls=PlainCommand if name in _PLAIN_COMMANDS else None)(function)
    return app


def run(arguments: list[str]) -> int:
    """Carry out a command line, and return its exit code."""
    with warnings.catch_warnings(action="ignore", category=PluginWarning):
        application = _application(*arguments[:1])
    for fault in registry().faults if arguments[:1] != ["doctor"] else ():
        print(f"warning: {printable(fault)}", file=sys.stderr)
    if arguments[:1] not in (["solve"], ["check"]):  # These go on loading while they read.
        _start.finish()
    try:
        try:
            return application(arguments, prog_name="tourkit", standalone_mode=False) or 0
        finally:
            sys.stdout.flush()
    except ClosedPipe:
        return ClosedPipe.exit_code
    except TourkitError as error:
        if isinstance(error, PluginError) and {"-v", "--verbose"} & set(arguments):
            traceback.print_exc()
        print(f"error: {printable(error)}", file=sys.stderr)
        return error.exit_code
    except typer.Abort:
        return 130
    except typer.TyperException as error:
        message = error.format_message()
        unknown = getattr(error, "option_name", None) or next(iter(arguments), "")
        hint = install_hint(unknown.lstrip("-")) if message.startswith("No such") else ""
        message = message.partition(" (")[0].rstrip(".") + hint if hint else message
        print(f"error: {printable(message)}" if arguments else message, file=sys.stderr)
        return 2


def _load_plugins() -> None:
    """What is loaded by then stays to the end, so no collection of garbage need look at it."""
    gc.disable()
    with warnings.catch_warnings(action="ignore", category=PluginWarning):
        registry()
    gc.freeze()
    gc.enable()


def main() -> NoReturn:
    guard_streams()
    # The threads of NumPy's BLAS would spin while they wait for work. This lets them sleep.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "4")
    try:
        _load_plugins()
        code = run(sys.argv[1:])
    except KeyboardInterrupt:
        code = 130
    # Collecting Numba's objects on the way out would take a tenth of a short run.
    gc.freeze()
    sys.exit(code)
