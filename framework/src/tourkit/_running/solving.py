"""`solve`: check everything, run the pipeline, and let no fault lose the best solution."""

from __future__ import annotations

import math
import numbers
import os
import signal
import warnings
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from attrs import frozen

from tourkit._io.reading import judge, read
from tourkit._io.result import Milestone, Result, Status
from tourkit._io.source import name_of
from tourkit._model import clock
from tourkit._model.component import Pipeline
from tourkit._model.errors import InputError, Interrupted, PluginError, TourkitError, blame
from tourkit._model.io_kinds import Executor
from tourkit._model.kinds import Budget
from tourkit._model.problem import Problem, Unread
from tourkit._pipeline.binding import Binder
from tourkit._registry.entries import registry
from tourkit._running import log
from tourkit._running.interrupts import Interrupter, handling
from tourkit._running.portfolio import Portfolio
from tourkit._running.run import Run

if TYPE_CHECKING:
    from tourkit._running.run import Observer

_GRACE_SECONDS = 1.0
"""So long may reading and set-up pass the time limit: a small input always gets its solution."""


class RunWarning(UserWarning):
    """A result is worse than it looks, since its run was cut short."""


def solve(
    problem: object,
    pipeline: object = None,
    *,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    target: float | None = None,
    exact: bool = False,
    initial: object = None,
    executor: object = None,
    on_interrupt: Literal["return", "raise"] = "return",
    on_improvement: Callable[[Result], object] | None = None,
    family: str | None = None,
    **options: object,
) -> Result:
    """Find a short tour. Ctrl-C returns the best one so far, marked as `interrupted`.

    A second Ctrl-C raises `Interrupted`, which is a `KeyboardInterrupt` with a `result`. Within
    three seconds of the first it does so even in a later call, so that it ends a loop of calls.

    Args:
        problem: A problem, or whatever `read` takes: a path, a matrix, points, a table or a graph.
        pipeline: A pipeline string, or components joined by `|`. The recipe `auto` by default.
        time_limit: Seconds for reading, set-up and search.
        seed: The same seed and threads give the same result, unless the clock ends the run.
        threads: By default, as many as the cores that the process may use.
        target: A cost that is good enough to stop at.
        exact: Run the recipe `exact`, which proves its answer.
        initial: A solution to start from: a path, a result or a list of ids.
        executor: Run one seed on each of this executor's workers, and keep the best.
        on_interrupt: With `"raise"`, the first Ctrl-C raises too, once the stages have stopped.
        on_improvement: It is called with each better result, and stops the run by returning True.
            What it raises is raised here, with the best solution as its attribute `result`.
        family: The name of the problem, where the input could be several, as `--problem` gives it.
        **options: Those of `read`, such as `start="Depot"`. A problem that is made takes none.
    """
    require_manner(on_interrupt)
    if options:
        from tourkit._io.options import require_known

        require_known(options, solve)
    request = Request(
        pipeline, time_limit, seed, threads, target, exact, initial, executor, on_improvement
    )
    started = clock.now()
    result = request.fulfil(request.problem_of(problem, family, options, started), started)
    if result.interrupted and on_interrupt == "raise":
        raise Interrupted(result)
    if caveat := request.caveat(result):
        warnings.warn(caveat, RunWarning, stacklevel=2)
    return result


def require_manner(on_interrupt: str) -> None:
    if on_interrupt not in ("return", "raise"):
        raise InputError(f'on_interrupt must be "return" or "raise", not {on_interrupt!r}')


