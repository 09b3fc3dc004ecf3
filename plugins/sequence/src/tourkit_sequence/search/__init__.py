"""Neighborhoods, perturbations, and the walk that adapts its penalty."""
