from tourkit.plugin import Run, Sampler, component, param
from tourkit_acceptance import Metropolis
from tourkit_walk import RandomWalk

_START = "The first temperature, in mean edges: the best cost over the number of nodes."
_END = "The last temperature, in mean edges."


@component("annealing", source="Kirkpatrick, Gelatt and Vecchi 1983")
class Annealing:
    """Make random moves, and accept one that adds d with the chance exp(-d / temperature).

    This is `walk` under `metropolis`. Without `steps`, the temperature falls over the time limit if
    this is the last stage, and else over 10,000 steps a node.
    """

    moves: tuple[Sampler, ...] = param("default", "Each step draws its move from one of these.")
    start: float = param(0.3, _START, low=1e-9, high=1000)
    end: float = param(0.01, _END, low=1e-9, high=1000)
    steps: int | None = param(None, "How many moves to try.", low=0)

    def __attrs_post_init__(self) -> None:
        if not self.moves:
            raise ValueError("it needs a neighborhood that can draw random moves")

    def apply(self, run: Run) -> None:
        RandomWalk(self.moves, Metropolis(self.start, self.end), self.steps).apply(run)
