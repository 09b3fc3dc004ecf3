"""Too little time, and too large an instance."""

import numpy as np
import pytest

import tourkit
from support import having, random_matrix, random_points
from tourkit.plugin import Run
from tourkit_clustered import Clustered
from tourkit_clustered.search.stages import FirstTour

pytestmark = pytest.mark.filterwarnings("ignore:.*time limit")

KINDS = {
    "clustered": lambda nodes: {"clusters": nodes // 12},
    "generalized": lambda nodes: {"sets": nodes // 3},
    "sets in clusters": lambda nodes: {"sets": nodes // 3, "clusters": nodes // 12},
    "tabu": lambda nodes: {"sets": nodes // 3, "clusters": nodes % 5, "cluster_penalty": 900},
}


@pytest.mark.parametrize("ends", [{}, {"start": 4, "end": 5000}], ids=["tour", "path"])
@pytest.mark.parametrize("kind", KINDS)
def test_many_points_have_a_tour_with_no_time(kind, ends):
    problem = Clustered.from_points(random_points(10_000), **KINDS[kind](np.arange(10_000)))
    assert tourkit.solve(problem.with_ends(**ends), time_limit=0).status == "feasible"


@pytest.mark.parametrize("symmetric", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_a_matrix_that_lacks_most_arcs_has_a_tour_with_no_time(kind, symmetric):
    matrix = random_matrix(60, symmetric=symmetric)
    sparse = np.where(matrix > 600, matrix, np.inf)
    problem = Clustered.from_matrix(sparse, **KINDS[kind](np.arange(60)))
    assert tourkit.solve(problem, time_limit=0, threads=1).status == "feasible"


def test_the_search_for_a_first_tour_hears_ctrl_c():
    run, heard = Run(Clustered.from_points(random_points(5)), time_limit=0), []

    def apply(search):
        heard.append(search.should_stop)
        run.interrupt()
        heard.append(search.should_stop)

    run.execute(FirstTour(having(apply=apply), seconds=3600))
    assert heard == [False, True]


@pytest.mark.parametrize("pipeline", ["exact", "tabu_compact"])
def test_an_instance_too_large_to_prove_is_refused_with_advice(pipeline):
    problem = Clustered.from_points(random_points(200_000), sets=np.arange(200_000) // 5)
    with pytest.raises(tourkit.InputError, match=r"needs about .* GB.*leave out --exact"):
        tourkit.solve(problem, pipeline)
