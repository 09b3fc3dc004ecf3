"""`tourkit solve`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import ExitStack, redirect_stdout
from pathlib import Path
from typing import Annotated, Any

import typer

from tourkit import _start
from tourkit._cli.delivery import Delivery
from tourkit._cli.options import (
    AsJson,
    Encoding,
    InstanceFile,
    ProblemName,
    one_line,
    read_instance,
    with_options_of,
)
from tourkit._model import clock
from tourkit._model.errors import Interrupted, TourkitError
from tourkit._model.lazy import lazy_imports
from tourkit._model.problem import Unread
from tourkit._running.interrupts import ending_signals
from tourkit._running.solving import Request

with lazy_imports():
    import loguru

    from tourkit._cli import display

_ECHO_SECONDS = 0.2
"""`timeout` and many launchers signal both the process and its group, so one signal comes twice."""


def command() -> Callable[..., int]:
    return with_options_of(["reader", "report"], _solve)


def _solve(
    file: InstanceFile,
    pipeline: Annotated[
        str | None, typer.Option("--pipeline", "-p", help="The solver. By default, `auto`.")
    ] = None,
    problem: ProblemName = None,
    encoding: Encoding = None,
    exact: Annotated[bool, typer.Option("--exact", help="Prove the optimum.")] = False,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For reading, set-up and search.")
    ] = None,
    target: Annotated[float | None, typer.Option(metavar="COST", help="Stop at this cost.")] = None,
    seed: Annotated[int, typer.Option(help="The seed of all randomness.")] = 0,
    threads: Annotated[int | None, typer.Option(help="By default, all cores.")] = None,
    initial: Annotated[str | None, typer.Option(metavar="FILE", help="Start from it.")] = None,
    executor: Annotated[str | None, typer.Option(help="Run a seed on each of its workers.")] = None,
    as_json: AsJson = False,
    outputs: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            help="Store the result: .csv, .xlsx, .geojson, .gpx, .html, .tour or .json. "
            "It may be repeated, and - is standard output.",
        ),
    ] = None,
    output_format: Annotated[
        str | None, typer.Option("--format", metavar="SUFFIX", help="Stands in for -o's suffix.")
    ] = None,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print only the cost.")] = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Log each step.")] = False,
    **options: Any,
) -> int:
    """Find a short tour. Ctrl-C returns the best one so far."""
    request = Request(pipeline, time_limit, seed, threads, target, exact, initial, executor)
    delivery = Delivery(outputs or [], output_format, as_json, quiet, options)
    delivery.require_paths(file)
    if verbose:
        loguru.logger.remove()
        loguru.logger.add(sys.stderr, format="{message}", level="DEBUG")
        loguru.logger.enable("tourkit")
    started = clock.now()
    instance = request.in_time(
        file, started, lambda: read_instance(file, problem, encoding, options)
    )
    if not isinstance(instance, Unread):
        delivery.prepare(instance)
    _start.finish()
    try:
        with ExitStack() as stack:
            live = sys.stderr.isatty() and not (quiet or verbose)
            observers = (stack.enter_context(display.LiveProgress()),) if live else ()
            # Whatever a plugin prints must not get mixed up with the result.
            stack.enter_context(redirect_stdout(sys.stderr))
            result = request.fulfil(instance, started, observers, ending_signals(), _ECHO_SECONDS)
    except Interrupted as interruption:
        result = interruption.result
    except TourkitError as error:
        if error.result is not None and error.result.solution is not None:
            delivery.make(error.result)
        raise
    if caveat := request.caveat(result):
        print(f"warning: {one_line(caveat)}", file=sys.stderr)
    delivery.make(result)
    return 1 if result.solution is None else 0
