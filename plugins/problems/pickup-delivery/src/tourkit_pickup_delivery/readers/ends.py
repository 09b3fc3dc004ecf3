"""The options that say where a route ends."""

from __future__ import annotations

from typing import Any

from attrs import frozen

from tourkit import InputError
from tourkit.plugin import Source, param
from tourkit_graph import Costs
from tourkit_pickup_delivery.problem import PickupDelivery


@frozen(slots=False)
class Ends:
    """A base for the readers of formats whose first row is the depot, and whose ids are rows."""

    start: str | int | None = param(None, "The first stop.")
    end: str | int | None = param(None, "The last stop. It implies `open`.")
    open: bool = param(False, "Do not return to the first stop.")

    def problem(self, source: Source, costs: Costs, requests: Any, **given: Any) -> PickupDelivery:
        """The instance, with these options in place of what the file says."""
        ids = range(1, costs.size + 1)
        if self.start is not None and str(self.start) != "1":
            raise InputError(f"the route starts at the depot, 1, not at {self.start}", source.name)
        if self.end is not None:
            if str(self.end) not in (names := list(map(str, ids))):
                raise InputError(f"there is no node {self.end} to end at", source.name)
            given["end"] = names.index(str(self.end))
        given["open"] = self.open or given.get("open", False)
        try:
            return PickupDelivery(costs, requests, ids=ids, **given)
        except InputError as error:
            raise InputError(error.cause, source.name) from None
