"""PyVRP as a tourkit stage."""
