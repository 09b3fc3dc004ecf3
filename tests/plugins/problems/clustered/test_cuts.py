import pytest

import tourkit


@pytest.mark.parametrize(("name", "optimum"), [("11eil51", 174), ("14st70", 316)])
def test_the_cuts_leave_the_published_optimum_when_no_heuristic_has_found_it(data, name, optimum):
    result = tourkit.solve(data / f"gtsp/{name}.gtsp", "branch_and_cut", seed=2, threads=1)
    assert (result.status, result.cost) == ("optimal", optimum)
