"""An array whose changes can be kept or taken back, at no more cost than they had."""

import numpy as np
from numpy.typing import ArrayLike

from tourkit.jit import Bytes, Ints, Struct, kernel, step


class UndoLog(Struct):
    """Read `values` as you like, but change it only by `write`."""

    values: Ints
    kept: Ints
    changed: Ints
    changes: int = 0
    """So many indices of `changed` have been written since the last `keep` or `undo`."""
    is_changed: Bytes


def new_undo_log(values: ArrayLike) -> UndoLog:
    kept = np.array(values, np.int32)
    return UndoLog(
        values=kept.copy(),
        kept=kept,
        changed=np.empty(len(kept), np.int32),
        is_changed=np.zeros(len(kept), np.int8),
    )


@step
def write(log: UndoLog, index: int, value: int) -> None:
    """Change a value, and log its index."""
    log.values[index] = value
    if not log.is_changed[index]:
        log.changed[log.changes], log.is_changed[index] = index, True
        log.changes += 1


@kernel
def keep(log: UndoLog) -> None:
    """Make the present values those to which `undo` returns."""
    for change in range(log.changes):
        index = log.changed[change]
        log.kept[index], log.is_changed[index] = log.values[index], False
    log.changes = 0


@kernel
def undo(log: UndoLog) -> None:
    """Give each logged index its kept value back."""
    for change in range(log.changes):
        index = log.changed[change]
        log.values[index], log.is_changed[index] = log.kept[index], False
    log.changes = 0
