import math
from collections import deque
from itertools import cycle

from tourkit.plugin import (
    Acceptance,
    Neighborhood,
    Perturbation,
    Progress,
    Run,
    State,
    blame,
    component,
    param,
)

_HISTORY = 100_000


@component("iterated_local_search", source="Lourenço, Martin and Stützle 2003")
class IteratedLocalSearch:
    """Kick the solution, descend, and accept or undo; again and again.

    With neither `iterations` nor `patience`, it fills the time limit if it is the last stage, and
    else has the patience of 20 iterations a node.

    With `strongest`, the strength grows each time the patience runs out, and the search ends when
    it can grow no more. If it has to fill the time limit, it starts again from the weakest.
    """

    descent: Neighborhood = param("descent", "The local search.")
    kick: Perturbation = param("default", "The perturbation.")
    accept: Acceptance = param("better", "The acceptance criterion.")
    strength: float = param(0.0, "The share of the solution that a kick changes.", low=0, high=1)
    iterations: int | None = param(None, "Stop after so many iterations.", low=0)
    patience: int | None = param(None, "Stop after so many without a better solution.", low=1)
    strongest: float | None = param(None, "The share up to which `strength` grows.", low=0, high=1)
    increment: float = param(0.05, "What the strength grows by.", low=1e-3, high=1)

    def __attrs_post_init__(self) -> None:
        if self.strongest is not None and self.strongest < self.strength:
            raise ValueError("strongest must be at least the strength")

    def apply(self, run: Run) -> None:
        state = run.state()
        self.descent.descend(state, run)
        state.keep()
        run.offer(state.solution())
        strengths, patience = self._strengths(), self.patience or math.inf
        unlimited = self.iterations is None and self.patience is None
        endless = unlimited and run.fills_time
        if self.patience is None and (len(strengths) > 1 or (unlimited and not endless)):
            patience = 20 * run.problem.size
        walk, seconds = _Walk(state, run), run.time_left
        iterations = math.inf if self.iterations is None else self.iterations
        try:
            for level, strength in cycle(enumerate(strengths)) if endless else enumerate(strengths):
                walk.stale = 0
                while walk.stale < patience:
                    if walk.steps >= iterations or run.should_stop:
                        return
                    waited = (level + walk.stale / patience) / len(strengths)
                    spent = max(walk.steps / iterations, waited)
                    spent = 1 - run.time_left / seconds if endless else spent
                    walk.fraction = max(walk.fraction, spent)
                    walk.judge(self._candidate(walk, strength))
        finally:
            state.undo()
            run.offer(state.solution())

    def _strengths(self) -> list[float]:
        rise = 0 if self.strongest is None else self.strongest - self.strength
        levels = range(1 + int(rise / self.increment + 1e-9))
        return [round(self.strength + level * self.increment, 12) for level in levels]

    def _candidate(self, walk: "_Walk", strength: float) -> float:
        """Move the state to a new local optimum, and return the threshold that it has to meet."""
        run, history = walk.run, walk.history
        with blame(self.accept):
            size, edge = run.problem.size, run.problem.mean_edge(walk.best)
            progress = Progress(
                history[-1], walk.best, walk.fraction, history, size, run.rng, edge, walk.initial
            )
            threshold = self.accept.threshold(progress)
        if threshold > walk.record:
            walk.hand_in()
        with blame(self.kick):
            self.kick.perturb(walk.state, strength, run)
        with blame(self.descent):
            self.descent.descend(walk.state, run)
        return threshold


class _Walk:
    """Costs so far. Taking a solution is O(n), so a record waits until the walk may leave it."""

    def __init__(self, state: State, run: Run) -> None:
        self.state, self.run = state, run
        self.history = deque([state.cost], maxlen=_HISTORY)
        self.initial = self.best = state.cost
        self.fraction = 0.0
        self.record = state.cost if state.feasible else math.inf
        self.steps = self.stale = 0
        self.holds_record = False

    def hand_in(self) -> None:
        if self.holds_record:
            self.run.offer(self.state.solution())
            self.holds_record = False

    def judge(self, threshold: float) -> None:
        state, cost = self.state, self.state.cost
        self.steps, self.stale = self.steps + 1, 0 if cost < self.best else self.stale + 1
        if cost <= self.record and (cost < self.record or self.holds_record) and state.feasible:
            state.keep()
            self.record, self.holds_record = cost, True
        elif cost > max(threshold, self.best):
            state.undo()
        elif self.holds_record:
            # The candidate is cheap but infeasible, and must not cost the record.
            state.undo()
            self.hand_in()
        else:
            state.keep()
        if self.holds_record:
            self.run.offer_lazily(self.record, state.solution)
        self.history.append(state.cost)
        self.best = min(self.best, state.cost)
