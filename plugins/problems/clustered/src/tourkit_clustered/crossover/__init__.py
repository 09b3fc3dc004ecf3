"""Edge assembly on the order of the sets."""
