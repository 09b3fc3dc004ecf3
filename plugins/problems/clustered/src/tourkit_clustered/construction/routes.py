"""The constructor of Silva Junior et al.: a cycle in each cluster, and then their union."""

from __future__ import annotations

from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from tourkit.jit import Floats, Ints, Longs, Random, Struct, kernel, random_below, step
from tourkit.plugin import Run, Solution
from tourkit_clustered.layout import Layout
from tourkit_clustered.search.ring import OUT, Ring, cluster_at, insert, new_ring, nodes_of
from tourkit_graph.kernels.weights import weight

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered

_plans: WeakKeyDictionary[Clustered, Plan] = WeakKeyDictionary()


class Plan(Struct):
    """What no chance affects. A cluster's `stops` lie from `first[c]` to `first[c + 1]`.

    It has one node for each set that it meets: the ends of its shortest edge, and then the others
    by their distance from that edge.
    """

    first: Ints
    stops: Ints


class Routes(Struct):
    layout: Layout
    ring: Ring
    random: Random
    alpha: float
    first: Ints
    stops: Ints
    """As in the plan. Each is replaced by the node that its cycle visits."""
    following: Ints
    """By node: the next on its cycle."""
    density: Floats
    """By cluster: the weight of its cycle for each stop."""
    queue: Ints
    path: Ints


def build(problem: Clustered, alpha: float, run: Run) -> Solution | None:
    if problem not in _plans and (made := _plan(problem, run)) is not None:
        _plans[problem] = made
    if (plan := _plans.get(problem)) is not None:
        layout = problem.layout
        routes = Routes(
            layout=layout,
            ring=new_ring(layout, plan.stops[:0]),
            random=Random(state=run.new_seed()),
            alpha=alpha,
            first=plan.first,
            stops=plan.stops.copy(),
            following=np.empty(problem.size, np.int32),
            density=np.zeros(layout.clusters),
            queue=np.empty(layout.clusters, np.int32),
            path=np.empty(layout.sets, np.int32),
        )
        if run.sweep(len(plan.stops), lambda first, stop: _grow(routes, first, stop)):
            routes.queue = np.argsort(routes.density, kind="stable")
            if run.sweep(layout.clusters, lambda first, stop: _join(routes, first, stop)):
                return problem.solution(problem.gathered(nodes_of(routes.ring)))
    return problem.state(None).solution()


def _plan(problem: Clustered, run: Run) -> Plan | None:
    layout, clusters, sets = problem.layout, problem.clusters, problem.sets
    partner, gap = np.arange(problem.size, dtype=np.int32), np.full(problem.size, 2**62)

    def find_partners(first: int, stop: int) -> None:
        _partners(layout, clusters.first, clusters.members, partner, gap, first, stop)

    if not run.sweep(problem.size, find_partners):
        return None
    tails = np.lexsort((gap, clusters.of))[clusters.first[:-1]]
    remoteness = problem.costs.between(tails[clusters.of], np.arange(problem.size)).astype(float)
    remoteness[partner[tails]] = remoteness[tails] = -np.inf
    order = sets.members[np.lexsort((remoteness[sets.members], clusters.of[sets.members]))]
    pairs = clusters.of[order].astype(np.int64) * len(sets) + sets.of[order]
    stops = order[np.sort(np.unique(pairs, return_index=True)[1])]
    return Plan(first=np.searchsorted(clusters.of[stops], range(len(clusters) + 1)), stops=stops)


@kernel
def _partners(
    layout: Layout, starts: Ints, members: Ints, partner: Ints, gap: Longs, first: int, stop: int
) -> None:
    """For each node, the nearest of its cluster that is in another set."""
    for node in range(first, stop):
        for at in range(starts[layout.cluster_of[node]], starts[layout.cluster_of[node] + 1]):
            distance = weight(layout.weights, node, members[at])
            if distance < gap[node] and layout.set_of[members[at]] != layout.set_of[node]:
                gap[node], partner[node] = distance, members[at]


@kernel
def _grow(routes: Routes, first: int, stop: int) -> None:
    """The first stage: add stops to the cycles, by cheapest insertion."""
    layout, stops, following = routes.layout, routes.stops, routes.following
    for at in range(first, stop):
        cluster = layout.cluster_of[stops[at]]
        begin, end = routes.first[cluster], routes.first[cluster + 1]
        node = _draw(routes, stops, at, end) if at > begin + 1 else stops[at]
        each, least, left = layout.set_of[node], 2**62, node
        following[node] = node
        for slot in range(layout.first[each], layout.first[each + 1]):
            member = layout.members[slot]
            competes = member == stops[at] or at > begin + 1
            for earlier in range(begin, at * (competes and layout.cluster_of[member] == cluster)):
                detour = _detour(layout, stops[earlier], member, member, following[stops[earlier]])
                if detour < least:
                    least, node, left = detour, member, stops[earlier]
        stops[at], following[node] = node, following[left]
        following[left] = node
        routes.density[cluster] += least / (end - begin) if at > begin else 0.0


@kernel
def _join(routes: Routes, first: int, stop: int) -> None:
    """The second stage: put each cycle, opened, between two clusters, either way round."""
    ring, layout, path = routes.ring, routes.layout, routes.path
    for turn in range(first, stop):
        count = _open(routes, _draw(routes, routes.queue, turn, layout.clusters))
        least, left, backwards, each = 2**62, ring.head, False, ring.head
        for _ in range(ring.size if count > 0 else 0):
            tail, head = ring.node[each], ring.node[ring.after[each]]
            if ring.visited == 1 or cluster_at(ring, each) != layout.cluster_of[head]:
                for turned in range(1 + layout.weights.symmetric):
                    entry, way_out = path[turned * (count - 1)], path[(1 - turned) * (count - 1)]
                    detour = _detour(layout, tail, entry, way_out, head)
                    if detour < least:
                        least, left, backwards = detour, each, turned == 1
            each = ring.after[each]
        for at in range(count):
            insert(ring, path[count - 1 - at if backwards else at], left)
            left = ring.head


@step
def _open(routes: Routes, cluster: int) -> int:
    """Make `path` of a cycle's sets that are not yet visited, less its longest edge. Count it."""
    layout, path, following = routes.layout, routes.path, routes.following
    if routes.first[cluster] == routes.first[cluster + 1]:
        return 0
    node, count = routes.stops[routes.first[cluster]], 0
    for _ in range(routes.first[cluster], routes.first[cluster + 1]):
        if routes.ring.node[layout.set_of[node]] == OUT:
            path[count], count = node, count + 1
        node = following[node]
    longest = -(2**62)
    for at in range(count):
        following[path[at]] = path[(at + 1) % count]
        if weight(layout.weights, path[at], following[path[at]]) > longest:
            longest, node = weight(layout.weights, path[at], following[path[at]]), path[at]
    for at in range(count):
        node = following[node]
        path[at] = node
    return count


@step
def _draw(routes: Routes, ranked: Ints, at: int, end: int) -> int:
    """Move one of the best `alpha` of the items from `at` to `end` to their front, and give it."""
    drawn = at + random_below(routes.random, max(1, int(routes.alpha * (end - at))))
    item = ranked[drawn]
    for place in range(drawn, at, -1):
        ranked[place] = ranked[place - 1]
    ranked[at] = item
    return item


@step
def _detour(layout: Layout, tail: int, entry: int, way_out: int, head: int) -> int:
    """What it adds to go from tail to head through a path, not counting the path's own arcs."""
    direct = 0 if tail == head else weight(layout.weights, tail, head)
    return weight(layout.weights, tail, entry) + weight(layout.weights, way_out, head) - direct
