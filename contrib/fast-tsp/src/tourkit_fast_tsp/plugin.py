from tourkit.plugin import provides
from tourkit_fast_tsp import FastTsp

TOURKIT_API = 1

tourkit_stages = provides(FastTsp)
