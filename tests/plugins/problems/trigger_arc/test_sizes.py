"""Instances that are large for their time, for a proof or for a file."""

import pytest

import tourkit
from tourkit_trigger_arc import generator

pytestmark = pytest.mark.filterwarnings("ignore:.*the time limit of 0 s ran out")


@pytest.fixture
def generated(cli, saved):
    return lambda nodes, how: saved(cli("generate", "trigger_arc", "-n", nodes, "-g", how).out)


@pytest.mark.parametrize("relations", [0, 2000])
def test_a_sparse_instance_has_a_tour_with_no_time_left(generated, relations):
    result = tourkit.solve(generated(600, f"sparse(relations={relations})"), time_limit=0)
    assert sorted(result.tour) == list(range(600))


def test_exact_gives_a_tour_where_a_proof_would_not_fit(generated):
    result = tourkit.solve(generated(320, "dense(relations=100)"), exact=True, time_limit=0)
    assert (result.status, result.bound) == ("feasible", None)


@pytest.mark.parametrize(
    ("nodes", "how", "advice"),
    [
        (10**5, "dense", "sparse"),
        (4000, "dense", "density"),
        (10**7, "sparse", "fewer"),
        (10**5, "sparse(degree=1000)", "degree"),
        (1300, "dense(relations=9000000)", "could not be read"),
    ],
)
def test_a_generator_refuses_a_file_too_large_to_read(cli, nodes, how, advice):
    outcome = cli("generate", "trigger_arc", "-n", nodes, "-g", how)
    assert (outcome.code, outcome.out) == (2, "")
    assert advice in outcome.err


@pytest.mark.parametrize("how", ["dense", "sparse"])
@pytest.mark.parametrize("nodes", [1, 2, 3, 60])
def test_the_default_relations_stay_within_the_size_of_a_file(generated, monkeypatch, nodes, how):
    monkeypatch.setattr(generator, "_MOST_BYTES", 100_000)
    file = generated(nodes, how)
    assert file.stat().st_size <= 100_000
    assert tourkit.read(file, "trigger_arc").size == nodes
