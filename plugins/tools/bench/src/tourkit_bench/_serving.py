"""The inside of a worker: pickled tasks come on standard input, and outcomes leave on a pipe."""

import gc
import os
import pickle
import select
import signal
import sys
from typing import IO

FORKS = sys.platform == "linux"
"""Elsewhere system libraries do not survive a fork, so a worker does one job and is replaced."""


def serve() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever a task reads or prints must not get mixed up with those two.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    while requests.peek(1):
        task, apart = pickle.load(requests)
        if apart and FORKS:
            _answer_in_a_fork(task, requests, replies)
        else:
            _answer(task, replies)
            gc.collect()


def _answer(task: bytes, replies: IO[bytes]) -> None:
    try:
        reply = pickle.dumps((True, pickle.loads(task)()))
    except Exception as error:
        reply = pickle.dumps((False, _portable(error)))
    sys.stdout.flush()
    try:
        pickle.dump(reply, replies)
        replies.flush()
    except BrokenPipeError:
        os._exit(1)  # No one is left to hear it.


def _portable(error: Exception) -> Exception:
    try:
        return pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")


def _answer_in_a_fork(task: bytes, requests: IO[bytes], replies: IO[bytes]) -> None:
    gc.freeze()  # Else the child's first collection would copy every page.
    watched, held = os.pipe()
    if (child := os.fork()) == 0:
        try:
            _answer(task, replies)
            os.write(held, b"answered")
        finally:
            os._exit(1)
    os.close(held)
    _end_if_orphaned(watched, requests)
    answered = os.read(watched, 1)
    os.close(watched)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if not answered:
        os._exit(128 - code if code < 0 else code)


def _end_if_orphaned(watched: int, requests: IO[bytes]) -> None:
    """Wait for the child. If whoever sent the task dies first, end the whole group."""
    events = select.poll()
    events.register(watched, select.POLLIN)
    events.register(requests, select.POLLHUP)
    if watched not in dict(events.poll()):
        os.killpg(0, signal.SIGKILL)
