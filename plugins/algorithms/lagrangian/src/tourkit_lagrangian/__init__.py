"""Lagrangian relaxation of any formulation, for tourkit."""
