"""Random numbers for kernels: SplitMix64, whose whole state is one word of a struct."""

import numpy as np

from tourkit.jit._kernels import step
from tourkit.jit._spans import Ints
from tourkit.jit._structs import Struct


class Random(Struct):
    """A stream of random numbers. Seed it with `Random(state=run.new_seed())`."""

    state: int


@step
def _bits(random: Random) -> np.uint64:
    """The next 64 bits of the stream."""
    # The sum has to be unsigned: the compiler takes it that a signed one never overflows.
    bits = np.uint64(random.state) + np.uint64(0x9E3779B97F4A7C15)
    random.state = np.int64(bits)  # type: ignore[assignment]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@step
def random_below(random: Random, limit: int) -> int:
    """An integer from 0 to `limit - 1`, for a limit below 2**31."""
    return (np.int64(_bits(random) >> np.uint64(32)) * limit) >> 32  # type: ignore[return-value]


@step
def random_fraction(random: Random) -> float:
    """A number between 0 and 1, never either."""
    return (np.int64(_bits(random) >> np.uint64(12)) + 0.5) * 2.0**-52


@step
def shuffle(random: Random, items: Ints, count: int) -> None:
    """Put the first `count` items in random order."""
    for last in range(count - 1, 0, -1):
        other = random_below(random, last + 1)
        items[last], items[other] = items[other], items[last]
