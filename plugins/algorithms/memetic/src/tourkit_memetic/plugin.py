from tourkit.plugin import provides
from tourkit_memetic import Memetic

TOURKIT_API = 1

tourkit_stages = provides(Memetic)
