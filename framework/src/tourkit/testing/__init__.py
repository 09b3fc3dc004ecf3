"""The laws of each kind of component, as functions that any test can call.

One test holds a whole package to them:

    @pytest.mark.parametrize("case", cases("my-plugin"), ids=str)
    def test_components_obey_the_laws(case):
        case.check()

`check` does the same for one component, which need not be installed, and for instances of your
own. Each `check_...` function holds one component to the laws of its kind on one instance.
"""

from tourkit._io.samples import samples
from tourkit.testing._cases import Case, cases, check
from tourkit.testing._crossing import check_crossover
from tourkit.testing._exact import check_formulation, check_separator
from tourkit.testing._law import BrokenLaw
from tourkit.testing._making import check_constructor, check_generator, check_stage
from tourkit.testing._reading import check_reader
from tourkit.testing._searching import (
    check_acceptance,
    check_moves,
    check_neighborhood,
    check_perturbation,
    check_state,
)

__all__ = [
    "BrokenLaw",
    "Case",
    "cases",
    "check",
    "check_acceptance",
    "check_constructor",
    "check_crossover",
    "check_formulation",
    "check_generator",
    "check_moves",
    "check_neighborhood",
    "check_perturbation",
    "check_reader",
    "check_separator",
    "check_stage",
    "check_state",
    "samples",
]
