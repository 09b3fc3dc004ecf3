"""Compiled code, and all else that needs NumPy at once."""
