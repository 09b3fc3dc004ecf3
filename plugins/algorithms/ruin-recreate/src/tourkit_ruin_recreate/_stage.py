from typing import Literal

from tourkit.plugin import (
    Acceptance,
    Constructor,
    Neighborhood,
    Operator,
    Run,
    component,
    lazy_imports,
    param,
)

with lazy_imports():
    from tourkit_ruin_recreate import _race, _rounds


@component("ruin_recreate", source="Schrimpf et al. 2000; Ropke and Pisinger 2006")
class RuinRecreate:
    """Take a part out, build it anew, and accept by annealing; in rounds that grow longer.

    Each round is a `walk`, which cools from `start` to `end` unless `accept` is given. Short rounds
    settle an easy instance at once, longer ones have a walk on each thread, and the last takes the
    time that is left. Operators that succeed are drawn more often. Without `rounds`, it fills the
    time limit if it is the last stage, and else ends when its patience does.
    """

    operators: tuple[Operator, ...] = param("default", "Each step draws one of these.")
    start: float = param(1.0, "The first temperature, in mean edges.", low=1e-9, high=1000)
    end: float = param(0.02, "The last temperature, in mean edges.", low=1e-9, high=1000)
    steps: float = param(20.0, "The steps of the first round, for each node.", low=1e-6, high=1e9)
    growth: float = param(3.0, "How many times longer each round is.", low=1, high=1000)
    longest: float = param(1e6, "The most steps of a round, for each node.", low=1e-6, high=1e9)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    patience: int = param(2, "Stop after so many rounds without a better solution.", low=1)
    restart: Literal["best", "last"] = param(
        "best", "Whether a round starts from the best solution, or from where the last one ended."
    )
    reaction: float = param(
        0.1, "How fast the operators' shares follow their success. At 0, never.", low=0, high=1
    )
    polish: Neighborhood | None = param(None, "A descent at the end of each round.")
    accept: Acceptance | None = param(None, "A criterion in place of `metropolis(start, end)`.")

    def __attrs_post_init__(self) -> None:
        if not self.operators:
            raise ValueError("it needs a perturbation that can draw random moves")

    def apply(self, run: Run) -> None:
        _rounds.search(self, run)


@component("annealing_race", source="Aldous and Vazirani 1994; Karnin, Koren and Somekh 2013")
class AnnealingRace:
    """Cool many different solutions side by side, and drop the worst until one is left.

    It suits instances on which a walk cannot leave the overall shape that it started with. It
    fills the time limit if it is the last stage, and else takes its `steps`.
    """

    operators: tuple[Operator, ...] = param("default", "Each step draws one of these.")
    constructor: Constructor = param("default", "Makes the entrants. It has to be randomised.")
    entrants: int = param(100, "The walks at the start.", low=1, high=10_000)
    start: float = param(2.5, "The first temperature, in mean edges.", low=1e-9, high=1000)
    end: float = param(0.2, "The last temperature, in mean edges.", low=1e-9, high=1000)
    steps: float = param(1000.0, "The steps of each thread, for each node.", low=1e-6, high=1e9)

    def __attrs_post_init__(self) -> None:
        if not self.operators:
            raise ValueError("it needs a perturbation that can draw random moves")

    def apply(self, run: Run) -> None:
        _race.race(self, run)
