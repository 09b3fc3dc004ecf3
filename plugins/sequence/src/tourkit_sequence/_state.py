"""The state of any sequence problem."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from tourkit.jit import zeros
from tourkit.plugin import Solution, Workspaces
from tourkit_sequence.order import Order, commit, keep, undo

if TYPE_CHECKING:
    from tourkit_sequence._problem import SequenceProblem


class OrderState(Workspaces):
    """An order of all nodes, which may break rules at a penalty."""

    def __init__(self, problem: SequenceProblem, nodes: ArrayLike, penalty: float) -> None:
        self.problem, size = problem, problem.size
        # The order holds only their addresses, so the state keeps them alive.
        self._data, self._function = problem.cost_function
        self.order = Order(
            nodes=np.append(nodes, problem.start or 0),
            size=size,
            movable=int(problem.start is not None),
            first=0,
            last=-1,
            penalty=penalty,
            labels=np.zeros((size + 1, 3)),
            record_cost=math.inf,
            function=self._function.address,
            data=self._data.address,
            **zeros(size, "present", "position", "kept", "record"),
        )
        self._taken = math.inf
        self.order.present[0] = self.order.nodes[0]
        self.refresh()
        self.keep()

    @property
    def cost(self) -> float:
        return self.order.cost

    @property
    def feasible(self) -> bool:
        return self.order.violation == 0

    def keep(self) -> None:
        keep(self.order)

    def undo(self) -> None:
        undo(self.order)

    def solution(self) -> Solution | None:
        return self.problem.solution(self.order.present) if self.feasible else None

    def take_record(self) -> Solution | None:
        """The best solution that it has been kept at, unless it is there now or has given it."""
        cost, taken = self.order.record_cost, self._taken
        self._taken = cost
        is_known = cost == taken or (self.feasible and self.cost <= cost)
        return None if is_known else self.problem.solution(self.order.record)

    def refresh(self) -> None:
        """Price the whole order anew, after Python has changed its nodes or its penalty."""
        self.order.first, self.order.last = self.order.movable, self.order.size
        commit(self.order)
