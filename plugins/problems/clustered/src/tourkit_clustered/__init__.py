"""Clustered, tabu clustered and generalized tours, and their components."""

from tourkit_clustered.constructors import ClusterRoutes, FewestClusters, RandomInsertion
from tourkit_clustered.exact.formulations import Dfj, Mtz
from tourkit_clustered.exact.separators import Fan, Subtour
from tourkit_clustered.neighborhoods import BestNodes, InterCluster, IntraCluster, TabuSets, TwoOpt
from tourkit_clustered.perturbations import (
    CloseClusters,
    Reconnect,
    RemoveClusters,
    RemoveNear,
    RemoveStrings,
    RemoveWorst,
)
from tourkit_clustered.problem import Clustered
from tourkit_clustered.stages import PenalisedTsp, SetEax

__all__ = [
    "BestNodes",
    "CloseClusters",
    "ClusterRoutes",
    "Clustered",
    "Dfj",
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
