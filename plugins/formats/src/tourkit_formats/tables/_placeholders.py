"""Numbers that stand for a missing arc, such as -1 and 99999."""

from __future__ import annotations

import math
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.plugin import Origin, check_time

_NEGATIVE = re.compile(r"-(1|9+(\.9+)?|10{3,}|32768|2147483648)")
_HUGE = re.compile(r"9{3,}(\.9+)?|10{3,}|32767|65535|2147483647|4294967295")


def without_placeholders(costs: NDArray[Any], given: float | None, origin: Origin) -> NDArray[Any]:
    """With `inf` for the number that is `given`, or else for the one that a matrix suggests.

    The costs are copied if they change, since they may be the user's own array.
    """
    placeholder = given
    if given is None and costs.ndim == 2 and costs.shape[0] == costs.shape[1] > 1:
        placeholder = guessed_placeholder(_off_diagonal(costs), origin)
        if placeholder is None and _is_adjacency(costs):
            origin.doubts.append(_kept("0", "stands between many different stops"))
    return costs if placeholder is None else np.where(costs == placeholder, np.inf, costs)


def _is_adjacency(matrix: NDArray[Any]) -> bool:
    """Whether the zeros lie as in a textbook's graph, where 0 is no edge.

    They are many and mutual, and neither make groups of stops at one place nor fill a row, as
    those of a free depot do.
    """
    size = len(matrix)
    if 10 * (size * (size - 1) - np.count_nonzero(_off_diagonal(matrix))) < size * (size - 1):
        return False
    is_zero = matrix == 0
    np.fill_diagonal(is_zero, True)
    if is_zero.all(axis=1).any() or (is_zero != is_zero.T).any():
        return False
    group = is_zero.argmax(axis=1)
    return bool((is_zero != (group[:, None] == group)).any())


def _off_diagonal(matrix: NDArray[Any]) -> NDArray[Any]:
    size = len(matrix)
    return matrix.ravel("K")[1:].reshape(size - 1, size + 1)[:, :-1]


def guessed_placeholder(costs: NDArray[Any], origin: Origin) -> float | None:
    """Where negative costs differ, they are real. A huge cost is avoided anyway, so it stays."""
    if (least := float(costs.min())) < 0:
        if ((costs < 0) & (costs != least)).any() or not (costs >= 0).any():
            return None
        if _NEGATIVE.fullmatch(spelt := f"{least:.15g}"):
            cause = f"{spelt} is the only negative cost, and is taken for a missing arc"
            origin.doubts.append(f"{cause}; --missing {spelt} confirms it, --missing inf denies it")
            return least
        origin.doubts.append(_kept(spelt, "is the only negative cost"))
    check_time()
    most = float(costs.max(where=costs != math.inf, initial=0))
    if _HUGE.fullmatch(spelt := f"{most:.15g}"):
        usual = float(costs.max(where=costs < most, initial=0))
        origin.doubts += [_kept(spelt, "is far above all other costs")] * (0 < 5 * usual < most)
    return None


def _kept(number: str, oddity: str) -> str:
    advice = f"if it stands for a missing arc say --missing {number}, and if not --missing inf"
    return f"{number} {oddity}, and is read as a cost; {advice}"
