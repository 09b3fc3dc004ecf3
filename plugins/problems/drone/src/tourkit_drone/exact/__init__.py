"""Formulations, and the cuts that count flights."""
