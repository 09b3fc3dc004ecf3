"""The options of `tourkit tune`."""

from pathlib import Path
from typing import Annotated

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
    from tourkit_tune import _request


def tune(
    files: Annotated[list[Path], Argument(metavar="FILE...", help="The instances.")],
    pipeline: Annotated[
        str,
        Option(
            "--pipeline",
            "-p",
            help="A pipeline with range(low, high), logrange(low, high) or choice(a, b, ...) in "
            "place of values.",
        ),
    ],
    budget: Annotated[int, Option(min=1, metavar="RUNS", help="For the race.")] = 1000,
    time_limit: Annotated[float | None, Option(metavar="SECONDS", help="For each run.")] = None,
    test: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Keep it out of the training. By default, every third one."),
    ] = None,
    baseline: Annotated[
        str | None,
        Option(metavar="PIPELINE", help="What to beat. By default, the pipeline's defaults."),
    ] = None,
    seeds: Annotated[
        int | None,
        Option(min=1, max=1000, help="For each instance. By default, enough for 12 cases."),
    ] = None,
    seed: Annotated[int, Option(min=0, max=2**30, help="Of the tuner itself.")] = 0,
    threads: Threads = 1,
    problem: ProblemName = None,
    options: ReaderOptions = None,
    jobs: Jobs = None,
    executor: ExecutorName = None,
    study: Annotated[
        Path | None, Option("--study", "-o", help="Store the study here, and resume it.")
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print JSON and nothing else.")] = False,
    quiet: Quiet = False,
) -> int:
    """Find a pipeline's best parameters by racing, and try them on instances kept out."""
    return _request.Request(**locals()).fulfil()
