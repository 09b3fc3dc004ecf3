"""The search for instances that are too small to repay the set-up of any other."""

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_tsp.problem import Tsp

with lazy_imports():
    from tourkit_tsp.search import three_opt

_MOST_NODES = 2000


@component("iterated_three_opt", problems=["tsp"], source="Martin, Otto and Felten 1991")
class IteratedThreeOpt:
    """Double-bridge kicks and 3-opt descents on a full matrix, with next to no set-up.

    It is the quickest way to the optimum of up to about a hundred nodes.
    """

    kicks: int = param(1000, "Stop after so many kicks. 0 only descends.", low=0)
    patience: int | None = param(
        None, "Begin anew after so many without a gain: one a node.", low=1
    )

    def unsupported(self, problem: Tsp) -> str | None:
        return f"it takes at most {_MOST_NODES} nodes" if problem.size > _MOST_NODES else None

    def apply(self, run: Run) -> None:
        assert isinstance(run.problem, Tsp)
        three_opt.improve(run.problem, self.kicks, self.patience or run.problem.size, run)
