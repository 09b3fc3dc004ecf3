"""A random route that a short walk has improved, at the least cost in set-up."""

from __future__ import annotations

import math
from functools import partial

from tourkit.plugin import Run, generic
from tourkit_pickup_delivery.construction.insertion import drive_out_missing_arcs, insert_jobs
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_pickup_delivery.search.insertion import new_insertion
from tourkit_pickup_delivery.search.route import clear
from tourkit_pickup_delivery.search.state import RouteState

_MOVES, _COOLING = "[remove_pairs(most=20)]", "metropolis(start=1, end=0.15)"
_NEIGHBORS = 8


def offer_route(problem: PickupDelivery, steps: float, run: Run) -> None:
    """A state takes about as long to set up as a small route to anneal, so it is used again."""
    spare = problem.stops.spare_states
    try:
        state = spare.pop()
    except IndexError:
        state = problem.state(None)
    _anneal(state, math.ceil(steps * state.stops.count), run)
    # That of a run which has stopped may lack stops, or its lists of near ones.
    if not run.should_stop:
        spare.append(state)


def _anneal(state: RouteState, steps: int, run: Run) -> None:
    """The outcome follows from the run's seed, whatever the state was used for before."""
    route, stops = state.route, state.stops
    insertion = state.workspace(_anneal, lambda: new_insertion(route, stops.near(run), _NEIGHBORS))
    clear(route)
    if not insert_jobs(insertion, run.rng.permutation(stops.precedences.jobs), run):
        run.state()  # Even with no time, a run gets a route.
        return
    state.keep()
    walk = partial(generic, "walk", run.problem, moves=_MOVES, accept=_COOLING, steps=steps)
    state.workspace((_anneal, steps), walk).improve(state, run, records=False)
    if not state.feasible:
        drive_out_missing_arcs(route, stops, run)
    run.offer(state.solution())
