"""What pipelines can name. The work is done in `kernels`."""

from __future__ import annotations

from tourkit.plugin import Moves, Run, Solution, component, lazy_imports, recipe
from tourkit_ring_star.problem import RingStar

with lazy_imports():
    import numpy as np

    from tourkit import jit, linear
    from tourkit_ring_star.kernels import descent, kicks, model, ring


@component("depot_alone", problems=["ring_star"])
class DepotAlone:
    """Link every node to the first."""

    def construct(self, problem: RingStar, run: Run) -> Solution:
        return problem.solution(np.array([0]))


@component("exchange", problems=["ring_star"], source="Lin and Kernighan 1973")
class Exchange:
    """Chains of 2-opt moves on the ring, and adding, dropping or replacing one of its nodes."""

    def descend(self, state: ring.RingState, run: Run) -> None:
        before = None
        while state.cost != before:
            before = state.cost
            run.sweep(state.problem.size, lambda *nodes: descent.improve_each(state.ring, *nodes))

    def moves(self, state: ring.RingState, run: Run) -> Moves:
        return jit.CompiledMoves(state.seeded(run), kicks.propose_small, kicks.keep, kicks.undo)


@component("kick", problems=["ring_star"])
class Kick:
    """Swap two stretches of the ring, drop one, or add nodes. As a random move, descend after."""

    def perturb(self, state: ring.RingState, strength: float, run: Run) -> None:
        for _ in range(1 + int(strength * state.problem.size / 10)):
            kicks.kick(state.seeded(run))

    def moves(self, state: ring.RingState, run: Run) -> Moves:
        return jit.CompiledMoves(state.seeded(run), kicks.propose_kick, kicks.keep, kicks.undo)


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
