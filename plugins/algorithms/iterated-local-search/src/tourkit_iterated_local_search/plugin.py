from tourkit.plugin import provides
from tourkit_iterated_local_search import IteratedLocalSearch

TOURKIT_API = 1

tourkit_stages = provides(IteratedLocalSearch)
