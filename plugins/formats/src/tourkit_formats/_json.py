"""Results as JSON: the object that `--json` prints, under a format name and version."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar

from tourkit import InputError, Result
from tourkit.plugin import Match, Problem, Source, component
from tourkit_formats._nested import is_json, parsed_json
from tourkit_formats._row_numbers import in_own_ids

FORMAT = "tourkit-solution"
VERSION = 1


@component("json")
class JsonWriter:
    """The whole result as versioned JSON."""

    suffixes: ClassVar[tuple[str, ...]] = (".json",)

    def write(self, result: Result, path: Path) -> None:
        stored = {"format": FORMAT, "format_version": VERSION, **result.to_dict()}
        path.write_text(json.dumps(stored) + "\n", encoding="utf-8")


@component("json")
class JsonLoader:
    """A stored result, the output of `--json`, any object with a `tour`, or a list of ids."""

    def recognise(self, source: Source) -> Match:
        return Match.LIKELY if is_json(source) else Match.NO

    def load(self, source: Source) -> Mapping[str, Any]:
        stored = parsed_json(source)
        if isinstance(stored, list):
            return {"tour": stored}
        if (version := stored.get("format_version", VERSION)) not in (VERSION, str(VERSION)):
            cause = f"it has format version {version!r}, and this tourkit reads up to {VERSION}"
            raise InputError(cause, source.name)
        return dict(stored)

    def load_for(self, source: Source, problem: Problem) -> Mapping[str, Any]:
        fields = _with_tuples(self.load(source), problem)
        return in_own_ids(fields, problem, fields.get("cost"))


def _with_tuples(fields: Mapping[str, Any], problem: Problem) -> Mapping[str, Any]:
    """JSON has no tuples, so a list such as [0, 0] stands for the id (0, 0), if there is one."""
    if not isinstance(tour := fields.get("tour"), list) or list not in map(type, tour):
        return fields
    known = set(map(str, problem.ids))

    def as_tuple(given: Any) -> Any:
        return tuple(map(as_tuple, given)) if isinstance(given, list) else given

    def within(given: Any) -> Any:
        if not isinstance(given, list):
            return given
        return [name if str(name := as_tuple(each)) in known else within(each) for each in given]

    return {key: within(given) for key, given in fields.items()}
