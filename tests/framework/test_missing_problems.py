"""With only the TSP installed, a file for another problem names that problem's bundle."""

import re

import pytest

from tourkit._registry.entries import registry

TSPLIB = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\n"


@pytest.fixture
def bare(plug):
    """The fixture `plug` puts the entries back."""
    kept = "tourkit-tsp", "tourkit-formats", "tourkit-descent", "tourkit-core"
    registry().entries[:] = [entry for entry in registry().entries if entry.package in kept]


@pytest.mark.parametrize(
    ("text", "bundle"),
    [
        (f"TYPE: GTSP\nGTSP_SETS: 2\n{TSPLIB}GTSP_SET_SECTION\n1 1 -1\n2 2 3 -1\n", "clustered"),
        (f"TYPE: TSP\n{TSPLIB}CLUSTER_SECTION\n1 1 -1\n2 2 3 -1\n", "clustered"),
        ("3 1 2\n1 0 0 1 1\n2 3 0 1 2\n3 0 4 1 2\n", "clustered"),
        ("Name,X,Y,Cluster\na,0,0,1\nb,3,0,2\nc,0,4,1\n", "clustered"),
        (f"TYPE: TSP\n{TSPLIB}PRECEDENCE_SECTION\n2 3\n", "pickup-delivery"),
        ("GRUBHUB: lunch\nDIMENSION: 3\n0 1 2\n0 0 3\n0 3 0\n", "pickup-delivery"),
        ("3\n\n1 0 0\n2 3 0 0 3\n3 0 4 1 2\n-999\n", "pickup-delivery"),
        ("x,y,request,kind\n0,0,,\n3,0,1,pickup\n0,4,1,delivery\n", "pickup-delivery"),
        ("nnodes narcs source target drone_limit type\n2 1 1 2 9 own\nnodename posx\n", "drone"),
        ("from,to,truck,drone\nA,B,2,1\nB,A,2,1\n", "drone"),
        ("3 3 0\n0 0 1 1.5\n1 1 2 1.5\n2 2 0 1.5\n", "trigger-arc"),
    ],
    ids=lambda text: text[:16],
)
def test_a_file_names_the_one_bundle_that_reads_it(text, bundle, bare, cli, saved):
    outcome = cli("solve", saved(text, "given"), "-p", "random")
    assert re.findall(r"tourkit\[([\w-]+)\]", outcome.err) == [bundle]


def test_a_faulty_file_of_an_installed_problem_names_no_bundle(cli, saved):
    outcome = cli("solve", saved(f"TYPE: GTSP\nGTSP_SETS: 2\n{TSPLIB}"))
    assert outcome.code == 2
    assert "pip install" not in outcome.err
