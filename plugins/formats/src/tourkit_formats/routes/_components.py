"""The writers and the loader. They are declared here, and their work is imported when needed."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar

from tourkit import Result
from tourkit.plugin import Match, Problem, Source, component, lazy_imports
from tourkit_formats._row_numbers import in_own_ids
from tourkit_formats._spelling import identified

with lazy_imports():
    from tourkit_formats.routes import _itinerary, _loading, _maps, _notebooks, _page, _spreadsheets


@component("csv")
class CsvWriter:
    """The user's own rows in the order of the route, with each leg's cost."""

    suffixes: ClassVar[tuple[str, ...]] = (".csv",)

    def write(self, result: Result, path: Path) -> None:
        _spreadsheets.write_text(_itinerary.of(result), path, tabs=False)

    def columns(self, result: Result) -> list[tuple[str, list[Any]]]:
        return _notebooks.columns(result)


@component("tsv")
class TsvWriter:
    """The rows of `csv`, parted by tabs."""

    suffixes: ClassVar[tuple[str, ...]] = (".tsv",)

    def write(self, result: Result, path: Path) -> None:
        _spreadsheets.write_text(_itinerary.of(result), path, tabs=True)


@component("xlsx")
class XlsxWriter:
    """The rows of `csv`, as a workbook."""

    suffixes: ClassVar[tuple[str, ...]] = (".xlsx",)

    def unsupported(self, problem: Problem) -> str | None:
        return "a sheet has too few rows for it; use .csv" if problem.size >= 2**20 else None

    def write(self, result: Result, path: Path) -> None:
        _spreadsheets.write_workbook(_itinerary.of(result), path)


class _MapWriter:
    def unsupported(self, problem: Problem) -> str | None:
        if _itinerary.degrees_of(problem) is not None:
            return None
        return (
            "a map needs latitudes and longitudes; .html draws any instance, "
            "and --columns lat=y,lon=x reads x and y as degrees"
        )


@component("geojson")
class GeoJsonWriter(_MapWriter):
    """The route as a line, and each stop as a point with the user's own columns."""

    suffixes: ClassVar[tuple[str, ...]] = (".geojson",)

    def write(self, result: Result, path: Path) -> None:
        _maps.write_geojson(_itinerary.of(result), path)


@component("gpx")
class GpxWriter(_MapWriter):
    """The stops as waypoints and as a route, for navigation."""

    suffixes: ClassVar[tuple[str, ...]] = (".gpx",)

    def write(self, result: Result, path: Path) -> None:
        _maps.write_gpx(_itinerary.of(result), path)


@component("html")
class PageWriter:
    """One page with the route, zoom and the stops' names, which needs no network."""

    suffixes: ClassVar[tuple[str, ...]] = (".html", ".htm")

    def unsupported(self, problem: Problem) -> str | None:
        return _page.obstacle(problem)

    def write(self, result: Result, path: Path) -> None:
        _page.write_page(_itinerary.of(result), path)

    def thumbnail(self, result: Result) -> str:
        return _notebooks.thumbnail(result)


@component("table")
class TableLoader:
    """A table whose rows are the stops in order, such as tourkit writes, or one name a line."""

    def recognise(self, source: Source) -> Match:
        return _loading.match(source)

    def load(self, source: Source) -> Mapping[str, Any]:
        return _loading.load(source)

    def load_for(self, source: Source, problem: Problem) -> Mapping[str, Any]:
        fields = self.load(source)
        return identified(in_own_ids(fields, problem, fields.get("cost")), problem.ids)
