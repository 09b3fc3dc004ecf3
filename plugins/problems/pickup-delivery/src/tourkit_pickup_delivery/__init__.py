"""Pickup and delivery tours for tourkit."""
