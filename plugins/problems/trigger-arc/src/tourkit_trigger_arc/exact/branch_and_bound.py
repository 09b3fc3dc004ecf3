"""Branch and bound over paths from the depot, depth first.

An arc can still cost what it does now, or what a trigger that may yet be driven would make it. The
least of those only rises along a path, so the duals of the assignment stay feasible.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from tourkit.jit import Floats, FloatTable, Ints, IntTable, Struct, kernel, step, zeros
from tourkit.linear import PROOF_TOLERANCE
from tourkit.plugin import Run
from tourkit_trigger_arc.exact.assignment import FREE, Assignment, assign, reduced
from tourkit_trigger_arc.layout import relation


class _Search(Struct):
    rest: Assignment
    limit: float
    depth: int = 0
    """It is -1 once the search is complete."""
    path: Ints
    spent: Floats
    now: FloatTable
    hope: IntTable
    """For each depth and arc: its present cost, and its cheapest relation that may yet apply."""
    trigger_tails: Ints
    trigger_heads: Ints
    new_costs: Floats
    """The relations of each target, cheapest first."""
    waiting: FloatTable
    """For each depth and node, a bound on going there next; `inf` once that has been tried."""
    entering: IntTable
    is_assigned: Ints
    nodes: int = 0
    has_found: bool = False


def prove(run: Run, most_steps: float = math.inf) -> None:
    problem: Any = run.problem
    if problem.size == 1:
        run.offer(problem.solution([0]))
    elif not _search(_new_search(problem, _limit(run)), most_steps, run):
        return
    if run.best is None:
        run.prove_infeasible("its arcs form no tour")
    else:
        run.offer_bound(run.best.cost)


def _search(search: _Search, steps_left: float, run: Run) -> bool:
    problem: Any = run.problem
    if (root := _bound(search, -1)) <= search.limit:
        run.offer_bound(root - PROOF_TOLERANCE * abs(root))
    for steps in run.batches():
        steps_left -= _explore(search, int(min(steps, steps_left)))
        if search.has_found:
            run.offer(problem.solution(search.path))
            search.limit, search.has_found = _limit(run), False
        if search.depth < 0 or steps_left == 0:
            break
    run.log(f"{search.nodes} paths bounded")
    return search.depth < 0


def _limit(run: Run) -> float:
    problem: Any = run.problem
    if run.best is None:
        return 1e300
    cost, decimals = run.best.cost, problem.network.decimals
    return cost - (PROOF_TOLERANCE * abs(cost) if decimals is None else 0.5 / 10**decimals)


def _new_search(problem: Any, limit: float) -> _Search:
    network, size = problem.network, problem.size
    order, arcs = np.lexsort((network.new_costs, network.targets)), len(network.costs)
    rest = Assignment(
        layout=problem.layout,
        costs=np.zeros(arcs),
        chosen=np.full((size, size), FREE),
        out_price=np.full((size, size), network.cheapest.min(initial=0)),
        in_price=np.zeros((size, size)),
        **zeros(size, "is_entered", "distance", "via", "waiting"),
    )
    return _Search(
        rest=rest,
        limit=limit,
        now=np.tile(network.costs, (size, 1)),
        hope=np.tile(network.first_relation[:-1].astype(np.int32), (size, 1)),
        trigger_tails=network.tails[network.triggers[order]],
        trigger_heads=network.heads[network.triggers[order]],
        new_costs=network.new_costs[order],
        **zeros((size, size), "waiting", "entering"),
        **zeros(size, "path", "spent", "is_assigned"),
    )


@kernel
def _explore(search: _Search, steps: int) -> int:
    """Take steps, the least bound first, or stop at a tour within the limit. Say how many."""
    rest, waiting = search.rest, search.waiting
    for taken in range(steps):
        depth, head = search.depth, 0
        if depth < 0 or search.has_found:
            return taken
        for node in range(1, len(waiting)):
            head = node if waiting[depth, node] < waiting[depth, head] else head
        if waiting[depth, head] > search.limit:
            rest.is_entered[search.path[depth]], search.depth = False, depth - 1
            continue
        waiting[depth, head], arc = math.inf, search.entering[depth, head]
        if head == 0:
            search.has_found = True
        else:
            search.depth, search.path[depth + 1], rest.is_entered[head] = depth + 1, head, True
            search.spent[depth + 1] = search.spent[depth] + search.now[depth, arc]
            _bound(search, arc)
    return steps


@kernel
def _bound(search: _Search, driven: int) -> float:
    """Bound the path that has just grown by an arc, and each node that could come next."""
    rest, layout, depth, size = search.rest, search.rest.layout, search.depth, len(search.path)
    last, above, bound = search.path[depth], max(depth - 1, 0), search.spent[depth]
    search.nodes += 1
    for node in range(size):
        search.waiting[depth, node], search.is_assigned[node] = math.inf, not _is_open(search, node)
        rest.in_price[depth, node] = rest.in_price[above, node]
        rest.out_price[depth, node] = rest.out_price[above, node]
        if _is_open(search, node):
            _revalue(search, node, driven)
    for node in range(size):
        if not search.is_assigned[node]:
            bound += _raise_price(search, node)
        bound += 0.0 if rest.is_entered[node] else rest.in_price[depth, node]
    if bound > search.limit:
        return math.inf
    for head in range(size):
        arc, rest.chosen[depth, head] = rest.chosen[above, head], FREE
        is_open = arc != FREE and not rest.is_entered[head] and _is_open(search, layout.tails[arc])
        if is_open and reduced(rest, depth, arc) <= 1e-13 * abs(bound):
            rest.chosen[depth, head], search.is_assigned[layout.tails[arc]] = arc, True
    for tail in range(size):
        if not search.is_assigned[tail]:
            bound += assign(rest, depth, tail, search.limit - bound)
            if bound == math.inf:
                return bound
    for arc in range(layout.first_arc[last], layout.first_arc[last + 1]):
        search.waiting[depth, layout.heads[arc]] = bound + reduced(rest, depth, arc)
        search.entering[depth, layout.heads[arc]] = arc
    return bound


@step
def _is_open(search: _Search, node: int) -> bool:
    """Whether the arc out of a node is yet to be chosen."""
    return node == search.path[search.depth] or (node != 0 and not search.rest.is_entered[node])


@step
def _revalue(search: _Search, tail: int, driven: int) -> None:
    """Find the least that each arc out of a node can still cost."""
    rest, layout, depth = search.rest, search.rest.layout, search.depth
    above, is_last = max(depth - 1, 0), tail == search.path[depth]
    for arc in range(layout.first_arc[tail], layout.first_arc[tail + 1]):
        head, rest.costs[arc] = layout.heads[arc], math.inf
        if rest.is_entered[head] or (head == 0 and is_last and depth < len(search.path) - 1):
            continue
        found = relation(layout, driven, arc) if driven >= 0 else -1
        cost = search.now[above, arc] if found < 0 else layout.new_costs[found]
        search.now[depth, arc], hope, stop = (
            cost,
            search.hope[above, arc],
            layout.first_relation[arc + 1],
        )
        while not is_last and hope < stop and search.new_costs[hope] < cost:
            if rest.is_entered[search.trigger_heads[hope]] or not _is_open(
                search, search.trigger_tails[hope]
            ):
                hope += 1
            else:
                cost = search.new_costs[hope]
        search.hope[depth, arc], rest.costs[arc] = hope, cost


@step
def _raise_price(search: _Search, tail: int) -> float:
    """Let a tail's dual be as high as its arcs allow, and give it."""
    rest, layout, least = search.rest, search.rest.layout, math.inf
    for arc in range(layout.first_arc[tail], layout.first_arc[tail + 1]):
        least = min(least, rest.costs[arc] - rest.in_price[search.depth, layout.heads[arc]])
    rest.out_price[search.depth, tail] = least
    return least
