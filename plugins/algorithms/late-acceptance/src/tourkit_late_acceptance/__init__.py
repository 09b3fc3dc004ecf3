"""Late acceptance hill climbing for any problem, and its criterion for iterated searches."""

from tourkit_late_acceptance._components import Late, LateAcceptance

__all__ = ["Late", "LateAcceptance"]