def usable_cores() -> int:
    """How many cores this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@frozen
class Request:
    """The arguments of `solve`, checked."""

    pipeline: object = None
    time_limit: float | None = None
    seed: int = 0
    threads: int | None = None
    target: float | None = None
    exact: bool = False
    initial: object = None
    executor: object = None
    on_improvement: Callable[[Result], object] | None = None

    def __attrs_post_init__(self) -> None:
        require_number("the seed", self.seed, numbers.Integral, low=0)
        if self.time_limit is not None:
            require_number("the time limit", self.time_limit, numbers.Real, low=0)
        if self.threads is not None:
            require_number(
                "the number of threads", self.threads, numbers.Integral, low=1, high=1024
            )
        if self.target is not None:
            require_number("the target", self.target, numbers.Real)
        if self.exact and self.pipeline is not None:
            raise InputError("exact chooses the pipeline: give one or the other")
        if not (self.on_improvement is None or callable(self.on_improvement)):
            raise InputError(f"on_improvement must be a function, not {self.on_improvement!r}")

    def problem_of(
        self, given: object, family: str | None, options: Mapping[str, Any], started: float
    ) -> Problem:
        """What is given if it is a problem, and else what is read from it."""
        if not isinstance(given, Problem):
            return self.in_time(given, started, lambda: read(given, family, **options))
        if options or family:
            from tourkit._io.options import require_none

            require_none(given, family, options)
        return given

    def in_time(self, given: object, started: float, reading: Callable[[], Problem]) -> Problem:
        """What `reading` makes of an input, or `Unread` if the time limit cuts it short."""
        if self.time_limit is None:
            return reading()
        try:
            with clock.until(started + self.time_limit + _GRACE_SECONDS):
                return reading()
        except clock.OutOfTime:
            return Unread(name_of(given))

    def unsolved(self, problem: Problem, seconds: float = 0.0, reason: str | None = None) -> Result:
        """The result of a run whose search never began."""
        return Result(
            status="unknown",
            cost=None,
            bound=None,
            seconds=seconds,
            pipeline="",
            seed=int(self.seed),
            reason=reason,
            problem=problem,
            solution=None,
        )

    def fulfil(
        self,
        problem: Problem,
        started: float,
        observers: tuple[Observer, ...] = (),
        signals: tuple[signal.Signals, ...] = (signal.SIGINT,),
        echo: float = 0.0,
    ) -> Result:
        """Run on a problem whose reading began at `started`.

        A second signal raises `Interrupted`, unless it comes within `echo` seconds of the first.
        """
        if isinstance(problem, Unread):
            return self._too_late(problem, started, "reading")
        limit = None if self.time_limit == math.inf else self.time_limit
        threads = int(self.threads or usable_cores())
        binder = Binder(problem.family, problem, Budget(limit, threads))
        default = "exact" if self.exact else "auto"
        pipeline = binder.pipeline(default if self.pipeline is None else self.pipeline)
        stage: object = pipeline
        if self.executor is not None:
            stage = Portfolio(pipeline, binder.value(self.executor, Executor), self.threads or 1)
        recorder, listener = _Recorder(), None
        if self.on_improvement is not None:
            from tourkit._running.improvements import Listener

            listener = Listener(
                self.on_improvement, lambda now: self._result(now, pipeline, recorder)
            )
            observers = (*observers, listener)
        run = Run(
            problem,
            time_limit=limit,
            seed=int(self.seed),
            threads=threads,
            target=self.target,
            observers=(recorder, *observers),
            started=started,
        )
        try:
            with blame(f"the problem {problem.family}"):
                self._start(run, started)
            with handling(signals, Interrupter(run, echo)):
                if not run.infeasible:
                    run.execute(stage)
        except clock.OutOfTime:
            return self._too_late(problem, started, "set-up")
        except KeyboardInterrupt:
            run.interrupt()
            raise Interrupted(self._result(run, pipeline, recorder)) from None
        except TourkitError as error:
            if isinstance(error, PluginError) or run.best is not None:
                error.result = self._result(run, pipeline, recorder, faulty=True)
            raise
        result = self._result(run, pipeline, recorder)
        return result if listener is None else listener.conclude(result)

    def caveat(self, result: Result) -> str | None:
        """What the user has to be told if the search was cut short, or never began."""
        if result.status in ("optimal", "infeasible"):
            return None
        name = result.problem.name
        if result.reason:
            return f"{name}: {result.reason}, so there is no solution; give it more time"
        if result.interrupted:
            return f"{name}: interrupted after {result.seconds:.2f} s, with the best found by then"
        first = next((each.seconds for each in result.history if each.cost is not None), None)
        if self.time_limit is not None and first is not None and first >= self.time_limit:
            return (
                f"{name}: the time limit of {self.time_limit:g} s ran out in reading and set-up, "
                "so the route has not been optimised; give it more time"
            )
        return None

    def _too_late(self, problem: Problem, started: float, phase: str) -> Result:
        reason = f"the time limit of {self.time_limit:g} s ran out in {phase}"
        return self.unsolved(problem, clock.now() - started, reason)

    def _obstacle(self, problem: Problem, started: float) -> str | None:
        if self.time_limit is None:
            return problem.obstacle()
        with clock.until(started + self.time_limit + _GRACE_SECONDS):
            clock.check_time()
            return problem.obstacle()

    def _start(self, run: Run, started: float) -> None:
        if self.initial is not None:
            solution, truth = judge(run.problem, self.initial)
            if truth.violations:
                name = str(self.initial) if isinstance(self.initial, str | os.PathLike) else None
                cause = f"the initial solution is not feasible: {'; '.join(truth.violations)}"
                raise InputError(cause, name)
            run.offer(solution)
        elif reason := self._obstacle(run.problem, started):
            run.prove_infeasible(reason)

    def _result(
        self, run: Run, pipeline: Pipeline, recorder: _Recorder, faulty: bool = False
    ) -> Result:
        status: Status = "optimal" if run.is_optimal else "feasible"
        if run.best is None:
            status = "infeasible" if run.infeasible else "unknown"
        return Result(
            status=status,
            cost=None if run.best is None else run.best.cost,
            bound=None if run.infeasible else run.bound,
            seconds=run.elapsed,
            pipeline=str(pipeline),
            seed=int(self.seed),
            reason=run.infeasible,
            problem=run.problem,
            solution=run.best,
            history=tuple(recorder.history),
            interrupted=run.interrupted and not faulty,
        )


def require_number(
    what: str, value: Any, kind: type, low: float = -math.inf, high: float = math.inf
) -> None:
    if not (isinstance(value, kind) and low <= value <= high):  # type: ignore[operator]
        noun = "a whole number" if kind is numbers.Integral else "a number"
        span = f" from {low}" * (low > -math.inf) + f" to {high}" * (high < math.inf)
        raise InputError(f"{what} must be {noun}{span}, not {value!r}")


class _Recorder:
    """The observer of every outermost run: it keeps the history, logs, and tells the plugins."""

    def __init__(self) -> None:
        self.history: list[Milestone] = []

    def __call__(self, run: Run, event: str, subject: Any) -> None:
        if event in ("solution", "bound"):
            cost = None if run.best is None else run.best.cost
            self.history.append(Milestone(run.elapsed, cost, run.bound))
        if log.logger is not None:
            told = subject.cost if event == "solution" else subject
            run.log(f"{event.replace('_', ' ')}: {told}")
        if (hook := getattr(registry().manager.hook, f"tourkit_on_{event}")).get_hookimpls():
            with blame(f"an observer of {event}"):
                hook(run=run, **{event.partition("_")[0]: subject})
