from tourkit.plugin import Progress, Run, Sampler, component, lazy_imports, param

with lazy_imports():
    from tourkit_annealing import _loop

_START = "The first temperature, in mean edges: the best cost over the number of nodes."
_END = "The last temperature, in mean edges."


@component("annealing", source="Kirkpatrick, Gelatt and Vecchi 1983")
class Annealing:
    """Make random moves, and accept one that adds d with the chance exp(-d / temperature).

    The temperature falls geometrically. Without `steps`, it does so over the time limit if this is
    the last stage, and else over 10,000 steps a node.
    """

    moves: tuple[Sampler, ...] = param("default", "Each step draws its move from one of these.")
    start: float = param(0.3, _START, low=1e-9, high=1000)
    end: float = param(0.01, _END, low=1e-9, high=1000)
    steps: int | None = param(None, "How many moves to try.", low=0)

    def __attrs_post_init__(self) -> None:
        if not self.moves:
            raise ValueError("it needs a neighborhood that can draw random moves")

    def apply(self, run: Run) -> None:
        steps = self.steps
        if steps is None and not run.fills_time:
            steps = 10_000 * run.problem.size
        _loop.anneal(self.moves, self.start, self.end, steps, run)


@component("metropolis", source="Metropolis et al. 1953")
class Metropolis:
    """Accept what adds d with the chance exp(-d / temperature), which falls geometrically."""

    start: float = param(0.3, _START, low=1e-9, high=1000)
    end: float = param(0.01, _END, low=1e-9, high=1000)

    def threshold(self, progress: Progress) -> float:
        heat = self.start * (self.end / self.start) ** progress.fraction
        return progress.current + heat * progress.mean_edge * progress.rng.exponential()
