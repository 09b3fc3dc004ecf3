"""The annealing of Silva 2025, whose moves are sets of relations that are fixed to zero."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.linear import LinearModel, Proof, Solver, Vector
from tourkit.plugin import Progress, Run, blame, model_solver

if TYPE_CHECKING:
    from tourkit_trigger_arc.exact.models import CerroneModel
    from tourkit_trigger_arc.exact.stages import RelationFixing
    from tourkit_trigger_arc.network import Array

_TIME_SHARE = 0.5
"""One model gets at most this share of the time that is left."""


def anneal(stage: RelationFixing, model: CerroneModel, run: Run) -> None:
    relaxation = _solve(stage, model.relaxed().without(*model.lazy), run)
    proof = Proof(model, run)
    proof.prove(proof.scale * relaxation.bound)
    lp = guide = np.zeros(len(model.costs)) if relaxation.point is None else relaxation.point
    loose, costs = model.relaxed("own", "y", "later").without(*model.lazy), list[float]()
    for iteration in range(stage.iterations):
        if run.should_stop:
            return
        fixed = _choose(stage, model, guide, run)
        point = _solve(stage, loose.fixed(model.y[fixed], 0), run).point
        if point is None or (solution := model.decode(point)) is None:
            continue
        run.offer(solution)
        fraction, history = iteration / stage.iterations, costs or [solution.cost]
        progress = Progress(
            history[-1], min(history), fraction, history, model.problem.size, run.rng
        )
        with blame(stage.accept):
            is_accepted = solution.cost <= stage.accept.threshold(progress)
        guide = (lp + point) / 2 if is_accepted else guide
        costs.append(solution.cost if is_accepted else history[-1])


def _solve(stage: RelationFixing, model: LinearModel, run: Run) -> Proof:
    inner = run.nested(
        time_limit=None if run.time_left == math.inf else _TIME_SHARE * run.time_left
    )
    solver: Solver = model_solver(stage.solver)
    proof = solver.solve(model, inner)
    run.offer(inner.best)
    return proof


def _choose(stage: RelationFixing, model: CerroneModel, guide: Vector, run: Run) -> Any:
    network = model.problem.network
    rise = network.new_costs - network.costs[network.targets]
    scores: Array = (model.x.at(guide)[network.targets] + 1e-3) * rise
    count, rule = (
        round(stage.share * len(scores)),
        run.rng.choice(["topk", "weighted", "threshold"]),
    )
    if rule == "threshold" or count == 0:
        return np.flatnonzero(model.y.at(guide) > stage.threshold)
    if rule == "weighted":
        scores = (scores - scores.min()) / run.rng.exponential(size=len(scores))
    return np.argsort(-scores, kind="stable")[:count]
