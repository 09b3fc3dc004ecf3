import pytest

from tourkit.testing import cases

PACKAGES = ["tourkit-core", "tourkit-descent", "tourkit-iterated-local-search", "tourkit-tsp"]


@pytest.mark.parametrize("case", [c for p in PACKAGES for c in cases(p, "tsp")], ids=str)
def test_components_obey_the_laws_of_their_kind(case):
    case.check()
