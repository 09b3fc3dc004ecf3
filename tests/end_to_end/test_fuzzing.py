"""Whatever is done to a file, it gives a problem that can be solved or an `InputError`."""

import gzip
import io
import json
import re
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support import ONE_WAY, RECTANGLE
from support.tables import PLACES, read, workbook


def npy(rows):
    np.save(file := io.BytesIO(), np.array(rows))
    return file.getvalue()


POINTS = RECTANGLE.removesuffix("EOF\n")
SAMPLES = {
    "tsplib points": POINTS + "FIXED_EDGES_SECTION\n1 2\n-1\nEOF\n",
    "tsplib matrix": ONE_WAY,
    "sets": POINTS + "GTSP_SETS : 2\nGTSP_SET_SECTION\n1 1 2 -1\n2 3 4 -1\n",
    "tabu clusters": "4 2 2\n1 0 0 1 1\n2 3 4 1 2\n3 3 0 2 1\n4 0 4 2 2\n",
    "partners": "5\n1 0 0\n2 1 0 0 4\n3 2 0 0 5\n4 5 0 1 2\n5 3 0 1 3\n-999\n",
    "tsppdlib": "NAME: a\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
    "EDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0\n0 0\n3 0 0\n4 0 5 0\n"
    "NODE_COORD_SECTION\n+0 0 0\n-0 0 0\n+1 3 0\n-1 0 4\nPRECEDENCE_SECTION\n+0 -0\n+1 -1\nEOF\n",
    "grubhub": "GRUBHUB: a\nDIMENSION: 3\n0 3 4\n0 0 5\n0 5 0\n",
    "drone": "nnodes narcs source target drone_limit type\n3 3 1 2 9 x\nnodename posx posy\n"
    "1 0 0\n2 1 0\n3 1 1\ntail head car_cost drone_cost\n1 2 5 9\n2 3 5 1\n3 2 5 1\n",
    "trigger arcs": "3 3 1\n0 0 1 1.5\n1 1 2 1\n2 2 0 9\n0 0 0 1 2 2 0 2\n",
    "places": PLACES,
    "angles": "name;lat;lon\na;47°22'30\"N;8,5 E\nb;23 33 S;46°37,5' W\n",
    "matrix": ",A,B,C\nA,0,1,\nB,inf,0,2\nC,3,4,0\n",
    "triangle": "5\n6 8\n7 9 4\n",
    "arcs": "from,to,cost\na,b,1\nb,c,2\nc,a,3\n",
    "drone arcs": "from,to,truck,drone\na,b,5,9\nb,a,5,1\n",
    "clusters": "x,y,cluster,set\n0,0,a,1\n3,4,a,2\n3,0,b,1\n0,4,b,3\n",
    "requests": "x,y,request,kind\n0,0,,\n5,0,A,pickup\n1,0,A,delivery\n",
    "geojson": json.dumps({"type": "MultiPoint", "coordinates": [[8, 47], [9, 46], [7, 45]]}),
    "records": json.dumps([{"name": "a", "x": 1, "y": 2}, {"name": "b", "x": 3, "y": 5}]),
    "gpx": '<gpx><wpt lat="1" lon="2"><name>a</name></wpt><wpt lat="3" lon="4"/></gpx>',
    "npy": npy([[0, 1, 2], [1, 0, 3], [2, 3, 0]]),
    "xlsx": workbook(stops=[["x", "y"], [0, 0], [3, 4]]),
    "gzip": gzip.compress(PLACES.encode(), mtime=0),
}
NUMBERS = [*"0123", "-1", "0.5", "99", "1e9", "1e15", "1e308", "1e-320", "nan", "inf", "9" * 20]
OTHERS = ["", *" \n\t,;:\"'[]{}<>-\0é", "null", "[]", "{}", "EOF", "x", "\ufeff"]


@st.composite
def spoilt(draw, sample):
    """With some words replaced, lines repeated or dropped, or the end cut off."""
    content = sample if isinstance(sample, bytes) else sample.encode()
    for _ in range(draw(st.integers(1, 3))):
        by_line = draw(st.integers(0, 3)) == 0
        parts = content.splitlines(True) if by_line else re.findall(rb"(?s)[\w.]+|.", content)
        at = draw(st.sampled_from(range(len(parts) or 1)))
        if by_line:
            parts[at:] = draw(
                st.sampled_from([[], parts[at + 1 :], parts[at : at + 1] + parts[at:]])
            )
        else:
            parts[at : at + 1] = [draw(st.sampled_from(NUMBERS + OTHERS)).encode()]
        content = b"".join(parts)
    return content


@pytest.mark.parametrize("name", SAMPLES)
def test_the_sample_itself_is_solved(name):
    assert tourkit.solve(read(SAMPLES[name]), threads=1).cost > 0


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=100)
@given(data=st.data())
def test_a_spoilt_file_is_refused_or_solved(name, data):
    try:
        problem = read(data.draw(spoilt(SAMPLES[name])))
        result = tourkit.solve(problem, time_limit=0.01, threads=1)
    except tourkit.InputError as error:
        assert "\n" not in str(error)  # noqa: PT017
    else:
        assert result.solution is None or not problem.evaluate(result.solution).violations


@given(st.binary(max_size=200) | st.text("0123456789 ,;.-\n\txy", max_size=60))
def test_anything_is_refused_or_has_nodes(content):
    with suppress(tourkit.InputError):
        assert read(content).size > 0
