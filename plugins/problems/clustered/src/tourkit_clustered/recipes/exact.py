"""The quickest proof that we have."""

from tourkit.plugin import Budget, component
from tourkit_clustered.problem import Clustered


@component("exact", problems=["clustered"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal tour, then generalized subtour cuts and cluster rows."""

    def expand(self, problem: Clustered, budget: Budget) -> str:
        return "auto | branch_and_cut"
