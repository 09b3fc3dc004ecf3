"""Compiled code, and all else that imports NumPy at the top. Declarations import it lazily."""
