"""The trigger arc travelling salesman problem."""

from tourkit_trigger_arc.constructors import BaseTour
from tourkit_trigger_arc.exact.formulations import Cerrone, Ordering
from tourkit_trigger_arc.exact.separators import LastTrigger, Subtour, Transitivity
from tourkit_trigger_arc.exact.stages import BranchAndBound, RelationFixing
from tourkit_trigger_arc.neighborhoods import OrOpt, SegmentExchange
from tourkit_trigger_arc.perturbations import RandomExchanges
from tourkit_trigger_arc.problem import TriggerArc
from tourkit_trigger_arc.stages import BeamSearch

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
