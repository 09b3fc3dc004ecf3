from tourkit.plugin import provides
from tourkit_annealing import Annealing

TOURKIT_API = 1

tourkit_stages = provides(Annealing)
