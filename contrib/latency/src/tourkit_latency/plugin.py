"""The problem, and where its instances come from."""

from itertools import accumulate
from typing import Any

from tourkit.plugin import Evaluation, Solution, component, lazy_imports, provides
from tourkit_sequence import RoundTrip, TableTripReader, TsplibTripReader, UniformPoints

with lazy_imports():
    from tourkit_latency import cost


class Latency(RoundTrip):
    """The round trip with the least sum of arrival times, the return to the start included."""

    family = "latency"

    def evaluate(self, solution: Solution) -> Evaluation:
        arrivals = accumulate(self.leg_costs(solution.tour))
        return Evaluation(sum(arrivals), self.violations(solution.tour))

    def compiled(self) -> tuple[Any, Any]:
        return self.distances, cost.latency


@component("tsplib", problems=["latency"])
class TsplibReader(TsplibTripReader):
    """A TSP or ATSP file, when `--problem` asks for latency."""

    problem = Latency


@component("table", problems=["latency"])
class TableReader(TableTripReader):
    """Stops, a matrix or arcs, when `--problem` asks for latency."""

    problem = Latency


@component("uniform", problems=["latency"])
class Uniform(UniformPoints):
    """Points spread evenly over a square."""


TOURKIT_API = 1

tourkit_problems = provides(Latency)
tourkit_readers = provides(TsplibReader, TableReader)
tourkit_generators = provides(Uniform)
