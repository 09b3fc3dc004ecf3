"""fast-tsp as a tourkit stage."""
