"""First orders."""
