"""Late acceptance hill climbing for any problem, as a preset of `walk`."""

from tourkit_acceptance import Late
from tourkit_late_acceptance._stage import LateAcceptance

__all__ = ["Late", "LateAcceptance"]
