"""The roulette wheel of adaptive large neighborhood search (Ropke and Pisinger 2006)."""

import numpy as np

from tourkit.jit import Floats, Random, Struct, Walk, random_fraction, step

_RECORD, _BETTER, _WORSE = 5.0, 2.0, 1.0
"""What a kind of move scores for a step that is made."""
_SEGMENT = 100
"""The shares are renewed after this many steps for each kind."""
_EVEN_PART = 0.25
"""This part of the wheel is shared evenly, so that no kind dies out."""


class Roulette(Struct):
    reaction: float
    """How far a weight moves towards a segment's mean score. At 0, the shares stay even."""
    shares: Floats
    weights: Floats
    scores: Floats
    uses: Floats


def new_roulette(kinds: int, reaction: float) -> Roulette:
    weights, scores, uses = np.zeros((3, kinds))
    return Roulette(
        reaction=reaction,
        shares=np.full(kinds, 1 / kinds),
        weights=weights,
        scores=scores,
        uses=uses,
    )


@step
def spin(roulette: Roulette, random: Random) -> int:
    """A kind of move, drawn by its share."""
    kinds = len(roulette.shares)
    kind, mark = 0, random_fraction(random)
    while kind + 1 < kinds and mark > roulette.shares[kind]:
        mark, kind = mark - roulette.shares[kind], kind + 1
    return kind


@step
def reward(roulette: Roulette, kind: int, walk: Walk, cost: float, best: float) -> None:
    """Score the step that the walk has just taken, from this cost and this best cost."""
    roulette.uses[kind] += 1
    if walk.cost != cost:
        score = _RECORD if walk.best < best else _BETTER if walk.cost < cost else _WORSE
        roulette.scores[kind] += score
    if walk.steps % (_SEGMENT * len(roulette.shares)) == 0:
        _renew(roulette)


@step
def _renew(roulette: Roulette) -> None:
    """End a segment: move each weight towards its mean score, and share the wheel out anew."""
    kinds, total = len(roulette.shares), 0.0
    for kind in range(kinds):
        if roulette.uses[kind] > 0:
            mean = roulette.scores[kind] / roulette.uses[kind]
            roulette.weights[kind] += roulette.reaction * (mean - roulette.weights[kind])
        roulette.scores[kind], roulette.uses[kind] = 0.0, 0.0
        total += roulette.weights[kind]
    for kind in range(kinds if total > 0 else 0):
        earned = roulette.weights[kind] / total
        roulette.shares[kind] = _EVEN_PART / kinds + (1 - _EVEN_PART) * earned
