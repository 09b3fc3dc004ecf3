"""Two problems on `tourkit_sequence`: a route with rules, and an order with no start or costs."""

from math import inf

import numpy as np
from attrs import frozen

from tourkit.jit import Floats, Struct, move
from tourkit.plugin import Evaluation
from tourkit_graph import PointCosts
from tourkit_sequence import RoundTrip, SequenceProblem
from tourkit_sequence.distances import Distances, distance
from tourkit_sequence.order import Order, hopeless, penalised, resume


class Times(Struct):
    distances: Distances
    opens: Floats
    closes: Floats


@move
def travel(times: Times, order: Order) -> float:
    length, late, clock = resume(order)
    for place in range(order.first, order.size + 1):
        node = order.nodes[place]
        leg = distance(times.distances, order.nodes[place - 1], node)
        length, clock = length + leg, max(clock + leg, times.opens[node])
        late, clock = late + max(0.0, clock - times.closes[node]), min(clock, times.closes[node])
        if hopeless(order, place, length, late, clock):
            return inf
    return penalised(order, length, late)


def planted_tour(size):
    return np.array([0, *1 + np.random.default_rng(0).permutation(size - 1)])


@frozen(eq=False, slots=False, repr=False)
class Timed(RoundTrip):
    """The TSP with time windows."""

    family = "timed"

    opens: np.ndarray
    closes: np.ndarray

    @classmethod
    def planted(cls, size, slack):
        """Windows around the times of a random tour."""
        costs = PointCosts(np.random.default_rng(size).integers(0, 100, (size, 2)), "rounded")
        tour, times = planted_tour(size), np.zeros(size)
        times[np.roll(tour, -1)] = costs.between(tour, np.roll(tour, -1)).cumsum()
        return cls(costs, "planted", range(size), times - slack, times + slack)

    def evaluate(self, solution):
        legs, clock, late = self.leg_costs(solution.tour), 0, []
        for node, leg in zip(np.roll(solution.tour, -1), legs, strict=True):
            clock = max(clock + leg, self.opens[node])
            late += [f"late at {node}"] * bool(clock > self.closes[node])
        return Evaluation(sum(legs), (*self.violations(solution.tour), *late))

    def compiled(self):
        return Times(distances=self.distances, opens=self.opens, closes=self.closes), travel


class Jobs(Struct):
    lengths: Floats
    due: Floats


@move
def tardiness(jobs: Jobs, order: Order) -> float:
    clock = total = 0.0
    for place in range(order.size):
        clock += jobs.lengths[order.nodes[place]]
        total += max(0.0, clock - jobs.due[order.nodes[place]])
    return total


class Tardiness(SequenceProblem):
    """Jobs on one machine, with the least total delay."""

    family = name = "tardiness"

    def __init__(self, size):
        rng, self.ids = np.random.default_rng(size), range(size)
        self.lengths, self.due = rng.integers(1, 30, size), rng.integers(0, 8 * size, size)

    def evaluate(self, solution):
        delays = self.lengths[solution.tour].cumsum() - self.due[solution.tour]
        return Evaluation(int(delays.clip(0).sum()), self.violations(solution.tour))

    def compiled(self):
        return Jobs(lengths=self.lengths, due=self.due), tardiness
