"""Fair benchmarks of tourkit pipelines, and the executor `local`."""

from tourkit_bench._local import Local

__all__ = ["Local"]
