"""`undo_log` under the names that programs already import."""

from tourkit_graph.kernels.undo_log import UndoLog, keep, new_undo_log, undo, write

Draft, new_draft = UndoLog, new_undo_log

__all__ = ["Draft", "keep", "new_draft", "undo", "write"]
