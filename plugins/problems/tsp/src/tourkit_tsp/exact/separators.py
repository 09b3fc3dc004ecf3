"""The shared cuts, declared for this problem so that they are its default ones."""

import tourkit_graph as graph
from tourkit.plugin import component


@component("subtour", problems=["tsp"], source="Dantzig, Fulkerson and Johnson 1954")
class Subtour(graph.Subtour):
    """A tour enters and leaves every set of nodes. The search, by minimum cuts, is exact."""


@component("blossom", problems=["tsp"], source="Letchford, Reinelt and Theis 2008")
class Blossom(graph.Blossom):
    """A tour that uses an odd number of edges out of a set needs one more. The search is exact."""


@component("comb", problems=["tsp"], source="Grötschel and Padberg 1979")
class Comb(graph.Comb):
    """Blossoms whose teeth are sets of nodes, found by shrinking sets that are left just once."""
