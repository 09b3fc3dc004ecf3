"""The options of `tourkit tune`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from tourkit.plugin import lazy_imports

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
    threads: Annotated[int, Option(min=1, max=1024, help="For each run.")] = 1,
    problem: Annotated[
        str | None, Option(metavar="NAME", help="The problem, where the content leaves it open.")
    ] = None,
    options: Annotated[
        list[str] | None, Option("--option", metavar="NAME=VALUE", help="An option of the reader.")
    ] = None,
    jobs: Annotated[
        int | None, Option(min=1, max=1024, help="Runs at once. By default, 1.")
    ] = None,
    executor: Annotated[str | None, Option(help="Where runs execute, if not `local`.")] = None,
    study: Annotated[
        Path | None, Option("--study", "-o", help="Store the study here, and resume it.")
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print JSON and nothing else.")] = False,
    quiet: Annotated[bool, Option("--quiet", "-q", help="Show no progress.")] = False,
) -> int:
    """Find a pipeline's best parameters by racing, and try them on instances kept out."""
    return _request.Request(**locals()).fulfil()
