"""The pipeline language: its syntax, and the binding of names to components."""
