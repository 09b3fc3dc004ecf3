from tourkit.plugin import provides
from tourkit_descent import Descent

TOURKIT_API = 1

tourkit_neighborhoods = provides(Descent)
