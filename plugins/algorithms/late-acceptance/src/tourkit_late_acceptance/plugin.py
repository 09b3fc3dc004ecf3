from tourkit.plugin import provides
from tourkit_late_acceptance import LateAcceptance

TOURKIT_API = 1

tourkit_stages = provides(LateAcceptance)
