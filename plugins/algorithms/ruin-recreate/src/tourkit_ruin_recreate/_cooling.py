"""One round: the compiled loop, and the roulette wheel that it draws operators from."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Floats, Struct, Walk, Walker, attempt_with, kernel, random_fraction, step
from tourkit.plugin import Run

if TYPE_CHECKING:
    from tourkit_ruin_recreate._stage import RuinRecreate

_RECORD, _BETTER, _WORSE = 5.0, 2.0, 1.0
"""What an operator scores for a step that is made."""
_SEGMENT = 100
"""The shares are renewed after this many steps for each operator."""
_EVEN_PART = 0.25
"""This part of the wheel is shared evenly, so that no operator dies out."""
_LAG = 0.05
"""A round that is this far behind the time limit cools by the clock."""


class Round(Struct):
    heat: float
    """The temperature, in mean edges."""
    factor: float
    """What each step leaves of it."""
    reaction: float
    shares: Floats
    merits: Floats
    """The running mean of each operator's score for one use."""
    scores: Floats
    uses: Floats
    total: float = 0.0
    """The sum of the walk's costs after each step."""


def new_round(kinds: int, heat: float, factor: float = 1.0, reaction: float = 0.0) -> Round:
    merits, scores, uses = np.zeros((3, kinds))
    return Round(
        heat=heat,
        factor=factor,
        reaction=reaction,
        shares=np.full(kinds, 1 / kinds),
        merits=merits,
        scores=scores,
        uses=uses,
    )


def walk_on(walk: Walk, round_: Round, last_step: int, until: int) -> bool:
    """Take a batch of steps, and say whether the last one was among them."""
    _walk(walk, round_, min(until, last_step))
    return walk.steps >= last_step


def cool(stage: RuinRecreate, walker: Walker, steps: float, run: Run) -> None:
    """Go from the first temperature to the last in so many steps, or in the time that is left."""
    walk, kinds, seconds = walker.walk, len(stage.operators), run.time_left
    last_step = math.ceil(min(steps, 2**62))
    fall = stage.end / stage.start
    round_ = new_round(kinds, stage.start, fall ** (1 / last_step), stage.reaction)

    def loop(until: int) -> bool:
        spent = 1 - run.time_left / seconds if 0 < seconds < math.inf else 0
        if spent > walk.steps / steps + _LAG:
            round_.heat = stage.start * fall**spent
        return walk_on(walk, round_, last_step, until)

    walker.drive(loop)


@kernel
def _walk(walk: Walk, round_: Round, until: int) -> None:
    kinds = len(round_.shares)
    while walk.steps < until and not walk.paused:
        kind, cost, best = _spin(round_, random_fraction(walk.random)), walk.cost, walk.best
        temperature = round_.heat * walk.mean_edge
        attempt_with(walk, kind, cost - temperature * math.log(random_fraction(walk.random)))
        round_.heat *= round_.factor
        round_.total += walk.cost
        round_.uses[kind] += 1
        if walk.cost != cost:
            score = _RECORD if walk.best < best else _BETTER if walk.cost < cost else _WORSE
            round_.scores[kind] += score
        if kinds > 1 and walk.steps % (_SEGMENT * kinds) == 0:
            _renew(round_)


@step
def _spin(round_: Round, mark: float) -> int:
    kind = 0
    while kind + 1 < len(round_.shares) and mark > round_.shares[kind]:
        mark, kind = mark - round_.shares[kind], kind + 1
    return kind


@step
def _renew(round_: Round) -> None:
    kinds, total = len(round_.shares), 0.0
    for kind in range(kinds):
        if round_.uses[kind] > 0:
            mean = round_.scores[kind] / round_.uses[kind]
            round_.merits[kind] += round_.reaction * (mean - round_.merits[kind])
        round_.scores[kind], round_.uses[kind] = 0.0, 0.0
        total += round_.merits[kind]
    for kind in range(kinds if total > 0 else 0):
        round_.shares[kind] = _EVEN_PART / kinds + (1 - _EVEN_PART) * round_.merits[kind] / total
