"""Arcs and relations in compact, sorted arrays."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from tourkit import InputError
from tourkit.plugin import check_time, lazy_imports

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]

with lazy_imports():
    import numpy as np

Blame = Callable[[str, int, str], InputError]
"""Makes the error for an `arc` or a `relation`, from its row and the rest of the sentence."""

_LARGEST_COST = 1e15
_MOST_DECIMALS = 6


def _by_row(noun: str, row: int, fault: str) -> InputError:
    return InputError(f"{noun} {row} {fault}")


class Network:
    """Arcs by tail and then head, and relations by target and then trigger.

    Loops are left out, and so are the relations that no tour from node 0 can make active.
    """

    def __init__(
        self,
        size: int,
        arcs: tuple[Array, Array, Array],
        relations: tuple[Array, Array, Array],
        blame: Blame = _by_row,
    ) -> None:
        """Arcs are tails, heads and costs; relations are rows of trigger and target, and costs."""
        tails, heads = (require_below(each, size, "arc", "node", blame) for each in arcs[:2])
        order = _ordered(tails, heads, arcs[2], "arc", blame)
        order = order[tails[order] != heads[order]]
        self.size, self.tails, self.heads = size, tails[order], heads[order]
        self.costs = arcs[2][order].astype(float)
        self.first_arc = np.searchsorted(self.tails, np.arange(size + 1))
        number = np.full(len(tails), -1, np.int32)
        number[order] = np.arange(len(order))

        triggers, targets = (
            require_below(each, len(tails), "relation", "arc", blame) for each in relations[:2]
        )
        rank = np.argsort(np.lexsort((heads, tails))).astype(np.int32)
        check_time()
        order = _ordered(rank[targets], rank[triggers], relations[2], "relation", blame)
        check_time()
        is_live = (tails[triggers] != tails[targets]) & (heads[triggers] != heads[targets])
        is_live &= (heads[triggers] != 0) & (tails[targets] != 0)
        is_live &= (tails[triggers] != heads[targets]) | (tails[triggers] == 0)
        order = order[(is_live & (number[triggers] >= 0) & (number[targets] >= 0))[order]]
        check_time()
        self.relations_given = len(triggers)
        self.triggers, self.targets = number[triggers[order]], number[targets[order]]
        self.new_costs = relations[2][order].astype(float, copy=False)
        self.first_relation = np.searchsorted(self.targets, np.arange(len(self.costs) + 1))

    def arcs(self, tails: Array, heads: Array) -> Array:
        """The number of each arc, or -1."""
        keys, wanted = self._keys, tails.astype(np.int64) * self.size + heads
        places = np.searchsorted(keys, wanted)
        return np.where(keys[places] == wanted, places, -1)

    @cached_property
    def decimals(self) -> int | None:
        """How many decimal places the costs have, if those are few."""
        costs = np.concatenate([self.costs, self.new_costs])
        fitting = (d for d in range(_MOST_DECIMALS + 1) if (costs.round(d) == costs).all())
        return next(fitting, None)

    @cached_property
    def cheapest(self) -> Array:
        """The least that each arc can cost."""
        least = self.costs.copy()
        np.minimum.at(least, self.targets, self.new_costs)
        return least

    @cached_property
    def moments(self) -> tuple[Array, Array]:
        """The mean and the standard deviation of the costs that each arc can have."""
        counts, changes = (
            np.diff(self.first_relation) + 1,
            self.new_costs - self.costs[self.targets],
        )
        mean, square = (np.bincount(self.targets, changes**k, len(counts)) / counts for k in (1, 2))
        return self.costs + mean, np.sqrt(np.maximum(square - mean**2, 0))

    @cached_property
    def _keys(self) -> Array:
        return np.append(self.tails.astype(np.int64) * self.size + self.heads, self.size**2)


def require_below(numbers: Array, count: int, noun: str, named: str, blame: Blame) -> Array:
    """The numbers as integers, if each is one from 0 to `count - 1`."""
    if (wrong := ~((numbers >= 0) & (numbers < count) & (numbers == np.rint(numbers)))).any():
        row = int(wrong.argmax())
        raise blame(noun, row, f"names the unknown {named} {numbers[row]:.15g}")
    return numbers.astype(np.int32, copy=False)


def _ordered(first: Array, second: Array, costs: Array, noun: str, blame: Blame) -> Array:
    """The order of some pairs, if they differ and have sound costs."""
    if (wrong := ~(np.abs(costs) <= _LARGEST_COST)).any():
        raise blame(noun, int(wrong.argmax()), f"needs a cost within ±{_LARGEST_COST:.0e}")
    keys = first.astype(np.int64) << 32 | second
    order = np.argsort(keys, kind="stable")
    if len(repeats := order[1:][np.diff(keys[order]) == 0]):
        between = "nodes" if noun == "arc" else "arcs"
        raise blame(noun, int(repeats.min()), f"joins the same {between} as an earlier one")
    return order
