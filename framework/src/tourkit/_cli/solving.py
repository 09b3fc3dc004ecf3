"""`tourkit solve`."""

from __future__ import annotations

import json
import signal
import sys
from collections.abc import Callable
from contextlib import ExitStack, redirect_stdout
from pathlib import Path
from typing import Annotated, Any

import typer
from loguru import logger

from tourkit import _clock
from tourkit._cli.options import (
    AsJson,
    InstanceFile,
    ProblemName,
    given_for,
    printable,
    reader_options,
    with_options_of,
)
from tourkit._errors import InputError, TourkitError, blame
from tourkit._files import require_writable
from tourkit._io_kinds import Report
from tourkit._lazy import lazy_imports
from tourkit._pipeline.binding import Binder
from tourkit._reading import read
from tourkit._registry import registry
from tourkit._result import Result, writer_for
from tourkit._solving import Request

with lazy_imports():
    from tourkit._cli import display


def command() -> Callable[..., int]:
    return with_options_of(["reader", "report"], _solve)


def _solve(
    file: InstanceFile,
    pipeline: Annotated[
        str | None, typer.Option("--pipeline", "-p", help="The solver. By default, `auto`.")
    ] = None,
    problem: ProblemName = None,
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
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Store the result: .tour or .json.")
    ] = None,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print only the cost.")] = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Log each step.")] = False,
    **options: Any,
) -> int:
    """Find a short tour. Ctrl-C returns the best one so far."""
    request = Request(pipeline, time_limit, seed, threads, target, exact, initial, executor)
    if output is not None:
        require_writable(output)
        if output.exists() and Path(file).exists() and output.samefile(file):
            raise InputError("the output would overwrite the instance", str(output))
    if verbose:
        logger.remove()
        logger.add(sys.stderr, format="{message}", level="DEBUG")
        logger.enable("tourkit")
    started = _clock.now()
    instance = read(file, problem, **reader_options(options))
    if output is not None:
        writer_for(output, instance)
    reports = _reports(options)
    for report in reports:
        with blame(report):
            report.prepare(instance)

    def deliver(result: Result) -> None:
        try:
            if output is not None and result.solution is not None:
                result.write(output)
        finally:
            _show(result, as_json, quiet)
        for report in reports:
            with blame(report):
                report.report(result)

    try:
        with ExitStack() as stack:
            live = sys.stderr.isatty() and not (quiet or verbose)
            observers = (stack.enter_context(display.LiveProgress()),) if live else ()
            # Whatever a plugin prints must not get mixed up with the result.
            stack.enter_context(redirect_stdout(sys.stderr))
            result = request.fulfil(instance, started, observers, (signal.SIGINT, signal.SIGTERM))
    except TourkitError as error:
        if error.result is not None and error.result.solution is not None:
            deliver(error.result)
        raise
    deliver(result)
    return 1 if result.solution is None else 0


def _reports(options: dict[str, Any]) -> list[Report]:
    classes = [entry.cls for entry in registry().all("report")]
    return [
        Binder(None).build(cls, given) for cls in classes if (given := given_for([cls], options))
    ]


def _show(result: Result, as_json: bool, quiet: bool) -> None:
    if as_json:
        print(json.dumps(result.to_dict()))
        if result.reason:
            print(f"infeasible: {printable(result.reason)}", file=sys.stderr)
    elif quiet:
        print(result.status if result.cost is None else result.cost)
    else:
        print(printable(display.summary(result)))
