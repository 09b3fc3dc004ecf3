"""Small changes that keep each pickup before its delivery."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_pickup_delivery.search.state import RouteState

with lazy_imports():
    from tourkit_pickup_delivery.search import or_opt, relocate_pair, scan, two_opt


@component("relocate_pair", problems=["pickup_delivery"], source="Pacheco et al. 2023")
class RelocatePair:
    """Move a request to its cheapest two places, which one pass over the route finds."""

    def descend(self, state: RouteState, run: Run) -> None:
        scan.descend(state, run, relocate_pair.improve)

    def moves(self, state: RouteState, run: Run) -> Moves:
        return scan.moves(state, run, relocate_pair.propose)


@component("two_opt", problems=["pickup_delivery"], source="Psaraftis 1983")
class TwoOpt:
    """Reverse a path that holds no whole request."""

    def descend(self, state: RouteState, run: Run) -> None:
        scan.descend(state, run, two_opt.improve)

    def moves(self, state: RouteState, run: Run) -> Moves:
        return scan.moves(state, run, two_opt.propose)


@component("or_opt", problems=["pickup_delivery"], source="Or 1976; Pacheco et al. 2023")
class OrOpt:
    """Move a path elsewhere, and turn it round if it holds no whole request."""

    length: int = param(30, "The most stops that it moves.", low=1, high=10_000)

    def descend(self, state: RouteState, run: Run) -> None:
        scan.descend(state, run, or_opt.improve, self.length)

    def moves(self, state: RouteState, run: Run) -> Moves:
        return scan.moves(state, run, or_opt.propose, self.length)
