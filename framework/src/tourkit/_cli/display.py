"""A run for people to read: a line of progress while it lasts, and a summary after it."""

from __future__ import annotations

import shutil
import threading
from typing import Any

from tourkit._cli.options import one_line
from tourkit._io.result import Result
from tourkit._model.component import declaration
from tourkit._running.run import Run

_WIDTH = 100
_UNSEEN_SECONDS = 0.25
"""A shorter run shows no progress, and so does not wait for Rich to load."""


def number(value: float) -> str:
    return str(value) if isinstance(value, int) else f"{value:.10g}"


def _bound(cost: float | None, bound: float) -> str:
    gap = f" (gap {(cost - bound) / abs(cost):.3%})" if cost and cost > bound else ""
    return number(bound) + gap


def _sequence(items: list[Any]) -> str:
    """As many as fit on a line, from both ends."""
    width = min(_WIDTH, shutil.get_terminal_size((_WIDTH, 0)).columns)
    words = [_word(item) for item in (items if len(items) < 60 else items[:57] + items[-3:])]
    gap = " > " if any(isinstance(item, str) for item in items[:60]) else " "
    if (len(items) < 60 and len(gap.join(words)) <= width - 10) or len(items) < 5:
        return gap.join(words)
    start, end = words[:-3], words[-3:]
    while len(start) > 1 and len(gap.join(start + end)) > width - 48:
        start.pop()
    return gap.join([*start, "...", *end]) + "  (-o or --json gives it all)"


def _word(item: object) -> str:
    if isinstance(item, float):
        return number(item)
    item = list(item.values()) if isinstance(item, dict) else item
    return f"[{', '.join(map(_word, item))}]" if isinstance(item, list | tuple) else str(item)


def summary(result: Result) -> str:
    problem = result.problem
    rows = {"instance": f"{problem.name} ({problem.family}: {problem.remarks})"}
    if problem.origin is not None and problem.origin.notes:
        rows["read as"] = "; ".join(problem.origin.notes)
    rows["status"] = result.status + (f": {result.reason}" if result.reason else "")
    if result.cost is not None:
        rows["cost"] = number(result.cost)
    if result.bound is not None:
        rows["bound"] = _bound(result.cost, result.bound)
    for name, value in (problem.export(result.solution) if result.solution else {}).items():
        rows[name] = _sequence(value) if isinstance(value, list) else _word(value)
    rows |= {"seconds": f"{result.seconds:.2f}", "pipeline": result.pipeline}
    return "\n".join(f"{name:<9} {one_line(value)}" for name, value in rows.items())


class LiveProgress:
    """An observer that keeps one line on standard error up to date, unless the run ends at once."""

    def __init__(self) -> None:
        self._run: Run | None = None
        self._stage = "starting"
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def __enter__(self) -> LiveProgress:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        self._thread.join()

    def __call__(self, run: Run, event: str, subject: object) -> None:
        self._run = run
        if event == "stage_start":
            self._stage = (
                declaration(subject).name if hasattr(subject, "__tourkit__") else "running"
            )

    def _show(self) -> None:
        if self._ended.wait(_UNSEEN_SECONDS):
            return
        # A lazy import would stop the clock, while the search goes on.
        from rich import console, live, spinner, text

        dots = spinner.Spinner("dots")

        def line() -> spinner.Spinner:
            dots.update(text=text.Text(self._line()))
            return dots

        with live.Live(
            console=console.Console(stderr=True),
            get_renderable=line,
            refresh_per_second=8,
            transient=True,
            redirect_stdout=False,
        ):
            self._ended.wait()

    def _line(self) -> str:
        parts = [self._stage]
        if (run := self._run) is not None:
            cost = None if run.best is None else run.best.cost
            parts.append(f"{run.elapsed:.1f} s")
            parts += [] if cost is None else [f"cost {number(cost)}"]
            parts += [] if run.bound is None else [f"bound {_bound(cost, run.bound)}"]
        return "   ".join([*parts, "(Ctrl-C keeps the best)"])
