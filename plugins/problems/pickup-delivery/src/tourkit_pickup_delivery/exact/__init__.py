"""A formulation, its cuts, and a dynamic programme that draws on both."""
