"""What all pictures share: their style, their text and their way to a file."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from weakref import WeakSet

from tourkit import InputError, Result
from tourkit.plugin import lazy_imports, replacing, require_writable

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

    Target = str | os.PathLike[str] | Axes | None

with lazy_imports():
    from matplotlib import axes as matplotlib_axes
    from matplotlib import figure, pyplot, style

# Okabe and Ito's colours, which stay apart for colour-blind readers, and three more.
COLOURS = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"),
    *("#56b4e9", "#6a3d9a", "#8c6d31", "#7f9a1e"),
)

_SUFFIXES = (".png", ".svg", ".pdf")
_STYLE: dict[Any, Any] = {
    "agg.path.chunksize": 2000,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "grid.color": "#e8e8e8",
    "svg.fonttype": "none",
    "text.parse_math": False,
}
_OWN: WeakSet[Axes] = WeakSet()
"""The axes that are being drawn on and have their figure to themselves."""


def require_picture(path: str | os.PathLike[str]) -> None:
    """Raise `InputError` now if no picture could be written there later."""
    if Path(path).suffix.lower() not in _SUFFIXES:
        cause = f"the suffix chooses the format, and must be one of {', '.join(_SUFFIXES)}"
        raise InputError(cause, os.fspath(path))
    require_writable(Path(path))


@contextmanager
def picture(
    path: Target, ax: Axes | None, inches: tuple[float, float] = (8, 4.8), dpi: int = 150
) -> Iterator[Axes]:
    """Axes to draw on. If there is a path, their figure replaces it once the block has succeeded.

    A path alone involves no window. With neither a path nor axes, the figure is one of pyplot's.
    """
    if isinstance(path, matplotlib_axes.Axes):
        path, ax = None, path
    if path is not None:
        require_picture(path)
    is_file = path is not None and ax is None
    look: list[Any] = ["default", _STYLE] if is_file else [_STYLE]
    with style.context(look), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        if ax is None:
            new = partial(figure.Figure, dpi=dpi) if is_file else pyplot.figure
            ax = new(figsize=inches, layout="constrained").add_subplot()
            _OWN.add(ax)
        yield ax
        sheet: Any = ax.figure.figure
        if is_file:
            # Lay it out without drawing, or else saving would draw a million lines twice.
            sheet.get_layout_engine().execute(sheet)
            sheet.set_layout_engine(None)
        if path is not None:
            form = Path(path).suffix[1:].lower()
            quick: dict[str, Any] = {"pil_kwargs": {"compress_level": 2}} if form == "png" else {}
            with replacing(Path(path)) as draft:
                sheet.savefig(draft, format=form, **quick)
    _OWN.discard(ax)


def heading(axes: Axes, text: str) -> None:
    """Above a figure of our own, and else above the axes alone."""
    if axes in _OWN:
        axes.figure.suptitle(text, x=0.02, ha="left", size=11)
    else:
        axes.set_title(text, parse_math=False)


def legend(axes: Axes, entries: Sequence[tuple[Artist, str]], columns: int) -> None:
    """A key below a figure of our own, where it hides nothing, and else within the axes."""
    if not entries:
        return
    handles, names = zip(*entries, strict=True)
    labels = [caption(name, 90 // min(columns, len(names))) for name in names]
    if axes in _OWN:
        axes.figure.legend(handles, labels, loc="outside lower left", ncols=columns, frameon=False)
    else:
        axes.legend(handles, labels, fontsize="small")


def caption(text: object, most: int) -> str:
    """Any name, on one line of bounded length."""
    line = "".join(letter if letter.isprintable() else " " for letter in str(text))
    return line if len(line) <= most else line[: most - 1] + "…"


def headline(result: Result) -> str:
    facts = [f"{result.problem.size - result.problem.hubs:,} nodes"]
    if result.cost is not None:
        facts.append(f"cost {result.cost:,.10g}")
    if result.status != "feasible":
        facts.append(result.status)
    return f"{caption(result.problem.name, 36)}: {', '.join(facts)}"
