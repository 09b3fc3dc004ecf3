"""Formulations and the Held-Karp bound."""
