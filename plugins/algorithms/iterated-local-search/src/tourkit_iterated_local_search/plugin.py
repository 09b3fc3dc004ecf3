from tourkit.plugin import provides
from tourkit_iterated_local_search import Always, Better, IteratedLocalSearch, RecordToRecord

TOURKIT_API = 1

tourkit_stages = provides(IteratedLocalSearch)
tourkit_acceptances = provides(Better, Always, RecordToRecord)
