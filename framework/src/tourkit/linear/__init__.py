"""Linear models as data, for formulations, separators and the stages that solve them.

Importing this loads NumPy, so do it lazily. A formulation needs `LinearModel`, and a separator
`Rows`. `Proof` and `Solver` are for the authors of back ends.
"""

from tourkit.linear._expressions import Expressions
from tourkit.linear._fit import unserved
from tourkit.linear._model import LinearModel, oversized
from tourkit.linear._proof import PROOF_TOLERANCE, Proof, Solver
from tourkit.linear._rows import Rows, Vector

Ledger = Proof
"""An older name."""

__all__ = [
    "PROOF_TOLERANCE",
    "Expressions",
    "Ledger",
    "LinearModel",
    "Proof",
    "Rows",
    "Solver",
    "Vector",
    "oversized",
    "unserved",
]
