"""Edge assembly, and the memetic search that uses it."""
