"""A blind kick, and one that rebuilds a part of the order."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_sequence._state import OrderState

with lazy_imports():
    import numpy as np

    from tourkit import jit
    from tourkit_sequence.search import _ruin


@component("double_bridge", problems=["sequence"], source="Martin, Otto and Felten 1991")
class DoubleBridge:
    """Let two stretches that follow each other change places. A stronger kick does so often."""

    span: int = param(50, "The most nodes in the two stretches together.", low=2)

    def perturb(self, state: OrderState, strength: float, run: Run) -> None:
        nodes = state.order.nodes[state.order.movable : -1]
        if (span := min(self.span, len(nodes))) < 2:
            return
        for _ in range(max(1, round(strength * len(nodes) / 3))):
            offset = run.rng.integers(len(nodes) - span + 1)
            first, middle, stop = offset + np.sort(run.rng.choice(span + 1, 3, replace=False))
            nodes[first:stop] = np.concatenate([nodes[middle:stop], nodes[first:middle]])
        state.refresh()


@component("remove_strings", problems=["sequence"], source="Christiaens and Vanden Berghe 2020")
class RemoveStrings:
    """Take out strings of nodes that lie near each other, and put each where it adds least."""

    most: int = param(15, "The most nodes that a random move takes out.", low=1, high=1000)

    def perturb(self, state: OrderState, strength: float, run: Run) -> None:
        ruin = state.workspace(self, lambda: _ruin.new_ruin(state, self.most, run))
        for _ in range(max(1, round(strength * state.problem.size / self.most))):
            _ruin.rebuild(ruin, self.most)
            if run.should_stop:
                return

    def moves(self, state: OrderState, run: Run) -> Moves:
        state.keep()
        ruin = _ruin.new_ruin(state, self.most, run)
        return jit.CompiledMoves(ruin, _ruin.propose, _ruin.keep_rebuilt, _ruin.undo_rebuilt)
