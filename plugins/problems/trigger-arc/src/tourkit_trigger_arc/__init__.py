"""Tours with trigger arcs for tourkit."""
