"""Named pipelines."""

from tourkit_tsp.recipes.auto import Auto
from tourkit_tsp.recipes.exact import Exact
from tourkit_tsp.recipes.tutorial import METHODS

__all__ = ["METHODS", "Auto", "Exact"]
