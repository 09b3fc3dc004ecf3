"""Where a route begins and ends: as users ask for it, and as a closed tour that stands for it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from attrs import frozen

from tourkit import InputError
from tourkit.plugin import NodeId, param, suggestion

if TYPE_CHECKING:
    from numpy.typing import NDArray


@frozen
class Ends:
    """The nodes at which a route has to start and end, if any, and whether it does not return."""

    start: int | None = None
    end: int | None = None
    open: bool = False

    @classmethod
    def named(
        cls,
        ids: Sequence[NodeId],
        start: NodeId | None = None,
        end: NodeId | None = None,
        open: bool = False,
    ) -> Ends:
        """From the user's ids. An end makes the route open, unless it is the start as well."""
        first, last = node_named(ids, start, "start"), node_named(ids, end, "end")
        if last is None or last != first:
            return cls(first, last, open or last is not None)
        if open and len(ids) > 1:
            raise InputError(f"an open route cannot both start and end at {start}")
        return cls(first)

    @staticmethod
    def hub_id(ids: Sequence[NodeId]) -> str:
        """An id for the hub of `HubCosts` that none of the stops has."""
        hub, taken = "(no return)", set(map(str, ids))
        while hub in taken:
            hub += "'"
        return hub

    @property
    def fixed(self) -> list[tuple[int, int]]:
        """The arcs that tie the ends to the hub of `HubCosts`, in its numbers."""
        arcs = [] if self.start is None else [(0, self.start + 1)]
        return arcs if self.end is None else [*arcs, (self.end + 1, 0)]

    def is_backwards(self, path: NDArray[Any]) -> bool:
        """Whether a path has the start last, or the end first."""
        return bool(path[-1] == self.start or path[0] == self.end)

    def violations(self, path: NDArray[Any], ids: Sequence[NodeId]) -> list[str]:
        """How an open path misses its ends."""
        wanted = {"start": (self.start, 0), "end": (self.end, -1)}
        return [
            f"the route has to {verb} at {ids[node]}, not at {ids[path[place]]}"
            for verb, (node, place) in wanted.items()
            if node is not None and len(path) > 0 and path[place] != node
        ]

    def remarks(self, ids: Sequence[NodeId]) -> str:
        """For the end of a problem's remarks."""
        words = ", open path" * self.open or ", round trip" * (self.start is not None)
        words += "" if self.start is None else f" from {ids[self.start]}"
        return words + ("" if self.end is None else f" to {ids[self.end]}")


def node_named(ids: Sequence[NodeId], name: NodeId | None, role: str) -> int | None:
    """The node with an id, in any case if that leaves no doubt. `role` is for the message."""
    if name is None:
        return None
    names, wanted = [str(each) for each in ids], str(name).strip()
    if wanted in names:
        return names.index(wanted)
    alike = [node for node, each in enumerate(names) if each.casefold() == wanted.casefold()]
    if len(alike) != 1:
        raise InputError(f"the {role} {name} is not a node{suggestion(wanted, names[:10_000])}")
    return alike[0]


@frozen(slots=False)
class PathOptions:
    """A base for readers, which gives them `--start`, `--end` and `--open`."""

    start: str | int | NodeId | None = param(None, "The first stop, by its name or id.")
    end: str | int | NodeId | None = param(None, "The last stop. It implies --open.")
    open: bool = param(False, "Do not return to the first stop.")
