"""The disk cache of kernels, in processes of their own."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import python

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
RACER = """
import sys, time
from pathlib import Path
import numpy as np
from tourkit.jit import kernel
@kernel
def halve(items):
    return items[0] / 2
kinds = [np.int8, np.int32, np.int64, np.float32, np.float64]
first = int(sys.argv[1])
Path(f"ready{first}").touch()
while len(list(Path().glob("ready*"))) < 2:
    time.sleep(0.001)
print({halve(np.array([5], kind)) for kind in kinds[first:] + kinds[:first]})
"""


@pytest.fixture
def answer(tmp_path):
    """The kernel's answer in a new process, and whether it had to be compiled."""
    (tmp_path / "caller.py").write_text(CALLER)
    (tmp_path / "callee.py").write_text(CALLEE)

    def ask(first="pass", **environment):
        usual = {"NUMBA_CACHE_DIR": tmp_path / "cache", "PYTHONDONTWRITEBYTECODE": 1}
        script = f"import callee, caller; {first}; print(caller.answer())"
        outcome = python("-c", script, cwd=tmp_path, env=usual | environment)
        return int(outcome.out), "compiling kernels" in outcome.err

    return ask


def test_the_cache_is_used_until_anything_that_a_kernel_reaches_changes(answer, tmp_path):
    assert [answer(), answer()] == [(10, True), (10, False)]
    (tmp_path / "callee.py").write_text(CALLEE.replace("10", "20"))
    assert answer() == (20, True)
    for stored in (tmp_path / "cache").rglob("*.nbc"):
        stored.write_bytes(b"damaged")
    assert answer() == (20, True)


def test_a_file_with_zeros_in_its_middle_is_compiled_again(answer, tmp_path):
    answer()
    (stored,) = (tmp_path / "cache").rglob("*.nbc")
    content = bytearray(stored.read_bytes())
    third = len(content) // 3
    content[third : third + 64] = bytes(64)
    stored.write_bytes(content)
    assert [answer(), answer()] == [(10, True), (10, False)]


def test_a_cached_kernel_runs_without_numba(answer):
    answer()
    assert answer("import sys; sys.modules['numba.core'] = None") == (10, False)


def test_one_kernels_code_under_anothers_name_is_not_run(answer, tmp_path):
    answer()
    (stale,) = (tmp_path / "cache").rglob("*.nbc")
    (tmp_path / "callee.py").write_text(CALLEE.replace("10", "20"))
    answer()
    (fresh,) = set((tmp_path / "cache").rglob("*.nbc")) - {stale}
    fresh.write_bytes(stale.read_bytes())
    assert answer() == (20, True)


def test_the_cache_does_not_depend_on_which_lazy_imports_have_happened(answer, tmp_path):
    lazy = "from tourkit.plugin import lazy_imports\nwith lazy_imports():\n    import spare\n"
    (tmp_path / "spare.py").write_text(CALLEE)
    (tmp_path / "callee.py").write_text(CALLEE + lazy)
    assert [answer(), answer("callee.spare.base")] == [(10, True), (10, False)]


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache is set as on Linux")
def test_nothing_is_written_beside_the_code(answer, tmp_path, tmp_path_factory):
    """So an install may be read-only. Permissions could not show it: they do not bind root."""
    home, before = tmp_path_factory.mktemp("home"), set(tmp_path.rglob("*"))
    outcomes = [answer(NUMBA_CACHE_DIR="", XDG_CACHE_HOME=home) for _ in range(2)]
    assert outcomes == [(10, True), (10, False)]
    assert list((home / "tourkit" / "kernels").rglob("*.nbc"))
    assert set(tmp_path.rglob("*")) == before


def test_it_runs_with_no_place_for_a_cache(answer, tmp_path):
    nowhere = tmp_path / "caller.py" / "inside a file"
    assert answer(NUMBA_CACHE_DIR=nowhere, XDG_CACHE_HOME=nowhere) == (10, True)


def test_two_first_runs_at_once_leave_a_sound_cache(tmp_path):
    """They store the same kernel for several types, in different orders."""

    def race(first):
        outcome = python("racer.py", first, cwd=tmp_path, env={"NUMBA_CACHE_DIR": tmp_path})
        return outcome.out, "compiling kernels" in outcome.err

    (tmp_path / "racer.py").write_text(RACER)
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(race, [0, 3])) == [("{2.5}\n", True)] * 2
    assert race(1) == ("{2.5}\n", False)
