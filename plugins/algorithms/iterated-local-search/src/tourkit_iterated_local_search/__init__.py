"""Iterated local search for any problem, and the simple acceptance criteria."""

from tourkit_iterated_local_search._acceptance import Always, Better, RecordToRecord
from tourkit_iterated_local_search._search import IteratedLocalSearch

__all__ = ["Always", "Better", "IteratedLocalSearch", "RecordToRecord"]
