"""Performance profiles. The package that draws them is optional, and is loaded only for this."""

from __future__ import annotations

import importlib
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tourkit import InputError
from tourkit_bench._records import Record
from tourkit_bench._scoring import Scorer


def prepare(path: Path) -> None:
    _plot().require_picture(path)


def draw(records: Sequence[Record], scorer: Scorer, path: Path) -> None:
    """Each instance and seed is one case. A run that misses the known value never solves it."""
    cases = sorted({(record.instance, record.seed) for record in records})
    seconds = {record.pipeline: dict.fromkeys(cases, math.inf) for record in records}
    for record in records:
        if record.known is not None:
            taken = scorer.reached(record)
        else:
            taken = None if record.cost_at(scorer.terms.deadline) is None else record.seconds
        if taken is not None:
            seconds[record.pipeline][record.instance, record.seed] = taken
    _plot().plot_profile({name: list(times.values()) for name, times in seconds.items()}, path)


def _plot() -> Any:
    try:
        return importlib.import_module("tourkit_plot")
    except ModuleNotFoundError:
        raise InputError('--profile needs the bundle plot: pip install "tourkit[plot]"') from None
