"""The linear model, and the search for each family of its cuts."""
