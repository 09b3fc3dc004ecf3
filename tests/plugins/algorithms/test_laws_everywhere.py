"""The generic searches obey the laws of their kinds on every problem that they serve."""

import pytest

from tourkit.testing import cases, samples

PROBLEMS = ["tsp", "clustered", "pickup_delivery", "drone", "trigger_arc"]
PACKAGES = [
    "annealing",
    "descent",
    "eax",
    "grasp",
    "iterated-local-search",
    "late-acceptance",
    "lin-kernighan",
    "memetic",
    "ruin-recreate",
    "walk",
]


@pytest.mark.parametrize(
    ("case", "problem"),
    [
        pytest.param(case, problem, id=f"{case} on {problem}")
        for package in PACKAGES
        for case in cases(f"tourkit-{package}")
        for problem in case.problems
        if problem in PROBLEMS
    ],
)
def test_a_generic_component_obeys_the_laws(case, problem):
    case.check(samples(problem, 7)[:2])
