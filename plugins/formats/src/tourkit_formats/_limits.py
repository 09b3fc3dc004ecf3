"""How much input is taken. Each limit is checked before the memory behind it is spent."""

from tourkit import InputError

MOST_BYTES = 2**29
MOST_LINES = 10_000_000
MOST_NODES = 10_000_000
MOST_MATRIX_NODES = 10_000
MOST_CELLS = 50_000_000
"""In a list of stops or arcs, and in a workbook."""
MOST_COLUMNS = 16_384
MOST_DEPTH = 100
LARGEST_NUMBER = 1e15


def require_within(count: int, limit: int, what: str, name: str) -> None:
    """Refuse the source of this name if it has too many of something."""
    if count > limit:
        raise InputError(f"it is over the limit of {limit:,} {what}", name)
