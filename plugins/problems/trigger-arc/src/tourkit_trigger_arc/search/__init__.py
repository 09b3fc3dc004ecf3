"""The tour with its active triggers, and the moves on it."""
