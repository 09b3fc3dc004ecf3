"""TSPLIB's own files, against the numbers that were published with them."""

import csv

import pytest

import tourkit


def optima(folder):
    with (folder / "known.csv").open() as file:
        return {row["file"]: int(row["cost"]) for row in csv.DictReader(file)}


@pytest.mark.parametrize("folder", ["tsplib", "atsp"])
def test_every_instance_is_read(folder, data):
    files = sorted((data / folder).glob("*.*tsp"))
    assert files
    for file in files:
        problem = tourkit.read(file)
        assert problem.size >= 14, file.name
        assert problem.costs.symmetric == (folder == "tsplib"), file.name


def test_every_optimal_tour_checks_at_its_optimum(data, cli):
    known, tours = optima(data / "tsplib"), sorted((data / "tsplib").glob("*.opt.tour"))
    assert tours
    for tour in tours:
        name = tour.name.replace(".opt.tour", ".tsp")
        verdict = cli("check", tour.with_name(name), tour, "--json").json
        assert (verdict["status"], verdict["cost"]) == ("feasible", known[name]), name


@pytest.mark.parametrize(
    ("name", "cost"), [("pcb442", 221440), ("gr666", 423710), ("att532", 309636)]
)
def test_the_tour_in_file_order_costs_what_tsplib_says(name, cost, data):
    problem = tourkit.read(data / "tsplib" / f"{name}.tsp")
    assert tourkit.solve(problem, initial=list(problem.ids), time_limit=0).cost == cost


@pytest.mark.parametrize(
    "file", ["tsplib/berlin52.tsp", "tsplib/gr96.tsp", "tsplib/gr48.tsp", "atsp/ftv33.atsp"]
)
def test_auto_reaches_the_optimum_of_small_instances(file, data):
    optimum = optima((data / file).parent)[(data / file).name]
    assert tourkit.solve(data / file, target=optimum, time_limit=60, threads=1).cost == optimum


def test_the_fixed_edge_of_linhp318_is_in_the_tour(data):
    tour = tourkit.solve(data / "tsplib" / "linhp318.tsp", "greedy | descent").tour
    assert 214 in (tour[1], tour[-1])
