"""The minimum latency problem, on the search of `tourkit_sequence`."""
