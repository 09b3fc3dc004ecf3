"""Dynamic programming over the beginnings of routes, pruned by Lagrangian bounds."""
