from tourkit.plugin import provides
from tourkit_lin_kernighan import LinKernighan

TOURKIT_API = 1

tourkit_stages = provides(LinKernighan)
