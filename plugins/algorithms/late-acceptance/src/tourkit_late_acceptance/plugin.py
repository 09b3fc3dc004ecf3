from tourkit.plugin import provides
from tourkit_late_acceptance import Late, LateAcceptance

TOURKIT_API = 1

tourkit_stages = provides(LateAcceptance)
tourkit_acceptances = provides(Late)
