from tourkit.plugin import provides
from tourkit_lagrangian import Lagrangian

TOURKIT_API = 1

tourkit_stages = provides(Lagrangian)
