"""The options of `tourkit bench`."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from tourkit.plugin import lazy_imports
from tourkit_formats.experiments import (
    ExecutorName,
    Jobs,
    ProblemName,
    Quiet,
    ReaderOptions,
    Threads,
)

with lazy_imports():
    from tourkit_bench import _request


def bench(
    files: Annotated[
        list[Path] | None,
        Argument(metavar="[FILE]...", help="The instances. With none, only report --results."),
    ] = None,
    pipelines: Annotated[
        list[str] | None,
        Option("--pipeline", "-p", help="A solver; repeat it for more. By default, `auto`."),
    ] = None,
    seeds: Annotated[int, Option(min=1, max=10**5, help="Run the seeds 0, 1, ... so many.")] = 1,
    time_limit: Annotated[
        float | None, Option(metavar="SECONDS", help="For reading, set-up and search.")
    ] = None,
    threads: Threads = 1,
    known: Annotated[
        list[Path] | None, Option(metavar="CSV", help="Known values: columns file and cost.")
    ] = None,
    stop_at_known: Annotated[
        bool, Option("--stop-at-known", help="Measure the time to the known value.")
    ] = False,
    problem: ProblemName = None,
    options: ReaderOptions = None,
    jobs: Jobs = None,
    executor: ExecutorName = None,
    timeout: Annotated[
        float | None,
        Option(metavar="SECONDS", help="Kill a run then. By default, twice the limit and 120 s."),
    ] = None,
    results: Annotated[
        Path | None, Option("--results", "-o", help="Store runs here, and skip those it has.")
    ] = None,
    redo: Annotated[
        list[str] | None, Option(metavar="PIPELINE", help="Run it again, though it is stored.")
    ] = None,
    keep_solutions: Annotated[
        bool, Option("--keep-solutions", help="Store each run's solution too.")
    ] = False,
    moments: Annotated[
        list[float] | None, Option("--at", metavar="SECONDS", help="Show the gap then too.")
    ] = None,
    baseline: Annotated[
        str | None, Option(metavar="PIPELINE", help="Show times as ratios to this one's.")
    ] = None,
    near: Annotated[
        float, Option(metavar="PERCENT", help="Stopping early within this gap counts as a hit.")
    ] = 0.0,
    style: Annotated[
        Literal["table", "csv", "markdown"], Option("--format", help="The form of the report.")
    ] = "table",
    profile: Annotated[
        Path | None, Option(metavar="PICTURE", help="Draw a performance profile.")
    ] = None,
    quiet: Quiet = False,
) -> int:
    """Compare pipelines on instances, each run in a warm process of its own."""
    return _request.Request(**locals()).fulfil()
