"""Linear models as data, for formulations, separators and the stages that solve them.

Importing this loads NumPy, so do it lazily. A formulation needs `LinearModel`, and a separator
`Rows`. `Ledger` and `Solver` are for the authors of back ends.
"""

from tourkit.linear._expressions import Expressions
from tourkit.linear._ledger import Ledger, Solver
from tourkit.linear._model import LinearModel, oversized
from tourkit.linear._rows import Rows, Vector

__all__ = ["Expressions", "Ledger", "LinearModel", "Rows", "Solver", "Vector", "oversized"]
