"""The run: all that a stage knows of the world, and its only way to report."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures
from functools import cached_property, partial
from itertools import pairwise
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import evolve

from tourkit._model import clock
from tourkit._model.component import Pipeline
from tourkit._model.errors import PluginError, blame
from tourkit._model.kinds import Budget, Constructor, Neighborhood, Recipe
from tourkit._model.lazy import lazy_imports
from tourkit._model.problem import Problem, Solution, State
from tourkit._pipeline.binding import Binder
from tourkit._registry.entries import registry
from tourkit._running import log

with lazy_imports():
    from numpy import random

if TYPE_CHECKING:
    Observer = Callable[["Run", str, Any], None]

_Outcome = TypeVar("_Outcome")

_BATCH_SECONDS, _GROWTH = 0.01, 8
_SMALL = 1024


class Run:
    """One search on one problem: its clock, seed, threads, best solution and bound.

    An observer is called with the run, an event (`solution`, `bound`, `stage_start` or
    `stage_end`) and its subject.
    """

    def __init__(
        self,
        problem: Problem,
        *,
        time_limit: float | None = None,
        seed: int = 0,
        threads: int = 1,
        target: float | None = None,
        observers: tuple[Observer, ...] = (),
        started: float | None = None,
    ) -> None:
        clock.watch_numba()
        self.problem = problem
        self.threads = threads
        """How many threads a stage may use."""
        self.target = target
        """A cost that is good enough to stop at."""
        self.best: Solution | None = None
        """The best solution so far. Only `offer` changes it."""
        self.bound: float | None = None
        """The highest lower bound so far."""
        self.infeasible: str | None = None
        """The reason, once it is proven that there is no solution."""
        self.fills_time = time_limit is not None
        """Whether the present stage should go on until the limit, where it would else stop."""
        self._seed = seed
        self._observers = observers
        self._started = clock.now() if started is None else started
        self._deadline = math.inf if time_limit is None else self._started + time_limit
        self._next_offer = self._started
        self._interrupted = False
        self._parent: Run | None = None
        self._is_overtime = False
        self._stage: object = "the run"
        self._lock = threading.RLock()

    @cached_property
    def rng(self) -> random.Generator:
        """The source of all randomness."""
        return random.default_rng(self._seed)

    def new_seed(self) -> int:
        """A seed for a kernel, a thread or another library. It fits in 31 bits."""
        return int(self.rng.integers(1, 2**31))

    @property
    def elapsed(self) -> float:
        """Seconds since the start, without those spent on loading code."""
        return clock.now() - self._started

    @property
    def time_left(self) -> float:
        """Seconds until the limit; `inf` without one."""
        return math.inf if self._deadline == math.inf else max(0.0, self._deadline - clock.now())

    @property
    def is_optimal(self) -> bool:
        """Whether the bound has met the best cost."""
        return self.best is not None and self.bound is not None and self.bound >= self.best.cost

    @property
    def should_stop(self) -> bool:
        """Whether time is up, the user has interrupted, or nothing is left to find."""
        # No run's deadline is later than that of the run around it, overtime aside.
        return self._is_done() or (self._deadline < math.inf and clock.now() >= self._deadline)

    def _is_done(self) -> bool:
        if self._interrupted or self.infeasible:
            return True
        if (best := self.best) is not None:
            if self.bound is not None and self.bound >= best.cost:
                return True
            if self.target is not None and best.cost <= self.target:
                return True
        if self._parent is None:
            return False
        return self._parent.interrupted if self._is_overtime else self._parent._is_done()

    def interrupt(self) -> None:
        """Ask the stages to stop. Any thread may call it."""
        self._interrupted = True

    @property
    def interrupted(self) -> bool:
        """Whether this run, or one around it, has been asked to stop."""
        return self._interrupted or (self._parent is not None and self._parent.interrupted)

    def batches(self, first: int = 1) -> Iterator[int]:
        """Sizes of batches of work that take about 10 ms each, until `should_stop`.

        A kernel cannot hear the clock or Ctrl-C, so it does one batch a call. Its results must
        not depend on where the batches end.
        """
        size = first
        while not self.should_stop:
            before = clock.now()
            yield size
            # While any thread compiles, the clock stands still and says nothing of the pace.
            if (seconds := clock.now() - before) > 0:
                speed_up = min(_BATCH_SECONDS, self.time_left) / seconds
                size = max(1, min(int(size * speed_up), _GROWTH * size, 2**40))

    def sweep(self, count: int, work: Callable[[int, int], None], parallel: bool = False) -> bool:
        """Cover `range(count)` by calls of `work(first, stop)`, in batches. Say if all was done.

        If `parallel`, each thread takes an equal part.
        """

        def cover(first: int, stop: int) -> bool:
            for size in self.batches(first=1 if count > _SMALL else _SMALL):
                work(first, min(first + size, stop))
                if (first := first + size) >= stop:
                    return True
            return False

        parts = self.threads if parallel and count > _SMALL else 1
        edges = [count * part // parts for part in range(parts + 1)]
        return all(self.together([partial(cover, *span) for span in pairwise(edges)]))

    def together(self, tasks: Sequence[Callable[[], _Outcome]]) -> list[_Outcome]:
        """The outcomes of tasks that run at once, a thread each. Kernels release the GIL."""
        if len(tasks) <= 1:
            return [task() for task in tasks]
        with futures.ThreadPoolExecutor(len(tasks) - 1) as pool:
            others = [pool.submit(task) for task in tasks[1:]]
            try:
                return [tasks[0](), *(other.result() for other in others)]
            except BaseException:
                self.interrupt()
                raise

    def offer(self, solution: Solution | None) -> bool:
        """Keep a solution if it is the best so far, and say whether it was.

        It is checked with the problem's evaluator, which takes O(n) and has the last word on the
        cost. On a tie the later one stays, so that a stage's result does not depend on what the
        clock made it offer before.
        """
        with self._lock:
            if solution is None or (self.best is not None and solution.cost > self.best.cost):
                return False
            truth = self.problem.evaluate(solution)
            if truth.violations:
                raise PluginError(f"{self._stage} gave a wrong solution: {truth.violations[0]}")
            if not math.isclose(truth.cost, solution.cost, rel_tol=1e-9):
                raise PluginError(
                    f"{self._stage} claimed a cost of {solution.cost} for one of {truth.cost}"
                )
            if self.best is not None and truth.cost > self.best.cost:
                return False
            solution = evolve(solution, cost=truth.cost)
            improves = self.best is None or solution.cost < self.best.cost
            self.best = solution
            if improves:
                self._check_bound()
                self._notify("solution", solution)
            return improves

    def offer_lazily(self, cost: float, take: Callable[[], Solution | None]) -> None:
        """Offer `take()`, whose cost is about `cost`, unless that would slow the search.

        Such offers take about a twentieth of the time at most, but one that ends the run is made
        at once. The stage still has to `offer` its best solution before it leaves it.
        """
        if self.best is not None and cost >= self.best.cost:
            return
        enough = max(each for each in (self.target, self.bound, -math.inf) if each is not None)
        if (before := clock.now()) >= self._next_offer or cost <= enough:
            self.offer(take())
            self._next_offer = before + 20 * (clock.now() - before)

    def offer_bound(self, bound: float) -> None:
        """Report that no solution of the whole instance costs less than this."""
        with self._lock:
            if math.isfinite(bound) and (self.bound is None or bound > self.bound):
                self.bound = int(bound) if isinstance(bound, Integral) else float(bound)
                self._check_bound()
                self._notify("bound", self.bound)

    def prove_infeasible(self, reason: str) -> None:
        """Report that the instance has no solution."""
        if self.best is not None:
            raise PluginError(f"{self._stage} called an instance with a solution infeasible")
        self.infeasible = reason

    def state(self) -> State:
        """A fresh state at the best solution. The default constructor makes one if need be."""
        if self.best is None:
            for entry in registry().defaults("constructor", self.problem.family)[:1]:
                self.execute(entry.cls())
        return self.problem.state(self.best)

    def execute(self, stage: Any, *, last: bool = True) -> None:
        """Run whatever can stand in a pipeline. Only the `last` one may fill the time limit."""
        if issubclass(type(stage), str | Recipe):
            seconds = None if self.time_left == math.inf else self.time_left
            binder = Binder(self.problem.family, self.problem, Budget(seconds, self.threads))
            stage = binder.pipeline(stage)
        outer = self._stage, self.fills_time
        self._stage, self.fills_time = stage, self.fills_time and last
        try:
            if isinstance(stage, Pipeline):
                stage.apply(self)
                return
            self._notify("stage_start", stage)
            with blame(stage):
                self._apply(stage)
            self._notify("stage_end", stage)
        finally:
            self._stage, self.fills_time = outer

    def nested(
        self,
        problem: Problem | None = None,
        *,
        time_limit: float | None = None,
        threads: int | None = None,
        target: float | None = None,
        observer: Observer | None = None,
    ) -> Run:
        """An empty run inside this one, on the same problem or a derived one.

        It draws its seed from this run and stops when this run does. It reports to no one but the
        observer. Set its `fills_time` to hand it the rest of the time.
        """
        child = Run(
            problem or self.problem,
            time_limit=time_limit,
            seed=self.new_seed(),
            threads=threads or self.threads,
            target=target,
            observers=(observer,) if observer else (),
        )
        child._parent, child._stage = self, self._stage
        child._deadline = min(child._deadline, self._deadline)
        return child

    def overtime(self, problem: Problem | None = None, seconds: float = 5.0) -> Run:
        """A `nested` run to find a first solution in, where that takes a search.

        While neither this run nor the outermost has a solution, it gets so many seconds even if
        they pass the time limit. It still stops on Ctrl-C.
        """
        child = self.nested(problem)
        if self.best is None and self._outermost().best is None:
            child._is_overtime = True
            child._deadline = max(child._deadline, clock.now() + seconds)
        return child

    def log(self, message: str) -> None:
        """Write a line that `-v` shows."""
        if log.logger is not None:
            log.logger.debug("{:9.3f} s  {}", self._outermost().elapsed, message)

    def _outermost(self) -> Run:
        return self if self._parent is None else self._parent._outermost()

    def _apply(self, stage: Any) -> None:
        if issubclass(type(stage), Constructor):
            self.offer(stage.construct(self.problem, self))
        elif issubclass(type(stage), Neighborhood):
            state = self.state()
            stage.descend(state, self)
            self.offer(state.solution())
        else:
            stage.apply(self)

    def _check_bound(self) -> None:
        if self.best is None or self.bound is None or self.bound <= self.best.cost:
            return
        if math.isclose(self.bound, self.best.cost, rel_tol=1e-9):
            self.bound = self.best.cost
            return
        wrong, self.bound = self.bound, None
        raise PluginError(f"the bound {wrong} is above a cost of {self.best.cost} in {self._stage}")

    def _notify(self, event: str, subject: object) -> None:
        for observer in self._observers:
            observer(self, event, subject)
