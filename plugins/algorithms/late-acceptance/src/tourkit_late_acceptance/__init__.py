"""Late acceptance hill climbing for tourkit."""
