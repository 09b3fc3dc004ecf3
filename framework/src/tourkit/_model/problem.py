"""Problems, their solutions, and the states that search works on."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn, Protocol, TypeVar

from attrs import field, frozen

from tourkit._model.errors import InputError, some
from tourkit._model.lazy import lazy_imports

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from tourkit._io.source import Origin

with lazy_imports():
    import numpy as np

NodeId = Hashable
"""A number or a name in a file. From Python, whatever a graph or a table calls its nodes."""
_Workspace = TypeVar("_Workspace")


def _frozen_nodes(nodes: ArrayLike) -> NDArray[np.int32]:
    array = np.array(nodes, dtype=np.int32)
    array.flags.writeable = False
    return array


def _spelt(name: object) -> str:
    """An id as text. Arrays and spreadsheets turn 7 into 7.0, which is the same id."""
    return str(int(name) if isinstance(name, float) and name.is_integer() else name)


class _Item:
    """The id of an object that cannot be its own: it has no hash, or it reads as another does."""

    def __init__(self, item: object, label: str) -> None:
        self.item, self._label = item, label

    def __repr__(self) -> str:
        return self._label


def item_ids(items: Iterable[object]) -> list[NodeId]:
    """Ids for any objects, repeated or unhashable, for which a result gives the objects back."""
    ids: list[NodeId] = []
    labels: set[str] = set()
    for place, item in enumerate(items):
        label = text = _spelt(item)
        while label in labels:
            label += f" (item {place})"
        labels.add(label)
        try:
            hash(item)
        except TypeError:
            text = ""
        ids.append(item if text and label == text else _Item(item, label))
    return ids


def item_of(name: NodeId) -> Any:
    """The inverse of `item_ids`, for one id."""
    return name.item if isinstance(name, _Item) else name


@frozen(eq=False)
class Solution:
    """A tour and its cost. A problem whose solutions hold more makes a subclass.

    Inside tourkit nodes are numbered from 0. Only a `Result` speaks in the file's own ids.
    """

    tour: NDArray[np.int32] = field(converter=_frozen_nodes)
    cost: float


@frozen
class Evaluation:
    """What a solution really costs, and a sentence for each rule that it breaks."""

    cost: float
    violations: tuple[str, ...] = ()


class State(Protocol):
    """A solution being changed. Its own problem's components see more of it than this."""

    @property
    def cost(self) -> float:
        """The present cost, with a penalty for each broken rule."""

    @property
    def feasible(self) -> bool:
        """Whether no rule is broken."""

    def keep(self) -> None:
        """Make the present the point to which `undo` returns."""

    def undo(self) -> None:
        """Go back to the last `keep`, at no more cost than the changes had."""

    def solution(self) -> Solution | None:
        """The present solution, or None while a rule is broken."""


class Workspaces:
    """A base for states whose components keep scratch arrays, which they cannot hold themselves."""

    @cached_property
    def _workspaces(self) -> dict[object, Any]:
        return {}

    def workspace(self, owner: object, make: Callable[[], _Workspace]) -> _Workspace:
        """What `make` gave when this owner first asked this state."""
        if (workspace := self._workspaces.get(owner)) is None:
            workspace = self._workspaces[owner] = make()
        return workspace


class Problem(ABC):
    """Frozen data, and the plain evaluator that is the reference for every kernel."""

    family: ClassVar[str]
    """The name that `--problem` takes."""

    inherits: ClassVar[tuple[str, ...]] = ()
    """Other families, such as `sequence`, whose components serve this problem too."""

    name: str
    """The name of this instance."""

    ids: Sequence[NodeId]
    """What the user calls each node."""

    origin: Origin | None = None
    """What `tourkit.read` found out about the input, for the summary and the writers."""

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}: {self.remarks}>"

    def __getstate__(self) -> dict[str, Any]:
        """Cached properties stay behind: they can be made again, and may hold kernels' data."""
        return {
            name: value
            for name, value in vars(self).items()
            if not isinstance(getattr(type(self), name, None), cached_property)
        }

    @property
    def size(self) -> int:
        """The number of nodes."""
        return len(self.ids)

    @property
    def hubs(self) -> int:
        """How many nodes, before the user's own, are only a device: to close an open path, say."""
        return 0

    @property
    def remarks(self) -> str:
        """A few words for the summary on how the input was understood."""
        return f"{self.size} nodes"

    @abstractmethod
    def evaluate(self, solution: Solution) -> Evaluation:
        """Judge any solution over this problem's nodes, ignoring the cost that it claims."""

    @abstractmethod
    def state(self, solution: Solution | None) -> State:
        """A state at the solution. Without one, the nearest to feasible that is quick to make."""

    def solution(self, tour: Any) -> Solution | None:
        """The solution for a list of nodes, or None if it breaks a rule."""
        truth = self.evaluate(Solution(tour, math.nan))
        return None if truth.violations else Solution(tour, truth.cost)

    def mean_edge(self, cost: float) -> float:
        """The unit of temperatures and margins: a typical leg of a solution of about this cost.

        A problem whose costs hold penalties, or whose tours skip nodes, knows a better one.
        """
        return abs(cost) / self.size

    def obstacle(self) -> str | None:
        """Why there is no solution, where a quick look proves it."""
        return None

    def export(self, solution: Solution) -> dict[str, Any]:
        """The solution's fields for JSON: `tour` in the user's ids, and what the problem adds."""
        return {"tour": [self.ids[node] for node in solution.tour.tolist()]}

    def restore(self, fields: Mapping[str, Any], violations: list[str]) -> Solution:
        """The inverse of `export`, for fields from anywhere. The cost is left to `evaluate`."""
        return Solution(self.nodes(fields.get("tour"), violations), cost=0)

    def nodes(self, ids: object, violations: list[str]) -> list[int]:
        """The nodes that have these ids. Unknown ids are left out and noted as a violation."""
        if isinstance(ids, str | Mapping) or not isinstance(ids, Iterable):
            raise InputError("the solution holds no list of nodes")
        node_of = {
            spell(name): node for node, name in enumerate(self.ids) for spell in (str, _spelt)
        }
        names = [_spelt(name) for name in ids]
        if unknown := [name for name in names if name not in node_of]:
            violations.append(f"the instance has no node {some(unknown)}")
        return [node_of[name] for name in names if name in node_of]

    def require_ids(self, nodes: int) -> None:
        """Raise `InputError` unless `ids` tells so many nodes apart."""
        distinct = self.ids if isinstance(self.ids, range) else set(map(str, self.ids))
        if not len(self.ids) == len(distinct) == nodes:
            raise InputError(f"{nodes} nodes need as many different ids")

    def visit_violations(self, visits: ArrayLike) -> list[str]:
        """How a list of nodes fails to hold every node exactly once."""
        counts = np.bincount(np.asarray(visits, dtype=np.int64), minlength=self.size)
        faults = {"never visited": counts == 0, "visited more than once": counts > 1}
        return [
            f"{fault}: node {some(self.ids[node] for node in np.flatnonzero(where).tolist())}"
            for fault, where in faults.items()
            if where.any()
        ]


class Unread(Problem):
    """It stands in a result for an input that never became a problem."""

    family: ClassVar[str] = "unknown"

    def __init__(self, name: str) -> None:
        self.name, self.ids = name, ()

    @property
    def remarks(self) -> str:
        return "not read"

    def evaluate(self, solution: Solution) -> NoReturn:
        raise InputError("it has not been read", self.name)

    def state(self, solution: Solution | None) -> NoReturn:
        raise InputError("it has not been read", self.name)
