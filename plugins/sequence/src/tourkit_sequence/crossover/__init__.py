"""The crossover of two orders."""
