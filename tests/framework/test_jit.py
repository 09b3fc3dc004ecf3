import pickle

import numpy as np
import pytest

from support import python
from tourkit import _clock
from tourkit.jit import Floats, Ints, Longs, Random, Struct, kernel, random_below, random_fraction

CALLEE = """
from tourkit.jit import step
FACTOR = 1
@step
def base():
    return 10
"""
CALLER = """
from callee import FACTOR, base
from tourkit.jit import kernel
@kernel
def answer():
    return FACTOR * base()
"""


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


def test_the_cache_is_used_until_anything_that_a_kernel_reaches_changes(tmp_path):
    def answer():
        """The kernel's answer in a new process, and whether it had to be compiled."""
        environment = {"NUMBA_CACHE_DIR": tmp_path / "cache", "PYTHONDONTWRITEBYTECODE": 1}
        outcome = python(
            "-c", "import caller; print(caller.answer())", cwd=tmp_path, env=environment
        )
        return int(outcome.out), "compiling kernels" in outcome.err

    (tmp_path / "caller.py").write_text(CALLER)
    (tmp_path / "callee.py").write_text(CALLEE)
    assert [answer(), answer()] == [(10, True), (10, False)]
    (tmp_path / "callee.py").write_text(CALLEE.replace("10", "20"))
    assert answer() == (20, True)
    for stored in (tmp_path / "cache").rglob("*.nb?"):
        stored.write_bytes(b"damaged")
    assert answer() == (20, True)


def test_the_cache_does_not_depend_on_which_lazy_imports_have_happened(tmp_path):
    lazy = "from tourkit.plugin import lazy_imports\nwith lazy_imports():\n    import spare\n"
    (tmp_path / "spare.py").write_text(CALLEE)
    (tmp_path / "callee.py").write_text(CALLEE + lazy)
    (tmp_path / "caller.py").write_text(CALLER)
    for first, compiles in [("pass", True), ("callee.spare.base", False)]:
        script = f"import callee, caller; {first}; caller.answer()"
        outcome = python("-c", script, cwd=tmp_path, env={"NUMBA_CACHE_DIR": tmp_path / "cache"})
        assert (outcome.code, "compiling kernels" in outcome.err) == (0, compiles)


def test_compiling_stops_the_clock():
    @kernel
    def fresh(items: Floats) -> float:
        return items[0]

    before = _clock._lost
    assert fresh(np.ones(1)) == 1
    assert _clock._lost > before
