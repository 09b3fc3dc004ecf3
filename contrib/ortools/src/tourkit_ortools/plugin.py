from tourkit.plugin import provides
from tourkit_ortools import CpSat, OrTools

TOURKIT_API = 1

tourkit_stages = provides(CpSat, OrTools)
