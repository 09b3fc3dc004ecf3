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
        fields = self.load(source)
        return in_own_ids(fields, problem, fields.get("cost"))
