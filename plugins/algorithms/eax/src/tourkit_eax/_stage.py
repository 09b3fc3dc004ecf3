from __future__ import annotations

from tourkit.plugin import Run, Stage, component, lazy_imports, param
from tourkit_graph import unless_circuit

with lazy_imports():
    from tourkit_eax._kernels import rounds

# Deep searches converge sooner, but on clustered points they all make the same mistakes.
_FOUNDERS = (
    "[greedy(alpha=1.0) | lin_kernighan(depth=6, kicks=0), "
    "nearest_neighbor(alpha=0.1) | lin_kernighan(depth=4, candidates=12, ascent=0, kicks=0), "
    "greedy(alpha=1.0) | lin_kernighan(depth=4, candidates=8, ascent=0, kicks=0), "
    "nearest_neighbor(alpha=0.3) | lin_kernighan(depth=1, candidates=12, ascent=0, kicks=0)]"
)


@component("eax", source="Nagata and Kobayashi 2013")
class Eax:
    """The genetic algorithm with edge assembly crossover: the best tours, given a little time.

    A round breeds a new population until it stalls: by single AB-cycles, then by blocks of them,
    then with the best tours of earlier rounds. Each round has more members than the last, as far
    as the time allows. Without `rounds`, it fills the time limit if it is the last stage, and
    else runs one.
    """

    population: int = param(30, "The members in the first round.", low=2, high=10_000)
    growth: float = param(1.5, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    children: int = param(30, "The most children that a pair has.", low=1, high=1000)
    patience: int = param(20, "Generations without a gain that end a phase.", low=1)
    founders: tuple[Stage, ...] = param(
        _FOUNDERS,
        "Randomised pipelines that take turns to make the members. Unlike ones work best.",
    )

    def __attrs_post_init__(self) -> None:
        if not self.founders:
            raise ValueError("it needs at least one founder")

    unsuited = staticmethod(unless_circuit)

    def apply(self, run: Run) -> None:
        rounds.evolve(self, run)
