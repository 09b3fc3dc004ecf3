"""Cuts for linear models over the edges of a graph."""
