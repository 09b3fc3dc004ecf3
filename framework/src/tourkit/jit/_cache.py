"""A disk cache of kernels that cannot go stale, and that notices damage.

Numba's own cache watches only a kernel's file. Here the folder is named after a fingerprint of the
kernel's module and of every module of kernels that it draws on, so any change leads elsewhere.
Each file ends in a checksum, since damaged machine code would crash the process.
"""

import hashlib
import io
import os
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import numba
from filelock import FileLock
from numba.core import caching
from platformdirs import user_cache_path

from tourkit._model.lazy import lazily_imported

_FINGERPRINTS_KEPT = 8
_FOUNDATION = ("_compiling.py", "_spans.py", "_structs.py")

packages_with_kernels: set[str] = set()


@cache
def cache_folder() -> Path | None:
    """Where kernels are kept: under `NUMBA_CACHE_DIR`, or else the user's cache folder."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if chosen and _is_writable(folder := Path(chosen) / "tourkit"):
        return folder
    folder = user_cache_path("tourkit", appauthor=False) / "kernels"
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
        elif isinstance(value, numba.core.dispatcher.Dispatcher | numba.extending._Intrinsic):
            name = value.__module__
        elif isinstance(value, type | FunctionType):
            name = value.__module__ or ""
        else:
            continue
        if _may_hold_kernels(name) and name in sys.modules:
            yield name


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
    """What every kernel depends on: how it is compiled, Numba, and Numba's settings."""
    sources = (Path(__file__).with_name(name).read_bytes() for name in _FOUNDATION)
    settings = f"{numba.__version__} {numba.config.BOUNDSCHECK} {numba.config.OPT!r}"
    return b"".join(sources) + settings.encode()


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


class _Locator:
    def __init__(self, function: Any) -> None:
        self._py_file = function.__code__.co_filename
        self._line = function.__code__.co_firstlineno
        self._folder = Path(cache_folder() or "", function.__module__)
        self._folder /= fingerprint(function.__module__)

    @classmethod
    def from_function(cls, function: Any, _file: str) -> "_Locator":
        return cls(function)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return str(self._line)

    def ensure_cache_path(self) -> None:
        if not self._folder.exists():
            self._folder.mkdir(parents=True, exist_ok=True)
            by_age = sorted(self._folder.parent.iterdir(), key=os.path.getmtime)
            for outdated in by_age[:-_FINGERPRINTS_KEPT]:
                shutil.rmtree(outdated, ignore_errors=True)


class _Storage(caching.CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = (_Locator,)


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(4)


def _verify(path: str) -> None:
    with suppress(FileNotFoundError):
        content = Path(path).read_bytes()
        if len(content) <= 4 or _checksum(content[:-4]) != content[-4:]:
            raise ValueError(f"{path} is damaged")


class _CheckedFiles(caching.IndexDataCacheFile):  # type: ignore[misc]
    """Numba's pickles, each with a checksum behind it. The code carries the key that it is for."""

    def save(self, key: Any, code: Any) -> None:
        super().save(key, (key, code))

    def load(self, key: Any) -> Any:
        stored_key, code = super().load(key) or (None, None)
        return code if stored_key == key else None

    def _load_index(self) -> Any:
        _verify(self._index_path)
        return super()._load_index()

    def _load_data(self, name: str) -> Any:
        _verify(self._data_path(name))
        return super()._load_data(name)

    @contextmanager
    def _open_for_write(self, path: str) -> Iterator[io.BytesIO]:
        yield (content := io.BytesIO())
        with super()._open_for_write(path) as file:
            file.write(content.getvalue() + _checksum(content.getvalue()))


class _DiskCache(caching.FunctionCache):  # type: ignore[misc]
    _impl_class = _Storage

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _CheckedFiles(self._cache_path, self._impl.filename_base, stamp)

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # A damaged file costs a compilation, not the run.
            shutil.rmtree(self.cache_path, ignore_errors=True)
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        # Without the lock, two first runs could give two signatures the same file.
        lock = FileLock(Path(self.cache_path).parents[1] / "lock", timeout=10)
        with suppress(OSError, ValueError), lock:
            super().save_overload(signature, compiled)


def cache_for(function: Any) -> Any:
    """The cache of a function, or one that keeps nothing if there is no place or no source."""
    if cache_folder() is None or not Path(function.__code__.co_filename).is_file():
        return caching.NullCache()
    return _DiskCache(function) if function.__module__ in sys.modules else caching.NullCache()
