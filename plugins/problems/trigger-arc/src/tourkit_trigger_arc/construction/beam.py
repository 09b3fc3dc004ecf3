"""One layer of a beam search after another: paths from the depot, all of one length.

What an arc costs depends only on the path before it, so a path's cost is exact. Its score adds an
estimate of the rest, from the `Guide`: a node that is running out of likely arcs is dear.
"""

import math

import numpy as np

from tourkit.jit import Floats, Ints, IntTable, Longs, SingleTable, Struct, kernel, step
from tourkit_trigger_arc.construction.guide import FAINTEST, Guide
from tourkit_trigger_arc.layout import Layout, relation

VISITED = -1.0


class Layer(Struct):
    count: int = 0
    scores: Floats
    keys: Longs
    """A hash of each path's set of nodes."""
    ways_in: SingleTable
    ways_out: SingleTable
    """For each path and node, the likelihood that is left on its arcs; or `VISITED`."""


class Beam(Struct):
    layout: Layout
    guide: Guide
    depth: int = 0
    """The arcs of each path in the present layer."""
    parents: IntTable
    arcs: IntTable
    """For each depth and path, the path that it extends and the arc by which it does."""
    trail: Ints
    signs: Longs
    seen: Longs
    memory: int
    """Paths with the same nodes and so many last arcs in common count as one."""

    offered: int = 0
    cutoff: float = math.inf
    offer_scores: Floats
    offer_parents: Ints
    offer_arcs: Ints


@step
def _last(beam: Beam, path: int) -> int:
    """The node at which a path of the present layer ends."""
    return beam.layout.heads[beam.arcs[beam.depth - 1, path]] if beam.depth > 0 else 0


@kernel
def extend(beam: Beam, layer: Layer, first: int) -> int:
    """Offer the extensions of the paths from `first` on while there is room. Say where it ended."""
    layout, guide, is_final = beam.layout, beam.guide, beam.depth == len(beam.trail) - 1
    for path in range(first, layer.count):
        if beam.offered + len(beam.trail) > len(beam.offer_arcs):
            return path
        last, known, ancestor = _last(beam, path), beam.depth, path
        staying, stranded = _leave(beam, layer, path, last)
        for arc in range(layout.first_arc[last], layout.first_arc[last + 1]):
            head = layout.heads[arc]
            is_open = (head == 0) == is_final and layer.ways_in[path, head] >= 0
            if not is_open or (stranded != -1 and stranded != head):
                continue
            score = layer.scores[path] - guide.potentials[arc]
            if not is_final:
                left = _enter(beam, layer, path, head)
                if left <= 0:
                    continue
                left /= max(layer.ways_in[path, head] - guide.shares[arc], FAINTEST / 2)
                score -= guide.weight * math.log(staying * left + 1e-300)
            if score + layout.cheapest[arc] >= beam.cutoff:
                continue
            cost = layout.costs[arc]
            for before in range(beam.depth - 1, -1, -1):
                if before < known:
                    beam.trail[before], known = beam.arcs[before, ancestor], before
                    ancestor = beam.parents[before, ancestor]
                found = relation(layout, beam.trail[before], arc)
                if found >= 0:
                    cost = layout.new_costs[found]
                    break
            if score + cost < beam.cutoff:
                beam.offer_scores[beam.offered] = score + cost
                beam.offer_parents[beam.offered], beam.offer_arcs[beam.offered] = path, arc
                beam.offered += 1
    return layer.count


@step
def _leave(beam: Beam, layer: Layer, path: int, last: int) -> tuple[float, int]:
    """What share of their ways in the others keep without `last`, and who would have none.

    That is -1 if no one, and -2 if several.
    """
    layout, kept, stranded = beam.layout, 1.0, -1
    for arc in range(layout.first_arc[last], layout.first_arc[last + 1]):
        ways = layer.ways_in[path, layout.heads[arc]]
        if ways >= 0:
            rest = ways - beam.guide.shares[arc]
            if rest < FAINTEST / 2:
                stranded = layout.heads[arc] if stranded == -1 else -2
            kept *= max(rest, FAINTEST / 2) / ways
    return kept, stranded


@step
def _enter(beam: Beam, layer: Layer, path: int, head: int) -> float:
    """What share of their ways out the others keep without `head`. It is 0 if one has none."""
    guide, kept = beam.guide, 1.0
    for at in range(guide.first_in[head], guide.first_in[head + 1]):
        ways = layer.ways_out[path, guide.tails_in[at]]
        if ways >= 0:
            if ways - guide.shares_in[at] < FAINTEST / 2:
                return 0.0
            kept *= 1 - guide.shares_in[at] / ways
    return kept / layer.ways_out[path, head]


@kernel
def admit(beam: Beam, layer: Layer, following: Layer) -> None:
    """Make a layer of the offers, best first: one for each set of nodes and last arcs."""
    layout, guide, count = beam.layout, beam.guide, 0
    for offer in range(beam.offered):
        path, arc = beam.offer_parents[offer], beam.offer_arcs[offer]
        last, head = layout.tails[arc], layout.heads[arc]
        key = layer.keys[path] ^ beam.signs[head]
        likeness, ancestor = key ^ (beam.signs[head] >> 1) ^ (beam.signs[last] >> 2), path
        for back in range(1, min(beam.memory, beam.depth + 1)):
            tail = layout.tails[beam.arcs[beam.depth - back, ancestor]]
            likeness ^= beam.signs[tail] >> (2 + back)
            ancestor = beam.parents[beam.depth - back, ancestor]
        slot = likeness & (len(beam.seen) - 1)
        if beam.seen[slot] == likeness or count == len(following.keys):
            continue
        beam.seen[slot] = likeness
        beam.parents[beam.depth, count], beam.arcs[beam.depth, count] = path, arc
        following.scores[count], following.keys[count] = beam.offer_scores[offer], key
        for node in range(len(beam.trail)):
            following.ways_in[count, node] = layer.ways_in[path, node]
        for node in range(len(beam.trail)):
            following.ways_out[count, node] = layer.ways_out[path, node]
        for each in range(layout.first_arc[last], layout.first_arc[last + 1]):
            following.ways_in[count, layout.heads[each]] -= guide.shares[each]
        for at in range(guide.first_in[head], guide.first_in[head + 1]):
            following.ways_out[count, guide.tails_in[at]] -= guide.shares_in[at]
        following.ways_in[count, head] = following.ways_out[count, head] = VISITED
        count += 1
    following.count = count
    beam.depth, beam.offered, beam.cutoff = beam.depth + 1, 0, math.inf


def new_layer(width: int, size: int) -> Layer:
    ways_in, ways_out = np.empty((2, width, size), np.float32)
    keys = np.zeros(width, np.int64)
    return Layer(scores=np.zeros(width), keys=keys, ways_in=ways_in, ways_out=ways_out)
