"""A result for people and their programs: as a table, as a map, or as a page."""
