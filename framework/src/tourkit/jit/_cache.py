"""A disk cache of kernels that cannot go stale, and that notices damage.

A kernel's folder is named after a fingerprint of its module and of every module of kernels that it
draws on, so any change leads elsewhere. A file appears whole or not at all, and ends in a checksum,
since damaged machine code would crash the process.
"""

import hashlib
import json
import os
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import util
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import llvmlite

from tourkit._io.files import replacing
from tourkit._model.errors import InputError
from tourkit._model.lazy import lazily_imported, lazy_imports
from tourkit.jit._machine_code import MachineCode, host

with lazy_imports():
    import platformdirs

_FINGERPRINTS_KEPT = 8
_IDLE = ("NUMBA_CACHE_DIR", "NUMBA_NUM_THREADS")
"""The settings that change no code."""

packages_with_kernels: set[str] = set()


@cache
def cache_folder() -> Path | None:
    """Where kernels are kept: under `NUMBA_CACHE_DIR`, or else the user's cache folder."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if chosen and _is_writable(folder := Path(chosen) / "tourkit"):
        return folder
    folder = platformdirs.user_cache_path("tourkit", appauthor=False) / "kernels"
    return folder if _is_writable(folder) else None


def _is_writable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return True
    return False


def _drawn_on(module: ModuleType) -> Iterator[str]:
    """The modules whose kernels, structs and intrinsics a module can see."""
    for value in list(vars(module).values()):
        if isinstance(value, ModuleType):
            # Which lazy imports have happened differs from run to run, and no kernel sees them.
            name = "" if value.__name__ in lazily_imported(module) else value.__name__
        elif isinstance(value, type | FunctionType) or _is_compiled(value):
            name = value.__module__ or ""
        else:
            continue
        if _may_hold_kernels(name) and name in sys.modules:
            yield name


def _is_compiled(value: object) -> bool:
    return type(value).__module__.startswith(("tourkit.jit", "numba.")) and callable(value)


def _may_hold_kernels(name: str) -> bool:
    package = name.partition(".")[0]
    if package == "tourkit":
        return name.startswith("tourkit.jit") and name != __name__
    return package in packages_with_kernels


@cache
def _own_text(name: str) -> bytes:
    """A module's source, and the values of the constants that it has imported."""
    module = sys.modules[name]
    constants = sorted(
        (key, value)
        for key, value in vars(module).items()
        if key.isupper() and isinstance(value, int | float)
    )
    file = getattr(module, "__file__", None)
    return (Path(file).read_bytes() if file else b"") + repr(constants).encode()


@cache
def _foundation() -> bytes:
    """What every kernel depends on: how it is compiled and called, by what, and for what."""
    here, numba = Path(__file__).parent, util.find_spec("numba")
    files = [*sorted(here.glob("_numba/*.py")), here / "_machine_code.py", here / "_structs.py"]
    files += [Path(numba.origin).with_name("_version.py")] if numba and numba.origin else []
    settings = sorted(
        item for item in os.environ.items() if item[0].startswith("NUMBA_") and item[0] not in _IDLE
    )
    text = f"{llvmlite.__version__} {host()} {settings}".encode()
    return hashlib.sha256(b"".join(file.read_bytes() for file in files) + text).digest()


@cache
def fingerprint(name: str) -> str:
    """A hash that changes with any code that a module's kernels can reach."""
    reached, frontier = {name}, [name]
    while frontier:
        new = set(_drawn_on(sys.modules[frontier.pop()])) - reached
        reached |= new
        frontier += new
    text = _foundation() + b"".join(_own_text(each) for each in sorted(reached))
    return hashlib.sha256(text).hexdigest()[:16]


class Entry:
    """The place of a function's code for some kinds of argument, if it has one."""

    def __init__(self, function: Any, kinds: tuple[Any, ...]) -> None:
        self._path: Path | None = None
        module, folder = function.__module__, cache_folder()
        has_source = module in sys.modules and Path(function.__code__.co_filename).is_file()
        if folder is not None and has_source and not function.__closure__:
            layouts = [getattr(kind, "_layout", kind) for kind in kinds]
            key = function.__qualname__, function.__code__.co_firstlineno, layouts
            name = f"{function.__name__}-{hashlib.sha256(repr(key).encode()).hexdigest()[:16]}.nbc"
            self._path = folder / module / fingerprint(module) / name

    def read(self) -> MachineCode | None:
        """None if it is missing, or is not what was written under this name."""
        with suppress(OSError):
            content = b"" if self._path is None else self._path.read_bytes()
            if len(content) > 4 and self._checksum(content[:-4]) == content[-4:]:
                header, _, object_file = content[:-4].partition(b"\n")
                return MachineCode(object_file, *json.loads(header))
        return None

    def write(self, code: MachineCode) -> None:
        """A failure costs the next process a compilation, and this one nothing."""
        if self._path is None or not code.is_portable:
            return
        content = json.dumps(code[1:]).encode() + b"\n" + code.object_file
        with suppress(OSError, InputError):
            _make_room(self._path.parent)
            with replacing(self._path) as draft:
                draft.write_bytes(content + self._checksum(content))

    def _checksum(self, content: bytes) -> bytes:
        assert self._path is not None
        place = "/".join(self._path.parts[-3:]).encode()
        return zlib.crc32(content, zlib.crc32(place)).to_bytes(4)


def _make_room(folder: Path) -> None:
    if not folder.exists():
        folder.mkdir(parents=True, exist_ok=True)
        for outdated in sorted(folder.parent.iterdir(), key=os.path.getmtime)[:-_FINGERPRINTS_KEPT]:
            shutil.rmtree(outdated, ignore_errors=True)
