from tourkit.plugin import provides
from tourkit_annealing import Annealing, Metropolis

TOURKIT_API = 1

tourkit_stages = provides(Annealing)
tourkit_acceptances = provides(Metropolis)
