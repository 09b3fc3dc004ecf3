"""Named pipelines: our best heuristic, our quickest proof, and the methods of the thesis."""

from tourkit_clustered.recipes.auto import Auto
from tourkit_clustered.recipes.exact import Exact
from tourkit_clustered.recipes.thesis import METHODS

__all__ = ["METHODS", "Auto", "Exact"]
