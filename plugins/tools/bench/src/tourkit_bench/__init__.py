"""Fair benchmarks of tourkit pipelines."""
