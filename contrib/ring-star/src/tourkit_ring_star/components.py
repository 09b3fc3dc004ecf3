"""What pipelines can name. The work is done in `moves` and `model`."""

from __future__ import annotations

from tourkit.plugin import Moves, Run, Solution, component, lazy_imports, recipe
from tourkit_ring_star.problem import RingStar

with lazy_imports():
    import numpy as np

    from tourkit import jit, linear
    from tourkit_ring_star import model, moves, ring


@component("depot_alone", problems=["ring_star"])
class DepotAlone:
    """Link every node to the first."""

    def construct(self, problem: RingStar, run: Run) -> Solution:
        return problem.solution(np.array([0]))


@component("exchange", problems=["ring_star"])
class Exchange:
    """2-opt moves on the ring, and adding, dropping or replacing one of its nodes."""

    def descend(self, state: ring.RingState, run: Run) -> None:
        before = None
        while state.cost != before:
            before = state.cost
            run.sweep(state.problem.size, lambda *nodes: moves.descend(state.ring, *nodes))

    def moves(self, state: ring.RingState, run: Run) -> Moves:
        return jit.CompiledMoves(state.seeded(run), moves.propose_small, moves.keep, moves.undo)


@component("kick", problems=["ring_star"])
class Kick:
    """Swap two stretches of the ring, drop one, or add nodes. As a random move, descend after."""

    def perturb(self, state: ring.RingState, strength: float, run: Run) -> None:
        for _ in range(1 + int(strength * state.problem.size / 10)):
            moves.kick(state.seeded(run))

    def moves(self, state: ring.RingState, run: Run) -> Moves:
        return jit.CompiledMoves(state.seeded(run), moves.propose_kick, moves.keep, moves.undo)


@component("order_crossover", problems=["ring_star"], source="Davis 1985")
class OrderCrossover:
    """The start of one parent's ring, and then the other's nodes that this part did not serve."""

    def cross(self, problem: RingStar, first: Solution, second: Solution, run: Run) -> Solution:
        one, other = (np.roll(each.tour, -each.tour.argmin()) for each in (first, second))
        start = one[: 1 + run.rng.integers(len(one))]
        is_served = np.isin(problem.hubs_of(one)[other], start)
        return problem.solution(np.append(start, other[~is_served]))


@component("connectivity", problems=["ring_star"], source="Labbé et al. 2004")
class Connectivity:
    """The ring enters each set that serves a node. Minimum cuts find all such sets."""

    def unsupported_model(self, given: linear.LinearModel) -> str | None:
        return None if isinstance(given, model.LabbeModel) else "it needs the model of labbe"

    def separate(self, model: model.LabbeModel, point: linear.Vector, run: Run) -> linear.Rows:
        return model.cuts(point)


@component("labbe", problems=["ring_star"], source="Labbé et al. 2004")
class Labbe:
    """A variable for each edge and each link. A node on the ring is linked to itself."""

    def formulate(self, problem: RingStar, run: Run) -> model.LabbeModel:
        return model.LabbeModel(problem, Connectivity())


_SEARCH = "depot_alone | ruin_recreate(start=0.5, end=0.05, steps=5, growth=2)"
_PROOF = "auto | branch_and_cut(zero_half=True, rounds=1)"
Auto = recipe("auto", _SEARCH, "Kicks and descents, under annealing.", problems=["ring_star"])
Exact = recipe("exact", _PROOF, "Prove the optimum.", problems=["ring_star"], bundle="exact")
