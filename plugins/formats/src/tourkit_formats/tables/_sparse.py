"""SciPy's sparse matrices and arrays, as lists of arcs. SciPy is never imported."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from tourkit_formats._limits import MOST_NODES, require_within
from tourkit_formats.tables._sheet import BLOCK_ROWS, Block, Sheet
from tourkit_formats.tables._table import Place


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo") and hasattr(value, "nnz")


def sparse_sheet(matrix: Any, name: str) -> Sheet:
    """An arc for each entry that is stored, a zero too. Repeated entries add up, as in SciPy."""
    place = Place(name, "entry", 0)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise place.error(f"a sparse matrix must be square, not of the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise place.error(f"the matrix holds {matrix.dtype}, but must hold plain numbers")
    require_within(matrix.shape[0], MOST_NODES, "nodes", name)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    columns = entries.row, entries.col, entries.data.astype(float)

    def blocks() -> Iterator[Block]:
        yield Block([-1], [["from", "to", "cost"]])
        for start in range(0, entries.nnz, BLOCK_ROWS):
            cells = (column[start : start + BLOCK_ROWS].tolist() for column in columns)
            rows = list(zip(*cells, strict=True))
            yield Block(range(start, start + len(rows)), rows)

    is_padded = matrix.format == "bsr" and not entries.data.all()
    doubts = ["the zeros that fill its blocks are arcs that cost nothing"] * is_padded
    roles, nodes = {"from": [0], "to": [1], "cost": [2]}, range(matrix.shape[0])
    return Sheet(place, "a sparse matrix", blocks, roles=roles, nodes=nodes, doubts=doubts)
