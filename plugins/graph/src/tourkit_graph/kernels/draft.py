"""An array whose changes can be kept or taken back, at no more cost than they had."""

import numpy as np
from numpy.typing import ArrayLike

from tourkit.jit import Bytes, Ints, Struct, kernel, step


class Draft(Struct):
    """Read `values` as you like, but change it only by `write`."""

    values: Ints
    kept: Ints
    changed: Ints
    changes: int = 0
    """So many indices of `changed` have been written since the last `keep` or `undo`."""
    is_changed: Bytes


def new_draft(values: ArrayLike) -> Draft:
    kept = np.array(values, np.int32)
    return Draft(
        values=kept.copy(),
        kept=kept,
        changed=np.empty(len(kept), np.int32),
        is_changed=np.zeros(len(kept), np.int8),
    )


@step
def write(draft: Draft, index: int, value: int) -> None:
    draft.values[index] = value
    if not draft.is_changed[index]:
        draft.changed[draft.changes], draft.is_changed[index] = index, True
        draft.changes += 1


@kernel
def keep(draft: Draft) -> None:
    for change in range(draft.changes):
        index = draft.changed[change]
        draft.kept[index], draft.is_changed[index] = draft.values[index], False
    draft.changes = 0


@kernel
def undo(draft: Draft) -> None:
    for change in range(draft.changes):
        index = draft.changed[change]
        draft.values[index], draft.is_changed[index] = draft.kept[index], False
    draft.changes = 0
