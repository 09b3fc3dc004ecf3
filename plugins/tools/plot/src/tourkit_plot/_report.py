import sys
from pathlib import Path

from tourkit import InputError, Result
from tourkit.plugin import Drawing, Problem, component, param, resolve
from tourkit_plot import plot_convergence, plot_tour, require_picture


@component("plot")
class Plot:
    """Pictures of the solution and of the search, as .png, .svg or .pdf."""

    plot: Path | None = param(None, "Draw the solution: .png, .svg or .pdf.")
    plot_convergence: Path | None = param(None, "Draw the cost and the bound over time.")

    def prepare(self, problem: Problem) -> None:
        paths = [path for path in (self.plot, self.plot_convergence) if path is not None]
        for path in paths:
            require_picture(path)
        if len({path.resolve() for path in paths}) < len(paths):
            raise InputError("one picture would overwrite the other", str(self.plot))
        if self.plot is not None:
            resolve("default", Drawing, problem)

    def report(self, result: Result) -> None:
        pictures = [
            (plot_tour, self.plot, result.solution),
            (plot_convergence, self.plot_convergence, result.history),
        ]
        for draw, path, subject in pictures:
            if path is not None and subject:
                draw(result, path)
            elif path is not None:
                print(f"warning: {path} is not written: there is nothing to draw", file=sys.stderr)
