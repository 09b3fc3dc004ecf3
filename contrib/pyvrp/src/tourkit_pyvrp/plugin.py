from tourkit.plugin import provides
from tourkit_pyvrp import PyVrp

TOURKIT_API = 1

tourkit_stages = provides(PyVrp)
