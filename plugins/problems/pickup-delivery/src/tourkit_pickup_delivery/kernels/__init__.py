"""Compiled code, and all else that needs NumPy as soon as it is imported."""
