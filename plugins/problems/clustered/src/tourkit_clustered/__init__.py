"""Clustered, tabu clustered and generalized tours, and their components."""

from tourkit_clustered.construction.constructors import (
    ClusterRoutes,
    FewestClusters,
    RandomInsertion,
)
from tourkit_clustered.crossover.edge_assembly import EdgeAssembly, SetEax
from tourkit_clustered.exact.formulations import Dfj, Mtz
from tourkit_clustered.exact.separators import Fan, Subtour
from tourkit_clustered.problem import Clustered
from tourkit_clustered.search.neighborhoods import (
    BestNodes,
    InterCluster,
    IntraCluster,
    TabuSets,
    TwoOpt,
)
from tourkit_clustered.search.perturbations import (
    CloseClusters,
    Reconnect,
    RemoveClusters,
    RemoveNear,
    RemoveStrings,
    RemoveWorst,
)
from tourkit_clustered.search.stages import PenalisedTsp

__all__ = [
    "BestNodes",
    "CloseClusters",
    "ClusterRoutes",
    "Clustered",
    "Dfj",
    "EdgeAssembly",
    "Fan",
    "FewestClusters",
    "InterCluster",
    "IntraCluster",
    "Mtz",
    "PenalisedTsp",
    "RandomInsertion",
    "Reconnect",
    "RemoveClusters",
    "RemoveNear",
    "RemoveStrings",
    "RemoveWorst",
    "SetEax",
    "Subtour",
    "TabuSets",
    "TwoOpt",
]
