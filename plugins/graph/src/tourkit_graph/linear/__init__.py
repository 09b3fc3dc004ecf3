"""Linear models over the edges or arcs of a graph, and the cuts that serve them all.

Importing this loads NumPy, so do it lazily. The separators are declared in `tourkit_graph`.
"""

from tourkit_graph.linear._model import EdgeModel

__all__ = ["EdgeModel"]
