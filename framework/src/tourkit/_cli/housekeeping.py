"""`tourkit generate`, `compile` and `doctor`."""

from __future__ import annotations

import platform
import re
import sys
import time
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Annotated

import typer

from tourkit._cli.options import printable
from tourkit._io.files import replacing, require_writable
from tourkit._io.samples import generated_text, samples
from tourkit._model.errors import PipelineError
from tourkit._model.kinds import Perturbation, Sampler
from tourkit._model.lazy import lazy_imports
from tourkit._model.problem import Problem
from tourkit._pipeline.binding import resolve
from tourkit._registry.entries import STEP_KINDS, Entry, registry
from tourkit._running.run import Run
from tourkit._running.solving import solve, usable_cores

with lazy_imports():
    from tourkit.jit import _cache

_WARM_UP_NODES = 8, 30
"""Tiny instances have kernels of their own."""
_WARM_UP_SECONDS = 0.2


def generate(
    problem: Annotated[str, typer.Argument(help="The problem, such as tsp.")],
    nodes: Annotated[int, typer.Option("--nodes", "-n", min=1, max=10**7, help="Its size.")] = 100,
    generator: Annotated[
        str, typer.Option("--generator", "-g", help="A generator, such as 'clumps(size=50)'.")
    ] = "default",
    seed: Annotated[int, typer.Option(min=0, help="The seed of all randomness.")] = 0,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="The file.")] = None,
) -> None:
    """Write a random instance."""
    if output is None:
        sys.stdout.write(generated_text(problem, generator, nodes, seed))
        return
    require_writable(output)
    with replacing(output) as draft:
        draft.write_text(generated_text(problem, generator, nodes, seed), encoding="utf-8")


def compile_kernels() -> None:
    """Compile all kernels now, so that no later run has to."""
    for family in registry().all("problem"):
        instances = [each for nodes in _WARM_UP_NODES for each in samples(family.name, nodes)]
        for entry in registry().all([*STEP_KINDS, "perturbation"], family.name):
            started = time.perf_counter()
            for instance in instances:
                _exercise(entry, instance)
            print(f"{family.name}: {entry.name}, {time.perf_counter() - started:.1f} s", flush=True)


def _exercise(entry: Entry, instance: Problem) -> None:
    """Run a component and its examples briefly, passing over what does not fit the instance."""
    for pipeline in [entry.name, *entry.declared.examples]:
        with suppress(PipelineError):
            solve(instance, pipeline, time_limit=_WARM_UP_SECONDS)
    run = Run(instance)
    with suppress(PipelineError):
        resolve(entry.name, Perturbation, instance).perturb(run.state(), 0.0, run)
    with suppress(PipelineError):
        resolve(entry.name, Sampler, instance).moves(run.state(), run)


def doctor() -> int:
    """Show versions, the kernel cache, and any plugin that failed to load."""
    print(f"Python {platform.python_version()} on {platform.platform()}, {usable_cores()} cores")
    points = metadata.entry_points(group="tourkit.plugins")
    ours = {"tourkit-core", *(point.dist.name for point in points if point.dist)}
    needs = (each for name in ours for each in metadata.requires(name) or () if ";" not in each)
    libraries = {re.split(r"[^\w.-]", requirement)[0] for requirement in needs} - ours
    for name in [*sorted(ours), *sorted(libraries)]:
        try:
            print(f"  {name:<32} {metadata.version(name)}")
        except metadata.PackageNotFoundError:
            print(f"  {name:<32} is not installed")
    print(f"Kernel cache: {_cache.cache_folder() or 'no folder is writable'}")
    for fault in registry().faults:
        print(f"Fault: {printable(fault)}")
    if not registry().faults:
        print("Every plugin loaded.")
    return 3 if registry().faults else 0
