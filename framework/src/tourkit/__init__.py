"""Short tours, and proofs that they are shortest.

This module is all that a user needs. Authors of plugins also use `tourkit.plugin`, `tourkit.jit`
and `tourkit.testing`.
"""

from loguru import logger as _logger

from tourkit._errors import InputError, PipelineError, PluginError, TourkitError
from tourkit._reading import read
from tourkit._result import Result
from tourkit._solving import solve
from tourkit._version import __version__

__all__ = [
    "InputError",
    "PipelineError",
    "PluginError",
    "Result",
    "TourkitError",
    "__version__",
    "read",
    "solve",
]

_logger.disable("tourkit")
