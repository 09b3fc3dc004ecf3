"""First routes: the constructors, and the orders of stops that they make."""
