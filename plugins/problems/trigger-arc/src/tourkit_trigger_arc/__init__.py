"""The trigger arc travelling salesman problem."""

from tourkit_trigger_arc.problem import TriggerArc

__all__ = ["TriggerArc"]
