from tourkit.plugin import provides
from tourkit_grasp import Grasp

TOURKIT_API = 1

tourkit_stages = provides(Grasp)
