from typing import Literal

from tourkit.plugin import Neighborhood, Run, State, component, param


@component(
    "descent",
    source="Mladenović and Hansen 1997; Subramanian et al. 2010",
    examples=["descent(order=random)"],
)
class Descent:
    """Descend in several neighborhoods until none improves: variable neighborhood descent.

    After each improvement all the others get another turn. It is a neighborhood itself.
    """

    moves: tuple[Neighborhood, ...] = param("default", "The neighborhoods.")
    order: Literal["fixed", "random", "once"] = param(
        "fixed",
        "`fixed` goes back to the first after an improvement, `random` draws the next one, and "
        "`once` gives each a single turn.",
    )

    def descend(self, state: State, run: Run) -> None:
        untried = list(range(len(self.moves)))
        while untried and not run.should_stop:
            turn = untried.pop(
                int(run.rng.random() * len(untried)) if self.order == "random" else 0
            )
            before = state.cost
            self.moves[turn].descend(state, run)
            # The margin keeps a state that adds up floats from circling for ever.
            if self.order != "once" and state.cost < before - 1e-14 * abs(before):
                untried = [other for other in range(len(self.moves)) if other != turn]
