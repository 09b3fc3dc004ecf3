"""The ring star problem, written against tourkit's public API alone."""
