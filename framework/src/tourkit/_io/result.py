"""What a run leaves behind."""

from __future__ import annotations

import importlib
import os
import tempfile
from collections.abc import Hashable, Sequence
from functools import cached_property
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Literal, NamedTuple

from attrs import field, frozen

from tourkit._io.files import is_stream, replacing
from tourkit._model.errors import InputError, blame
from tourkit._model.io_kinds import Writer
from tourkit._model.problem import NodeId, Problem, Solution, item_of
from tourkit._model.version import __version__
from tourkit._registry.entries import registry

if TYPE_CHECKING:
    from tourkit._io.legs import Leg

Status = Literal["optimal", "feasible", "infeasible", "unknown", "failed"]


class Milestone(NamedTuple):
    """The best cost and bound at a moment when one of them changed."""

    seconds: float
    cost: float | None
    bound: float | None


@frozen(eq=False, kw_only=True, slots=False)
class Result:
    """The outcome of `solve`. `optimal` and `infeasible` mean proven."""

    status: Status
    """`optimal`, `feasible`, `infeasible`, or `unknown` if no solution was found. From `solve_many`
    also `failed`, if an `error` has ended the run."""
    cost: float | None
    """That of the best solution, or None if there is none."""
    bound: float | None
    """A proven lower bound on the cost of any solution, if one was found."""
    seconds: float
    """The time of reading, set-up and search, without that of loading code."""
    pipeline: str
    """Expanded: with the same seed and threads, it repeats the run."""
    seed: int
    """The seed of all the run's randomness."""
    reason: str | None = field(default=None, repr=False)
    """Why the instance is infeasible, why its run failed, or why no search began."""
    problem: Problem = field(repr=False)
    """The instance. For input that was not read to its end, an empty one with its name."""
    solution: Solution | None = field(repr=False)
    """The best solution, with nodes numbered from 0, as components see it."""
    history: tuple[Milestone, ...] = field(default=(), repr=False)
    """The `seconds`, `cost` and `bound` at each moment when the cost fell or the bound rose."""
    interrupted: bool = field(default=False, repr=False)
    """Whether Ctrl-C, or another signal, has cut the run short."""
    error: Exception | None = field(default=None, repr=False)
    """What `solve` would have raised, if the status is `failed`."""

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return {"tour": None} if self.solution is None else self.problem.export(self.solution)

    @cached_property
    def tour(self) -> list[Any] | None:
        """The input's own ids, each once, from the depot or start."""
        return None if (ids := self._fields["tour"]) is None else list(map(item_of, ids))

    @cached_property
    def legs(self) -> list[Leg]:
        """Each leg's `start`, `end`, `cost` and `kind`: the route in order, with the return if it
        has one, and then any side trips. Without a solution there are none."""
        from tourkit._io.legs import legs_of

        if "legs" in self._fields:  # A problem's own field of that name comes first.
            return self._fields["legs"]
        return [] if self.solution is None else legs_of(self.problem, self.solution)

    if not TYPE_CHECKING:  # A type checker that saw it would accept any misspelt attribute.

        def __getattr__(self, name):
            """What a problem adds to its solutions, such as flights."""
            if name.startswith("_") or name not in self._fields:
                raise AttributeError(f"a result has no attribute {name!r}", name=name, obj=self)
            return self._fields[name]

    def to_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {
            "problem": self.problem.family,
            "instance": self.problem.name,
            "status": self.status,
            "cost": self.cost,
            "bound": self.bound,
            **_for_json(self._fields, self.problem.ids),
            **({"interrupted": True} if self.interrupted else {}),
            "seconds": round(self.seconds, 4),
            "pipeline": self.pipeline,
            "seed": self.seed,
            "version": __version__,
        }

    def to_frame(self) -> Any:
        """The rows that a `.csv` gets, as a pandas `DataFrame`: the user's own, in route order."""
        try:
            pandas = importlib.import_module("pandas")
        except ImportError:
            raise ImportError("to_frame needs pandas: pip install pandas") from None
        if (columns := self._from_a_writer("columns")) is None:
            raise InputError("no installed writer makes tables: pip install tourkit-formats")
        frame = pandas.DataFrame({place: cells for place, (_, cells) in enumerate(columns)})
        return frame.set_axis([name for name, _ in columns], axis="columns")

    def write(self, path: str | os.PathLike[str] | IO[Any], format: str | None = None) -> None:
        """Store the result in the format that the suffix names. A path is replaced atomically.

        Args:
            path: A path, `-` for standard output, or an open file, text or binary. That is left
                open, and gets JSON if neither its name nor `format` says otherwise.
            format: A suffix, such as `csv`, that stands in for the path's own.
        """
        if not isinstance(path, str | os.PathLike):
            self._pour(path, format)
            return
        writer = writer_for(Path(path), self.problem, format)
        with replacing(Path(path)) as draft:
            self._draft(writer, draft, str(path))

    def _pour(self, file: IO[Any], format: str | None) -> None:
        name = own if isinstance(own := getattr(file, "name", None), str) else "the open file"
        writer = writer_for(
            Path(name), self.problem, format or (None if Path(name).suffix else "json")
        )
        with tempfile.TemporaryDirectory() as folder:
            self._draft(writer, draft := Path(folder, f"draft{writer.suffixes[0]}"), name)
            content = draft.read_bytes()
        try:
            file.write(content)
        except TypeError:  # Not every file of text is a `TextIOBase`, but each refuses bytes.
            try:
                text = content.decode("utf-8-sig")
            except UnicodeDecodeError:
                raise InputError(
                    f'{draft.suffix} is not text: open the file with "wb"', name
                ) from None
            file.write(text)

    def _draft(self, writer: Writer, draft: Path, name: str) -> None:
        with blame(writer):
            try:
                writer.write(self, draft)
            except OSError as error:  # A full disk is not the writer's fault.
                raise InputError(f"cannot be written: {error.strerror}", name) from None

    def _from_a_writer(self, method: str) -> Any:
        """What the first writer with this method makes of the result. The core knows no format."""
        for entry in registry().all("writer", self.problem.family):
            if hasattr(entry.cls, method):
                with blame(f"the writer {entry.name}"):
                    return getattr(entry.cls(), method)(self)
        return None

    def _repr_html_(self) -> str:
        from tourkit._io.notebook import summary

        picture = self.solution and self._from_a_writer("thumbnail")
        return summary(self, self._fields, picture or "")


