"""The genetic algorithm: a population, its crossover, and the rounds in which it is bred."""
