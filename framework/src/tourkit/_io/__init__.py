"""From sources to problems, and from results to files."""
