"""The trigger arc travelling salesman problem."""

from tourkit_trigger_arc.constructors import BaseTour
from tourkit_trigger_arc.formulations import Cerrone, Ordering
from tourkit_trigger_arc.neighborhoods import OrOpt, SegmentExchange
from tourkit_trigger_arc.perturbations import RandomExchanges
from tourkit_trigger_arc.problem import TriggerArc
from tourkit_trigger_arc.separators import LastTrigger, Subtour, Transitivity
from tourkit_trigger_arc.stages import BeamSearch, BranchAndBound, RelationFixing

__all__ = [
    "BaseTour",
    "BeamSearch",
    "BranchAndBound",
    "Cerrone",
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
