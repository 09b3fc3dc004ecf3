"""Ruin and recreate for tourkit."""
