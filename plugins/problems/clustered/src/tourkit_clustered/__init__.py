"""Clustered, tabu clustered and generalized tours for tourkit."""
