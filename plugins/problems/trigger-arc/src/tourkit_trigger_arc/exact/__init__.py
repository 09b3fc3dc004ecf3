"""Formulations, their cuts, and a branch and bound over paths."""
