"""The options that say where a route ends."""

from __future__ import annotations

from typing import Any

from attrs import frozen

from tourkit import InputError
from tourkit.plugin import Source
from tourkit_graph import Costs, PathOptions
from tourkit_pickup_delivery.problem import PickupDelivery


@frozen(slots=False)
class RowReader(PathOptions):
    """A base for the readers of formats whose first row is the depot, and whose ids are rows."""

    def problem(self, source: Source, costs: Costs, requests: Any, **given: Any) -> PickupDelivery:
        """The instance, with the options in place of what the file says."""
        try:
            problem = PickupDelivery(costs, requests, ids=range(1, costs.size + 1), **given)
            return problem.with_ends(self.start, self.end, self.open)
        except InputError as error:
            raise InputError(error.cause, source.name) from None
