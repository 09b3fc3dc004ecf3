"""The route under search, with the neighborhoods and perturbations that change it."""
