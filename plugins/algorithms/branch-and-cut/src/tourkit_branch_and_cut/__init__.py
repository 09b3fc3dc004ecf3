"""Branch and cut on SCIP for tourkit."""
