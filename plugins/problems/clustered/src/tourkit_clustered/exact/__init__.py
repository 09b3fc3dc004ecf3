"""Formulations, and the cuts over sets."""
