"""This package is a library for other plugins, and has no components of its own."""
