from tourkit.plugin import provides
from tourkit_eax import Eax

TOURKIT_API = 1

tourkit_stages = provides(Eax)
