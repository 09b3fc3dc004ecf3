"""fast-tsp as a tourkit stage."""

from tourkit_fast_tsp._stage import FastTsp

__all__ = ["FastTsp"]
