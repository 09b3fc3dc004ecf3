"""Random instances, in the three formats of the benchmarks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tourkit import InputError
from tourkit.plugin import component, lazy_imports, param
from tourkit_formats.tsplib import matrix_text, points_text
from tourkit_graph import PointCosts

if TYPE_CHECKING:
    from numpy.random import Generator as Rng
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

_SIDE = 100_000
_LARGEST_MATRIX = 5000
_SETS = "How many sets: one for five nodes, and at least four."
_CLUSTERS = "How many clusters: the root of the number of nodes."


@component("tabu", problems=["clustered"])
class TabuInstance:
    """Points in a square, divided in two unrelated ways into clusters and into sets."""

    clusters: int | None = param(None, _CLUSTERS, low=1)
    sets: int | None = param(None, _SETS, low=1)

    def generate(self, nodes: int, rng: Rng) -> str:
        points = rng.integers(0, _SIDE, (nodes, 2))
        clusters = _regions(points, self.clusters or round(nodes**0.5), rng) + 1
        sets = _regions(points, self.sets or _usual_sets(nodes), rng) + 1
        table = np.column_stack([np.arange(1, nodes + 1), points, clusters, sets])
        rows = [[nodes, clusters.max(), sets.max()], *table.tolist()]
        return "".join(" ".join(map(str, row)) + "\n" for row in rows)


@component("clusters", problems=["clustered"])
class ClusteredInstance:
    """Points in a square, each in the cluster of the nearest of some centres."""

    clusters: int | None = param(None, _CLUSTERS, low=1)

    def generate(self, nodes: int, rng: Rng) -> str:
        points = rng.integers(0, _SIDE, (nodes, 2))
        groups = _regions(points, self.clusters or round(nodes**0.5), rng)
        text = points_text(f"clusters{nodes}", points).replace("TYPE : TSP", "TYPE : CTSP")
        return _with_groups(text, groups, "NUMBER_OF_CLUSTERS", "CLUSTER_SECTION", first_id=0)


@component("sets", problems=["clustered"])
class GeneralizedInstance:
    """Points in a square, each in the set of the nearest of some centres."""

    sets: int | None = param(None, _SETS, low=1)

    def generate(self, nodes: int, rng: Rng) -> str:
        points = rng.integers(0, _SIDE, (nodes, 2))
        groups = _regions(points, self.sets or _usual_sets(nodes), rng)
        return _with_sets(points_text(f"sets{nodes}", points), groups)


@component("matrix", problems=["clustered"])
class MatrixInstance:
    """Independent random costs in each direction, and random sets of equal size."""

    sets: int | None = param(None, _SETS, low=1)

    def generate(self, nodes: int, rng: Rng) -> str:
        if nodes > _LARGEST_MATRIX:
            raise InputError(f"a generated matrix has at most {_LARGEST_MATRIX} nodes")
        matrix = rng.integers(1, 1001, (nodes, nodes)) * (1 - np.eye(nodes, dtype=int))
        groups = rng.permutation(nodes) % _checked(self.sets or _usual_sets(nodes), nodes)
        return _with_sets(matrix_text(f"matrix{nodes}", matrix), groups)


def _usual_sets(nodes: int) -> int:
    return min(nodes, max(4, -(-nodes // 5)))


def _checked(groups: int, nodes: int) -> int:
    if groups > nodes:
        raise InputError(f"{nodes} nodes cannot fill {groups} groups")
    return groups


def _regions(points: NDArray[Any], count: int, rng: Rng) -> NDArray[Any]:
    """For each point, which of `count` random ones is the nearest."""
    costs, nodes = PointCosts(points), np.arange(len(points))
    centres = rng.choice(nodes, _checked(count, len(nodes)), replace=False)
    blocks = np.array_split(nodes, 1 + len(nodes) * count // 2**20)
    groups = np.concatenate([costs.between(each[:, None], centres).argmin(1) for each in blocks])
    groups[centres] = np.arange(count)
    return groups


def _with_sets(text: str, groups: NDArray[Any]) -> str:
    text = text.replace("TYPE : TSP", "TYPE : GTSP").replace("TYPE : ATSP", "TYPE : AGTSP")
    return _with_groups(text, groups, "GTSP_SETS", "GTSP_SET_SECTION", first_id=1)


def _with_groups(text: str, groups: NDArray[Any], counter: str, section: str, first_id: int) -> str:
    ids = np.argsort(groups, kind="stable") + first_id
    members = np.split(ids, np.cumsum(np.bincount(groups))[:-1])
    rows = [" ".join(map(str, [label, *each, -1])) for label, each in enumerate(members, start=1)]
    text = text.replace("EDGE_WEIGHT_TYPE", f"{counter} : {len(rows)}\nEDGE_WEIGHT_TYPE")
    return "\n".join([text.removesuffix("\nEOF\n"), section, *rows, "EOF", ""])
