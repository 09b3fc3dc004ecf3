"""Short tours, and proofs that they are shortest.

This module is all that a user needs. Authors of plugins also use `tourkit.plugin`, `tourkit.jit`
and `tourkit.testing`.
"""

from tourkit import _start  # noqa: F401  # isort: skip
import typing as _typing

from tourkit._io.reading import read
from tourkit._io.result import Result
from tourkit._model.errors import InputError, Interrupted, PipelineError, PluginError, TourkitError
from tourkit._model.version import __version__
from tourkit._running.solving import solve

if _typing.TYPE_CHECKING:
    from tourkit._running.many.solving import solve_many
else:

    def __getattr__(name):
        """Only those who solve many problems wait for the modules that run processes."""
        if name != "solve_many":
            raise AttributeError(f"module 'tourkit' has no attribute {name!r}")
        from tourkit._running.many.solving import solve_many

        return solve_many

    def __dir__():
        return sorted({*globals(), *__all__})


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
    "solve_many",
]
