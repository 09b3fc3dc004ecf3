"""Small instances for a truck and its drone, and their optima by brute force."""

import math
from itertools import pairwise, permutations

import numpy as np
from hypothesis import strategies as st

from tourkit_drone import Drone


@st.composite
def instances(draw):
    """Many are infeasible. Costs may be zero, and the end may be the start."""
    rng, size = np.random.default_rng(draw(st.integers(0, 2**16))), draw(st.integers(1, 7))
    density = draw(st.sampled_from([0.5, 0.7, 1]))
    pairs = [pair for pair in permutations(range(size), 2) if rng.random() < density]
    most = draw(st.sampled_from([10, 10, 1]))
    arcs = {pair: (int(rng.integers(2 * most)), int(rng.integers(most))) for pair in pairs}
    rules = {
        "end": draw(st.sampled_from([0, 1][:size])),
        "drone_range": draw(st.sampled_from([0, 3, 9, math.inf])),
        "launch_from_start": draw(st.booleans()),
        "truck_only": draw(st.sets(st.integers(0, size - 1), max_size=2)),
    }
    return size, arcs, rules


def made(size, arcs, rules):
    rows = [(*pair, *costs) for pair, costs in arcs.items()]
    return Drone.from_arcs(rows, ids=range(size), start=0, **rules)


def optimum(size, arcs, rules):
    def fare(launch, customer):
        ways = [
            arcs.get(pair, (0, math.inf))[1] for pair in [(launch, customer), (customer, launch)]
        ]
        is_allowed = sum(ways) <= rules["drone_range"] and (launch or rules["launch_from_start"])
        return sum(ways) if is_allowed and customer not in rules["truck_only"] else math.inf

    def cost(path):
        driven = sum(arcs.get(pair, (math.inf,))[0] for pair in pairwise(path) if pair != (0, 0))
        flown = (min(fare(at, node) for at in path) for node in range(size) if node not in path)
        return driven + sum(flown)

    inner = [node for node in range(1, size) if node != rules["end"]]
    middles = (each for count in range(size) for each in permutations(inner, count))
    return min(cost((0, *middle, rules["end"])) for middle in middles)


def optimum_of_points(points, factor, drone_range=math.inf, **rules):
    """As arcs, of which the drone has only those that are in range."""
    arcs = {}
    for pair in permutations(range(len(points)), 2):
        length = math.dist(*points[list(pair)])
        arcs[pair] = length, factor * length if 2 * length <= drone_range else math.inf
    usual = {"end": 0, "drone_range": math.inf, "launch_from_start": True, "truck_only": ()}
    return optimum(len(points), arcs, usual | rules)
