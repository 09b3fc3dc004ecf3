"""Named pipelines."""

from tourkit_tsp.recipes.auto import Auto

__all__ = ["Auto"]
