"""Acceptance criteria, each of which fits every search that takes one."""

from tourkit_acceptance._late import Late
from tourkit_acceptance._metropolis import Metropolis
from tourkit_acceptance._simple import Always, Better
from tourkit_acceptance._thresholds import GreatDeluge, RecordToRecord, ThresholdAccepting

__all__ = [
    "Always",
    "Better",
    "GreatDeluge",
    "Late",
    "Metropolis",
    "RecordToRecord",
    "ThresholdAccepting",
]
