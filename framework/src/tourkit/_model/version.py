__version__ = "0.1.0"

API_VERSION = 1
"""Of what plugins see. A plugin's module states the one that it is written for as `TOURKIT_API`."""
