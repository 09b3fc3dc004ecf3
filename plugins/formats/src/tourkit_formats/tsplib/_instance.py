"""The nodes and costs of a TSPLIB file, as a record that knows no problem."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from attrs import frozen

from tourkit.plugin import lazy_imports
from tourkit_formats._passage import Passage
from tourkit_formats.tsplib._document import Document
from tourkit_formats.tsplib._matrices import read_matrix

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

_METRICS = {
    "EUC_2D": ("rounded", 2),
    "EUC_3D": ("rounded", 3),
    "CEIL_2D": ("ceiling", 2),
    "CEIL_3D": ("ceiling", 3),
    "EXACT_2D": ("euclidean", 2),
    "EXACT_3D": ("euclidean", 3),
    "MAN_2D": ("rounded_manhattan", 2),
    "MAN_3D": ("rounded_manhattan", 3),
    "MAX_2D": ("rounded_maximum", 2),
    "MAX_3D": ("rounded_maximum", 3),
    "ATT": ("att", 2),
    "GEO": ("geo", 2),
    "GEOM": ("geom", 2),
    "XRAY1": ("xray1", 3),
    "XRAY2": ("xray2", 3),
}
_SECTIONS = ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION")
_OTHER_PROBLEMS = ("CAPACITY", "VEHICLES", "SALESMEN", "DISTANCE", "SCALE")
_LARGEST_COORDINATE = 1e15


@frozen(eq=False)
class Instance:
    """Either a `matrix` or a `metric` over the `points` gives the costs."""

    name: str
    ids: Sequence[int]
    matrix: NDArray[Any] | None
    metric: str | None
    """A metric's name in `tourkit_graph`."""
    points: NDArray[Any] | None
    """Beside a matrix, they are for drawing only."""
    fixed: list[tuple[int, int]]
    """Pairs of nodes, numbered from 0."""


def read_instance(
    document: Document, *, sections: Iterable[str] = (), weight_type: str = ""
) -> Instance:
    """Read the standard parts. The caller reads its own `sections`, and any other is refused.

    `weight_type` stands in where the file has no EDGE_WEIGHT_TYPE.
    """
    has_matrix = "EDGE_WEIGHT_SECTION" in document
    kind = document.word("EDGE_WEIGHT_TYPE") or ("EXPLICIT" if has_matrix else weight_type)
    if has_matrix and kind != "EXPLICIT":
        cause = f"EDGE_WEIGHT_SECTION would be ignored, since the type is {kind}, not EXPLICIT"
        raise document.error("EDGE_WEIGHT_SECTION", cause)
    document.require_only([*_SECTIONS, "EDGE_WEIGHT_SECTION", *sections], _OTHER_PROBLEMS)
    size, name = document.count("DIMENSION"), document.value("NAME") or document.text.stem
    if size is None:
        raise document.error("DIMENSION", "the file has no DIMENSION, the number of nodes")
    if kind == "EXPLICIT":
        matrix, ids = read_matrix(document, size), range(1, size + 1)
        if _has_minus_ones(matrix):
            cause = "-1 is the only negative cost, and is read as a cost"
            document.doubts.append(f"{cause}; for a missing arc, write inf")
        return Instance(name, ids, matrix, None, _display(document, size), _fixed(document, ids))
    if kind not in _METRICS:
        found = f"EDGE_WEIGHT_TYPE {kind} has no known formula" if kind else "no EDGE_WEIGHT_TYPE"
        raise document.error("EDGE_WEIGHT_TYPE", f"{found}; use EXPLICIT, {', '.join(_METRICS)}")
    metric, width = _METRICS[kind]
    listed, points = _coordinates(document.section("NODE_COORD_SECTION"), size, width)
    return Instance(name, listed, None, metric, points, _fixed(document, listed))


def _has_minus_ones(matrix: NDArray[Any]) -> bool:
    """Whether -1 stands off the diagonal, among costs that are otherwise not negative."""
    if matrix.min() >= 0:
        return False
    negative = matrix[(matrix < 0) & ~np.eye(len(matrix), dtype=bool)]
    return len(negative) > 0 and bool((negative == -1).all())


def _coordinates(section: Passage, size: int, width: int) -> tuple[Sequence[int], NDArray[Any]]:
    table = section.table("id", *"xyz"[:width])
    if len(table) != size:
        cause = f"DIMENSION is {size}, but the section has {len(table)} nodes"
        raise section.error(cause + "; is the file cut short?" * (len(table) < size), row=size)
    if (huge := np.abs(table).max(axis=1) > _LARGEST_COORDINATE).any():
        raise section.error(f"numbers may be at most {_LARGEST_COORDINATE}", row=int(huge.argmax()))
    ids = table[:, 0].astype(np.int64)
    if (broken := ids != table[:, 0]).any():
        row = int(broken.argmax())
        raise section.error(f"the id {table[row, 0]} is not a whole number", row=row)
    if np.array_equal(ids, np.arange(1, size + 1)):
        return range(1, size + 1), table[:, 1:]
    order = np.argsort(ids, kind="stable")
    if len(repeats := order[1:][np.diff(ids[order]) == 0]):
        raise section.error(f"the id {ids[repeats.min()]} is repeated", row=int(repeats.min()))
    return ids[order].tolist(), table[order, 1:]


def _display(document: Document, size: int) -> NDArray[Any] | None:
    for keyword in ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"):
        if keyword in document and (first := next(document.section(keyword).rows(), None)):
            return _coordinates(document.section(keyword), size, 3 if len(first) == 4 else 2)[1]
    return None


def _fixed(document: Document, ids: Sequence[int]) -> list[tuple[int, int]]:
    if "FIXED_EDGES_SECTION" not in document:
        return []
    section = document.section("FIXED_EDGES_SECTION")
    names = section.integers().tolist()
    names = names[:-1] if names[-1:] == [-1] else names
    node_of = {name: node for node, name in enumerate(ids)}
    for word, name in enumerate(names):
        if name not in node_of:
            raise section.error(f"a fixed edge ends at {name}, which is not a node", word=word)
        if word % 2 and name == names[word - 1]:
            raise section.error(f"a fixed edge joins node {name} to itself", word=word)
    if len(names) % 2:
        raise section.error("the last fixed edge has only one end", word=len(names) - 1)
    nodes = [node_of[name] for name in names]
    return list(zip(nodes[::2], nodes[1::2], strict=True))
