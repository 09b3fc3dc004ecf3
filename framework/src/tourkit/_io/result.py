"""What a run leaves behind."""

from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, NamedTuple

from attrs import field, frozen

from tourkit._io.files import is_stream, replacing
from tourkit._model.errors import InputError, blame
from tourkit._model.io_kinds import Writer
from tourkit._model.problem import NodeId, Problem, Solution
from tourkit._model.version import __version__
from tourkit._registry.entries import registry

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


class Milestone(NamedTuple):
    """The best cost and bound at a moment when one of them changed."""

    seconds: float
    cost: float | None
    bound: float | None


@frozen(eq=False, kw_only=True, slots=False)
class Result:
    """The outcome of `solve`. `optimal` and `infeasible` mean proven."""

    status: Status
    cost: float | None
    bound: float | None
    seconds: float
    pipeline: str
    """Expanded: with the same seed and threads, it repeats the run."""
    seed: int
    reason: str | None = field(default=None, repr=False)
    """Why the instance is infeasible, if it is."""
    problem: Problem = field(repr=False)
    solution: Solution | None = field(repr=False)
    history: tuple[Milestone, ...] = field(default=(), repr=False)
    interrupted: bool = field(default=False, repr=False)
    """Whether Ctrl-C, or another signal, has cut the run short."""

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return {"tour": None} if self.solution is None else self.problem.export(self.solution)

    @property
    def tour(self) -> list[NodeId] | None:
        """The input's own ids, each once, from the depot or start."""
        tour: list[NodeId] | None = self._fields["tour"]
        return tour

    def __getattr__(self, name: str) -> Any:
        """What a problem adds to its solutions, such as flights."""
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"a result has no attribute {name!r}")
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
            "interrupted": self.interrupted,
            "seconds": round(self.seconds, 4),
            "pipeline": self.pipeline,
            "seed": self.seed,
            "version": __version__,
        }

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Store the result, atomically, in the format that the suffix names.

        Args:
            path: A file, or `-` for standard output.
            format: A suffix, such as `csv`, that stands in for the path's own.
        """
        writer = writer_for(Path(path), self.problem, format)
        with replacing(Path(path)) as draft, blame(writer):
            try:
                writer.write(self, draft)
            except OSError as error:  # A full disk is not the writer's fault.
                raise InputError(f"cannot be written: {error.strerror}", str(path)) from None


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
