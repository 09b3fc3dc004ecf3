"""Named pipelines: our best heuristic, our quickest proof, and the methods of the thesis."""

from tourkit_clustered.recipes.auto import Auto

__all__ = ["Auto"]
