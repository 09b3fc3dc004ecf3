"""The tour as a ring of sets, and the moves and stages that improve it."""
