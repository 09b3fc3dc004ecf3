"""A proof for few requests."""

from __future__ import annotations

from tourkit.plugin import Run, Separator, component, lazy_imports, param
from tourkit_pickup_delivery.problem import PickupDelivery

with lazy_imports():
    from tourkit_pickup_delivery.exact import dynamic_programme

_MOST_STOPS = 126
"""As many as two words have bits for, besides the two ends."""
_CUTS = (
    "[precedence, pi_sigma(deepening=False), detour, generalized_order, "
    "lifted_subtour(mirrored=True), order_matching]"
)


@component("dynamic_programming", problems=["pickup_delivery"], source="Psaraftis 1980")
class DynamicProgramming:
    """Prove the optimum over the sets of stops with which a route can begin.

    A state is dropped if a cheaper beginning leads to it, or if a bound on the rest rules it out.
    That bound is a spanning tree under multipliers for degrees and cuts. It needs no LP solver.
    """

    separators: tuple[Separator, ...] = param(_CUTS, "The cuts that the bounds draw on.")
    iterations: int = param(30, "The most subgradient steps for a state.", low=1, high=10_000)

    def unsupported(self, problem: PickupDelivery) -> str | None:
        is_small = problem.stops.count - 2 <= _MOST_STOPS
        return (
            None
            if is_small
            else f"it takes at most {_MOST_STOPS // 2} requests, or {_MOST_STOPS} stops"
        )

    def apply(self, run: Run) -> None:
        dynamic_programme.prove(self, run)
