from __future__ import annotations

import math
from collections.abc import Callable

from tourkit.plugin import Acceptance, Run, Sampler, State, component, lazy_imports, param

with lazy_imports():
    from tourkit import jit
    from tourkit_walk import search

_STEPS_A_NODE = 10_000


@component(
    "walk",
    examples=["walk(accept=threshold_accepting, steps=2000)", "walk(accept=late, steps=500)"],
)
class RandomWalk:
    """Draw random moves, and make those that a criterion accepts, in one compiled loop.

    A criterion with a compiled form is asked at every move. Any other is asked once a batch, and
    its answer is held for the batch: as a margin if it follows the current cost, and else as a
    level. Without `steps`, the walk fills the time limit if it is the last stage, and else takes
    10,000 steps a node.
    """

    moves: tuple[Sampler, ...] = param("default", "Each step draws its move from one of these.")
    accept: Acceptance = param("metropolis", "The acceptance criterion.")
    steps: int | None = param(None, "How many moves to try.", low=0)
    reaction: float = param(
        0.0, "How fast the moves' shares follow their success. At 0, never.", low=0, high=1
    )
    batch: int = param(1000, "The most moves for one answer of a plain criterion.", low=1)

    def __attrs_post_init__(self) -> None:
        if not self.moves:
            raise ValueError("it needs a neighborhood that can draw random moves")

    def apply(self, run: Run) -> None:
        self.improve(run.state(), run)

    def improve(
        self, state: State, run: Run, adapt: Callable[[], None] | None = None, records: bool = True
    ) -> None:
        """Walk from a state, which is left where the walk ends.

        `adapt` is called after each sweep of as many steps as there are nodes. It may change the
        state's penalties, and with them its cost. Without `records`, the run is offered nothing,
        which spares a short walk from a poor state a copy at each of its many gains.
        """
        steps: float = math.inf if run.fills_time else _STEPS_A_NODE * run.problem.size
        walker = jit.Walker(self.moves, run, state, records=records)
        walk = search.Search(walker, self.accept, run, self.batch, self.reaction)
        walk.finish(steps if self.steps is None else self.steps, adapt)
