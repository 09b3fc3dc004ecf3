"""Tours from nothing: by the TSP's solver on mean costs, and by beam search."""
