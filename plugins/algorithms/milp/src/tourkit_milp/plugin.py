from tourkit.plugin import provides
from tourkit_milp import Milp

TOURKIT_API = 1

tourkit_stages = provides(Milp)
