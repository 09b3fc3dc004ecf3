import pytest

from tourkit.testing import cases


@pytest.mark.parametrize("case", cases("tourkit-drone"), ids=str)
def test_components_obey_the_laws(case):
    case.check()
