"""Pictures of tours and of runs, for tourkit."""
