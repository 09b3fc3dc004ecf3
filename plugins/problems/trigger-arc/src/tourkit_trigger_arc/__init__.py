"""The trigger arc travelling salesman problem."""

from tourkit_trigger_arc.construction.base_tour import BaseTour
from tourkit_trigger_arc.construction.beam_search import BeamSearch
from tourkit_trigger_arc.crossover.edge_assembly import EdgeAssembly
from tourkit_trigger_arc.exact.formulations import Cerrone, Ordering
from tourkit_trigger_arc.exact.separators import LastTrigger, Subtour, Transitivity
from tourkit_trigger_arc.exact.stages import BranchAndBound, RelationFixing
from tourkit_trigger_arc.problem import TriggerArc
from tourkit_trigger_arc.search.neighborhoods import OrOpt, SegmentExchange
from tourkit_trigger_arc.search.perturbations import RandomExchanges

__all__ = [
    "BaseTour",
    "BeamSearch",
    "BranchAndBound",
    "Cerrone",
    "EdgeAssembly",
    "LastTrigger",
    "OrOpt",
    "Ordering",
    "RandomExchanges",
    "RelationFixing",
    "SegmentExchange",
    "Subtour",
    "Transitivity",
    "TriggerArc",
]
