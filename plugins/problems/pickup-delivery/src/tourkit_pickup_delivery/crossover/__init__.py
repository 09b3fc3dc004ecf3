"""Edge assembly for routes with precedences, and the memetic search that uses it."""
