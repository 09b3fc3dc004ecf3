"""Truck and drone routes for tourkit."""
