"""loguru's logger, silent for tourkit until someone enables it.

loguru is slow to import, and only those who import it can ask for the log. So tourkit leaves the
import to them, and silences itself as that import ends, before they can enable anything.
"""

from __future__ import annotations

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

logger: Any = None
"""None for as long as nobody has imported loguru."""


def _silence(loguru: ModuleType) -> None:
    global logger
    loguru.logger.disable("tourkit")
    logger = loguru.logger


class _SilencingFinder:
    """Finds loguru where the other finders do, and adds a last step to its loading."""

    def find_spec(self, name: str, *where: Any) -> ModuleSpec | None:
        if name != "loguru":
            return None
        others = sys.meta_path[sys.meta_path.index(self) + 1 :]
        spec = next(filter(None, (finder.find_spec(name, *where) for finder in others)), None)
        if spec is not None:
            spec.loader = _SilencingLoader(spec.loader)  # type: ignore[assignment]
        return spec


class _SilencingLoader:
    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        _silence(module)


if sys.modules.get("loguru"):
    _silence(sys.modules["loguru"])
else:
    sys.meta_path.insert(0, _SilencingFinder())
