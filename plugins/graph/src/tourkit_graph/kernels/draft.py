"""`undo_log` under the names that programs already use."""

from tourkit.jit import kernel, step
from tourkit_graph.kernels import undo_log

Draft = undo_log.UndoLog
new_draft = undo_log.new_undo_log


@step
def write(draft: Draft, index: int, value: int) -> None:
    """As `undo_log.write`."""
    undo_log.write(draft, index, value)


@kernel
def keep(draft: Draft) -> None:
    """As `undo_log.keep`."""
    undo_log.keep(draft)


@kernel
def undo(draft: Draft) -> None:
    """As `undo_log.undo`."""
    undo_log.undo(draft)
