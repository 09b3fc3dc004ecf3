import pytest

from tourkit.testing import cases, samples

PACKAGES = ["tourkit-core", "tourkit-descent", "tourkit-iterated-local-search", "tourkit-tsp"]


@pytest.mark.parametrize("case", [c for p in PACKAGES for c in cases(p, "tsp")], ids=str)
def test_components_obey_the_laws_of_their_kind(case):
    # A warm start takes about a second a run at any size, so those recipes get one instance.
    case.check(samples("tsp", 12)[:1] if "warm" in str(case) else None)
