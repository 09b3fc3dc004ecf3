from tourkit.plugin import provides
from tourkit_walk import RandomWalk

TOURKIT_API = 1

tourkit_stages = provides(RandomWalk)
