"""Ctrl-C while the program `tourkit` starts ends it without a word.

An exception would break into an import, which shows a traceback or passes for a plugin's fault. The
package imports this first. Where tourkit is a library, it does nothing.
"""

import os
import signal
import sys


def _is_the_program() -> bool:
    name = next(iter(sys.argv), "")
    if name == "-m":  # Python has yet to put the module's path in its place.
        return sys.orig_argv[-len(sys.argv)] == "tourkit"
    return os.path.basename(name) in ("tourkit", "tourkit.exe")  # noqa: PTH119


def _leave(*_: object) -> None:
    os._exit(130)


def finish() -> None:
    """From now on there is work to save or to clean up, so Ctrl-C is an exception again."""
    if signal.getsignal(signal.SIGINT) is _leave:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if _is_the_program() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _leave)
