"""Short tours, and proofs that they are shortest.

This module is all that a user needs. Authors of plugins also use `tourkit.plugin`, `tourkit.jit`
and `tourkit.testing`.
"""

from tourkit import _start  # noqa: F401  # isort: skip
from loguru import logger as _logger

from tourkit._io.reading import read
from tourkit._io.result import Result
from tourkit._model.errors import InputError, Interrupted, PipelineError, PluginError, TourkitError
from tourkit._model.version import __version__
from tourkit._running.solving import solve

__all__ = [
    "InputError",
    "Interrupted",
    "PipelineError",
    "PluginError",
    "Result",
    "TourkitError",
    "__version__",
    "read",
    "solve",
]

_logger.disable("tourkit")
