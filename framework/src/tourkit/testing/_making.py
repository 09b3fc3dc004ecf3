"""The laws of what makes solutions and instances: constructors, stages, recipes and generators."""

from __future__ import annotations

from contextlib import suppress
from threading import Timer

from tourkit._io.reading import judge, read
from tourkit._io.samples import generated_text
from tourkit._io.source import Source
from tourkit._model.errors import InputError, PluginError
from tourkit._model.kinds import Constructor, Stage
from tourkit._model.problem import Problem, Solution
from tourkit._pipeline.binding import MissingName, resolve
from tourkit._running.run import Run
from tourkit.testing._law import (
    SEEDS,
    BrokenLaw,
    fields,
    require,
    require_repeatable,
    require_sound,
    starts,
)

_STALLED_SECONDS = 0.25


class _Watch:
    """An observer that interrupts a run which has a solution, and then falls silent."""

    _timer: Timer | None = None

    def __call__(self, run: Run, event: str, subject: object) -> None:
        self.cancel()
        if run.best is not None:
            self._timer = Timer(_STALLED_SECONDS, run.interrupt)
            self._timer.start()

    def cancel(self) -> None:
        if self._timer is not None:
            self._timer.cancel()


def check_constructor(constructor: object, problem: Problem) -> None:
    """Its solutions are feasible, cost what they say, can be stored, and follow from the seed."""
    maker: Constructor = resolve(constructor, Constructor, problem)

    def construct(seed: int) -> object:
        if (solution := maker.construct(problem, Run(problem, seed=seed))) is not None:
            require_sound(problem, solution, maker)
            restored, truth = judge(problem, solution)
            require(
                not truth.violations and fields(problem, restored) == fields(problem, solution),
                f"a solution of {maker} changes when it is exported and restored",
            )
        return fields(problem, solution)

    require_repeatable(construct, maker)
    stopped = Run(problem, time_limit=0)
    if (hurried := maker.construct(problem, stopped)) is not None:
        require_sound(problem, hurried, maker)


def check_stage(stage: object, problem: Problem, *, optimum: float | None = None) -> None:
    """A stage, recipe or pipeline offers true solutions and bounds, which follow from the seed.

    It is run with no time at all, and with no time limit. A search that has long found nothing
    better is then interrupted. Its bounds are held against `optimum`, or else against the best
    solution in sight.
    """
    pipeline = resolve(stage, Stage, problem)
    with suppress(MissingName):  # A component that is not installed has no name to paste.
        pasted = resolve(str(pipeline), Stage, problem)
        require(pasted == pipeline, f"{pipeline} means something else when it is pasted back")
    known = starts(problem)
    runs: list[Run] = []

    def execute(
        seed: int,
        start: Solution | None = None,
        *,
        limit: float | None = None,
        target: float | None = None,
    ) -> Run:
        watch = _Watch()
        run = Run(problem, seed=seed, time_limit=limit, target=target, observers=(watch,))
        runs.append(run)
        run.offer(start)
        try:
            run.execute(pipeline)
        except PluginError as error:
            raise BrokenLaw(str(error)) from error
        finally:
            watch.cancel()
        return run

    for seed in SEEDS:
        first = execute(seed)
        second = execute(seed, target=_reached(first))
        require(_agree(first, second), f"{pipeline} gave two results for the same seed")
    execute(SEEDS[0], known[-1])
    execute(SEEDS[0], known[-1], limit=0)
    execute(SEEDS[0], limit=0)

    costs = [each.cost for each in [*known, *(run.best for run in runs)] if each is not None]
    if (least := min(costs, default=None) if optimum is None else optimum) is None:
        return
    for run in runs:
        require(not run.infeasible, f"{pipeline} called an instance with a solution infeasible")
        require(
            run.bound is None or run.bound <= least + 1e-9 * abs(least),
            f"{pipeline} gave the bound {run.bound}, above a cost of {least}",
        )


def _reached(run: Run) -> float | None:
    """The cost at which a run was interrupted, which its repeat has to come to as well."""
    return run.best.cost if run.interrupted and run.best else None


def _agree(first: Run, second: Run) -> bool:
    if first.interrupted or second.interrupted:
        return second.interrupted or (
            second.best is not None and second.best.cost == _reached(first)
        )
    problem = first.problem
    return (fields(problem, first.best), first.bound) == (
        fields(problem, second.best),
        second.bound,
    )


def check_generator(generator: object, problem: str, nodes: int = 12) -> None:
    """It writes what the problem's readers take, of the size asked for, from the seed alone."""
    require_repeatable(lambda seed: generated_text(problem, generator, nodes, seed), generator)
    texts = {generated_text(problem, generator, nodes, seed) for seed in SEEDS}
    require(len(texts) == len(SEEDS), f"{generator} ignores the seed")
    for text in texts:
        try:
            instance = read(Source(str(generator), text.encode()), problem)
        except InputError as error:
            raise BrokenLaw(f"{generator} wrote what cannot be read: {error}") from error
        # A problem whose nodes come in pairs, or beside a depot, may have to round.
        require(
            abs(instance.size - nodes) <= 1, f"{generator} made {instance.size} of {nodes} nodes"
        )
