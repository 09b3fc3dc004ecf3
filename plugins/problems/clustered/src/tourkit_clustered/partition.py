"""A division of the nodes into groups: the clusters, or the sets."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from functools import cached_property
from typing import TYPE_CHECKING, Any

from attrs import frozen

from tourkit import InputError
from tourkit.plugin import NodeId, lazy_imports

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

Grouping = Iterable[Hashable] | Iterable[Iterable[NodeId]] | Mapping[Any, Iterable[NodeId]]
"""A label for each node; or the ids in each group, as a list of lists or under their labels."""


@frozen(eq=False, slots=False)
class Partition:
    """Groups that are numbered from 0. None is empty."""

    of: NDArray[np.int32]
    """The group of each node."""
    labels: Sequence[Hashable]
    """What the user calls each group."""
    barred: NDArray[np.bool_] | None = None
    """A mask of the nodes that no solution visits, though they are in a group."""

    @classmethod
    def whole(cls, size: int) -> Partition:
        return cls(np.zeros(size, np.int32), range(1))

    @classmethod
    def singletons(cls, ids: Sequence[NodeId]) -> Partition:
        return cls(np.arange(len(ids), dtype=np.int32), ids)

    @classmethod
    def given(cls, grouping: Grouping, ids: Sequence[NodeId], noun: str) -> Partition:
        """A partition from what a user wrote. The noun is for error messages."""
        if isinstance(grouping, Mapping):
            return cls._from_members(grouping, ids, noun)
        listed: Any = grouping.tolist() if hasattr(grouping, "tolist") else grouping
        if not isinstance(listed, Iterable) or isinstance(listed, Set):
            raise InputError(f"{noun}s must be a label for each node, or lists of nodes")
        items = list(listed)
        labelled = (tuple, frozenset) if len(items) == len(ids) else ()
        if items and all(_is_collection(each) and not isinstance(each, labelled) for each in items):
            return cls._from_members(dict(enumerate(items)), ids, noun)
        return cls._from_labels(items, ids, noun)

    @classmethod
    def _from_labels(cls, labels: list[Any], ids: Sequence[NodeId], noun: str) -> Partition:
        if len(labels) != len(ids):
            raise InputError(f"{len(ids)} nodes need as many {noun} labels, not {len(labels)}")
        number: dict[Hashable, int] = {}
        try:
            groups = [number.setdefault(label, len(number)) for label in labels]
        except TypeError:
            raise InputError(f"{noun}s must be all labels, or all lists of nodes") from None
        for label, group in number.items():
            if label is None or (label == label) is False or repr(label) == "<NA>":
                raise InputError(f"node {ids[groups.index(group)]} is in no {noun}")
        return cls(np.array(groups, np.int32), list(number))

    @classmethod
    def _from_members(
        cls, groups: Mapping[Any, Any], ids: Sequence[NodeId], noun: str
    ) -> Partition:
        node_of, labels = {name: node for node, name in enumerate(ids)}, list(groups)
        group_of = [-1] * len(ids)
        for group, (label, members) in enumerate(groups.items()):
            if not _is_collection(members):
                raise InputError(f"{noun} {label} must be a list of nodes, not {members!r}")
            if not (names := list(members)):
                raise InputError(f"{noun} {label} is empty")
            for name in names:
                if not isinstance(name, Hashable) or name not in node_of:
                    raise InputError(f"{noun} {label} holds {name!r}, which is not a node")
                if (earlier := group_of[node_of[name]]) >= 0:
                    raise InputError(f"node {name} {held_twice(noun, labels[earlier], label)}")
                group_of[node_of[name]] = group
        if -1 in group_of:
            raise InputError(f"node {ids[group_of.index(-1)]} is in no {noun}")
        return cls(np.array(group_of, np.int32), labels)

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def members(self) -> NDArray[np.int32]:
        """The nodes that are not barred. Group `g` has those from `first[g]` to `first[g + 1]`."""
        nodes = np.argsort(self.of, kind="stable").astype(np.int32)
        return nodes if self.barred is None else nodes[~self.barred[nodes]]

    @cached_property
    def first(self) -> NDArray[np.int32]:
        return np.append(0, np.bincount(self.of[self.members]).cumsum()).astype(np.int32)


def held_twice(noun: str, first: object, second: object) -> str:
    """The end of a sentence about a node that two groups list, or one group twice."""
    if first == second:
        return f"is listed twice in {noun} {first}"
    return f"is in two {noun}s, {first} and {second}"


def _is_collection(item: object) -> bool:
    return isinstance(item, Iterable) and not isinstance(item, str | bytes)
