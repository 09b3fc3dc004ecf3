"""A quick run of every component on every problem, for the pass with `NUMBA_BOUNDSCHECK=1`.

An index out of bounds then raises, and the run ends in a `PluginError`.
"""

import os
from contextlib import suppress

import numpy as np
import pytest

import tourkit
from tourkit._registry.entries import registry
from tourkit.jit import Ints, Struct, kernel
from tourkit.testing import samples

pytestmark = [
    pytest.mark.bounds,
    pytest.mark.skipif(os.environ.get("NUMBA_BOUNDSCHECK") != "1", reason="bounds go unchecked"),
    pytest.mark.filterwarnings("ignore:.*time limit"),
]
USES = {
    "recipe": ["{}"],
    "stage": ["default | {}"],
    "constructor": ["{}"],
    "neighborhood": ["default | {}", "walk([{}], steps=300)"],
    "perturbation": ["iterated_local_search(kick={})", "ruin_recreate([{}])"],
    "crossover": ["memetic(crossover={}, population=3)"],
    "separator": ["default | branch_and_cut(separators=[{}])"],
}
WITHOUT_KERNELS = {"cp_sat", "fast_tsp", "lkh", "milp", "ortools", "pyvrp"}


class Row(Struct):
    items: Ints


@kernel
def past_the_end(row):
    return row.items[len(row.items)]


def test_bounds_are_checked():
    with pytest.raises(IndexError):
        past_the_end(Row(items=np.zeros(3)))


@pytest.mark.parametrize("problem", [entry.name for entry in registry().all("problem")])
def test_no_kernel_passes_the_end_of_an_array(problem):
    instances = [*samples(problem, 5)[:1], *samples(problem, 24)]
    pipelines = {
        use.format(entry.name): None
        for kind, uses in USES.items()
        for entry in registry().all(kind, problem)
        for use in uses
        if entry.name not in WITHOUT_KERNELS
    }
    solved = 0
    for pipeline in pipelines:
        for instance in instances:
            with suppress(tourkit.PipelineError):
                solved += bool(tourkit.solve(instance, pipeline, time_limit=0.04, threads=1).tour)
    assert solved > len(pipelines)
