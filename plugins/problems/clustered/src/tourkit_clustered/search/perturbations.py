"""Take some sets out of the tour, and put them back where they cost the least."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar, Literal

from attrs import frozen

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_clustered.search.state import ClusteredState

with lazy_imports():
    from tourkit_clustered.search import operators, removal

_GLNS = "Smith and Imeson 2017"
_NEIGHBORS = "Beside how many near sets a place is sought."


@frozen(slots=False)
class _Operator:
    """A kick, and a random move for `ruin_recreate`, which then chooses the nodes anew."""

    _removal: ClassVar[str]

    size: int = param(15, "The most sets that a random move takes out.", low=1, high=10_000)
    insertion: Literal["random", "nearest", "farthest", "cheapest", "mixed"] = param(
        "mixed",
        "Which set goes back next: any, the nearest to or the farthest from where the ruin began, "
        "or the cheapest. `mixed` draws one of the first three for each move.",
    )
    noise: float = param(0.2, "How much dearer an arc may seem, in mean edges.", low=0, high=100)
    neighbors: int = param(8, _NEIGHBORS, low=1, high=10**6)
    slack: float = param(
        1.0, "Give up so many mean edges above the threshold, on points.", low=0, high=1e9
    )

    def perturb(self, state: ClusteredState, strength: float, run: Run) -> None:
        count = max(3, round(strength * len(state.problem.sets)))
        operators.kick(state.workspace(self, lambda: self._ruin(state, run)), count, run)

    def moves(self, state: ClusteredState, run: Run) -> Moves:
        return operators.moves(self._ruin(state, run))

    def _ruin(self, state: ClusteredState, run: Run) -> removal.Ruin:
        return operators.new_ruin(
            state,
            run,
            getattr(removal, self._removal),
            self.insertion,
            neighbors=self.neighbors,
            size=self.size,
            noise=self.noise,
            slack=self.slack,
        )


@component(
    "remove_strings",
    problems=["clustered"],
    source="Christiaens and Vanden Berghe 2020",
    examples=["default | ruin_recreate(operators=[remove_strings(insertion=cheapest)], rounds=1)"],
)
class RemoveStrings(_Operator):
    """Reinsert a few paths of the tour that pass near one another."""

    _removal = "STRINGS"


@component("remove_near", problems=["clustered"], source=_GLNS)
class RemoveNear(_Operator):
    """Reinsert a random set and those that are nearest to it."""

    _removal = "NEAR"


@component("remove_worst", problems=["clustered"], source=_GLNS)
class RemoveWorst(_Operator):
    """Reinsert the sets that cause the longest detours around a random one."""

    _removal = "WORST"


@component("reconnect", problems=["clustered"])
class Reconnect(_Operator):
    """Make a 2-opt move or swap two paths, and reinsert the sets around the new arcs."""

    _removal = "RECONNECT"


@component("close_clusters", problems=["clustered"])
class CloseClusters(_Operator):
    """Reinsert near clusters whole. Under a penalty, the sets of the first go to others."""

    _removal = "CLOSE"


@component("remove_clusters", problems=["clustered"])
class RemoveClusters:
    """Take out the share `strength` of the clusters, and refill by cheapest insertion."""

    least: int = param(3, "The fewest clusters that it takes out.", low=1)
    neighbors: int = param(20, _NEIGHBORS, low=1, high=10**6)

    def perturb(self, state: ClusteredState, strength: float, run: Run) -> None:
        def make() -> removal.Ruin:
            return operators.new_ruin(
                state, run, removal.CLUSTERS, "cheapest", neighbors=self.neighbors
            )

        count = max(self.least, round(strength * state.ring.visited))
        operators.kick(state.workspace(self, make), min(count, state.ring.visited), run)