def _for_json(fields: dict[str, Any], ids: Sequence[NodeId]) -> dict[str, Any]:
    """Ids that JSON has no word for, such as a graph's tuples, are spelt out."""
    odd = () if isinstance(ids, range) else {n for n in ids if not isinstance(n, int | float | str)}

    def spelt(value: Any) -> Any:
        if isinstance(value, list):
            return list(map(spelt, value))
        if isinstance(value, dict):
            return {key: spelt(item) for key, item in value.items()}
        return str(value) if isinstance(value, Hashable) and value in odd else value

    return spelt(fields) if odd else fields


def writer_for(path: Path, problem: Problem, format: str | None = None) -> Writer:
    """The writer for a path, or an `InputError` if none could store this problem's solutions."""
    suffix = path.suffix.lower() if format is None else f".{format.lower().lstrip('.')}"
    if not suffix and is_stream(path):
        suffix = ".json"
    entries = registry().all("writer", problem.family)
    for entry in entries:
        if suffix in entry.cls.suffixes:
            writer: Writer = entry.cls()
            with blame(writer):
                reason = writer.unsupported(problem) if hasattr(writer, "unsupported") else None
            if reason:
                raise InputError(f"cannot be written: {reason}", str(path))
            return writer
    known = ", ".join(suffix for entry in entries for suffix in entry.cls.suffixes)
    chooser = "the suffix chooses the format, and" if format is None else "the format"
    raise InputError(f"{chooser} must be one of {known}", str(path))
