"""Simulated annealing for tourkit."""
