"""First solutions."""
