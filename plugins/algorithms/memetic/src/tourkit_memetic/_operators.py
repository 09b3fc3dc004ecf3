"""What a memetic search works with, once its defaults are filled in for a problem."""

from __future__ import annotations

from typing import TYPE_CHECKING

from attrs import frozen

from tourkit.plugin import (
    CompiledCrossover,
    Crossover,
    Perturbation,
    Problem,
    Run,
    Solution,
    Stage,
    blame,
    resolve,
)

if TYPE_CHECKING:
    from tourkit_memetic._stage import Memetic


@frozen
class Operators:
    crossover: Crossover
    initial: tuple[Stage, ...]
    improve: Stage | None
    """None for a compiled crossover that is left to itself."""

    @classmethod
    def of(cls, stage: Memetic, problem: Problem) -> Operators:
        crossover, improve = stage.crossover, stage.improve
        if improve is None and not isinstance(crossover, CompiledCrossover):
            improve = resolve("descent", Stage, problem)
        if stage.initial:
            return cls(crossover, stage.initial, improve)
        wished = getattr(crossover, "initial", None)
        if wished := wished(problem) if callable(wished) else wished:
            return cls(crossover, resolve(wished, tuple[Stage, ...], problem), improve)
        kick = resolve("default", Perturbation, problem)
        restart = _Restart(kick, improve or resolve("descent", Stage, problem))
        return cls(crossover, (restart,), improve)


@frozen
class _Restart:
    """The default constructor's solution, kicked at full strength and then improved."""

    kick: Perturbation
    improve: Stage

    def __str__(self) -> str:
        return f"{self.kick} | {self.improve}"

    def apply(self, run: Run) -> None:
        state = run.nested().state()
        with blame(self.kick):
            self.kick.perturb(state, 1.0, run)
        run.offer(improved(state.solution(), self.improve, run, self.kick))


@frozen
class _Given:
    solution: Solution | None
    maker: object

    def __str__(self) -> str:
        return str(self.maker)

    def apply(self, run: Run) -> None:
        run.offer(self.solution)


def improved(solution: Solution | None, stage: Stage, run: Run, maker: object) -> Solution | None:
    """What a stage makes of a solution, in a run of its own. A wrong one is its maker's fault."""
    inner = run.nested(threads=1)
    inner.execute(_Given(solution, maker))
    inner.execute(stage)
    return inner.best
