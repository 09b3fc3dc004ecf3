"""Iterated local search for any problem."""

from tourkit_acceptance import Always, Better, RecordToRecord
from tourkit_iterated_local_search._search import IteratedLocalSearch

__all__ = ["Always", "Better", "IteratedLocalSearch", "RecordToRecord"]
