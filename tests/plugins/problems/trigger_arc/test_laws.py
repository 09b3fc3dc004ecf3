import pytest

from tourkit._io.samples import samples
from tourkit.testing import cases

SOLVING_MODELS = ("cerrone_ilp", "trigger_lagrangian", "lp_annealing", "relation_fixing")


@pytest.mark.parametrize("case", cases("tourkit-trigger-arc"), ids=str)
def test_components_obey_the_laws(case):
    """The paper's model takes a solver many seconds at the usual twelve nodes."""
    case.check(samples("trigger_arc", 5) if str(case).endswith(SOLVING_MODELS) else None)
