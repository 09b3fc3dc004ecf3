"""Neighborhoods and perturbations, written on `tourkit_tsp.tour` alone."""
