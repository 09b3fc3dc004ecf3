"""Neighborhoods and perturbations on `tourkit_tsp.tour` alone, and the small instances' search."""
