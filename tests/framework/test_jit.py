import pickle

import numpy as np
import pytest

from tourkit._model import clock
from tourkit.jit import (
    CompiledMoves,
    Floats,
    Ints,
    Longs,
    Random,
    Struct,
    kernel,
    move,
    random_below,
    random_fraction,
)


class Tally(Struct):
    items: Ints
    total: int = 0
    mean: float = 0.0
    done: bool = False


@kernel
def add_up(tally: Tally) -> None:
    for index in range(len(tally.items)):
        tally.total += tally.items[index]
        tally.items[index] = 0
    tally.mean, tally.done = tally.total / len(tally.items), True


@kernel
def draw(random: Random, dice: Longs, fractions: Floats) -> None:
    for index in range(len(dice)):
        dice[index], fractions[index] = random_below(random, 6), random_fraction(random)


@kernel
def throw_four(random: Random) -> int:
    two = random_below(random, 6) + random_below(random, 6)
    return two + random_below(random, 6) + random_below(random, 6)


def test_python_and_kernels_share_a_struct():
    tally = Tally(items=np.full(4, 2**31 - 1, np.int32))
    copy = pickle.loads(pickle.dumps(tally))
    add_up(tally)
    assert (tally.total, tally.mean, tally.done) == (4 * (2**31 - 1), 2**31 - 1, True)
    assert (tally.items.any(), copy.items.all()) == (False, True)


def test_a_struct_needs_its_fields():
    with pytest.raises(TypeError, match="items"):
        Tally(total=1)


def test_random_numbers_are_splitmix64s():
    """From the state 0, its first two outputs are 0xE220A8397B1DCDAF and 0x6E789E6AA1B965F4."""
    dice, fractions = np.empty(6000, np.int64), np.empty(6000)
    draw(Random(state=0), dice, fractions)
    assert dice[0] == 6 * 0xE220A8397B1DCDAF >> 64
    assert fractions[0] == pytest.approx(0x6E789E6AA1B965F4 / 2**64, abs=1e-15)
    assert np.bincount(dice).tolist() == pytest.approx([1000] * 6, abs=100)


def test_draws_in_a_row_may_wrap_the_state_around():
    random = Random(state=1)
    assert 0 <= throw_four(random) <= 20
    assert random.state % 2**64 == (1 + 4 * 0x9E3779B97F4A7C15) % 2**64


def test_compiling_stops_the_clock():
    @kernel
    def fresh(items: Floats) -> float:
        return items[0]

    before = clock._lost
    assert fresh(np.ones(1)) == 1
    assert clock._lost > before


@kernel
def corner(table, scale=2, negate=False):
    if len(table) == 0:
        raise ValueError("it is empty")
    return (-scale if negate else scale) * table[len(table) - 1, 1], len(table), negate


@pytest.mark.parametrize(
    "table",
    [
        np.arange(12.0).reshape(4, 3),
        np.arange(12, dtype=np.int32).reshape(3, 4).T[::-2],
        np.broadcast_to(np.float32(1.5), (2, 2)),
    ],
    ids=["plain", "strided", "read-only"],
)
def test_a_kernel_takes_any_array_and_keywords_and_gives_a_tuple(table):
    assert corner(table) == (2 * table[-1, 1], len(table), False)
    assert corner(table, negate=np.True_) == (-2 * table[-1, 1], len(table), True)


def test_a_kernel_raises_what_its_code_raises():
    with pytest.raises(ValueError, match="it is empty"):
        corner(np.zeros((0, 2)))


def test_what_is_no_number_or_array_goes_through_numba():
    @kernel
    def first_of(pair):
        return pair[0] if pair[1] else None

    assert (first_of((7, True)), first_of((7, False))) == (7, None)


def test_kernels_and_numbas_own_functions_call_each_other():
    import numba

    @numba.njit
    def thrown(random):
        return random_below(random, 6)

    @kernel
    def twice(random):
        return 2 * thrown(random)

    assert (thrown(Random(state=0)), twice(Random(state=0))) == (5, 10)


@move
def failing(tally: Tally, threshold: float) -> float:
    raise IndexError("past the end")


@move
def idle(tally: Tally) -> None:
    pass


def test_an_exception_in_a_compiled_move_reaches_python():
    with pytest.raises(IndexError, match="past the end"):
        CompiledMoves(Tally(items=[]), failing, idle, idle).propose(0)
