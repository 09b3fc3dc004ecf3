from tourkit.plugin import provides
from tourkit_lkh import Lkh

TOURKIT_API = 1

tourkit_stages = provides(Lkh)
