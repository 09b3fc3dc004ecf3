"""Greedy randomised adaptive search for tourkit."""
