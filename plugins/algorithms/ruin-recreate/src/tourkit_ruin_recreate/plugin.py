from tourkit.plugin import provides
from tourkit_ruin_recreate import AnnealingRace, RuinRecreate

TOURKIT_API = 1

tourkit_stages = provides(RuinRecreate, AnnealingRace)
