"""Edge assembly along the arcs that exist."""
