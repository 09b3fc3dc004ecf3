from tourkit.plugin import provides
from tourkit_eax import Eax, EdgeAssembly

TOURKIT_API = 1

tourkit_stages = provides(Eax)
tourkit_crossovers = provides(EdgeAssembly)
