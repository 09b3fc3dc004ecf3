"""The solutions that come with the benchmarks."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from tourkit.plugin import Match, Source, component
from tourkit_formats import Text


@component("route", problems=["pickup_delivery"], source="Pacheco et al. 2023")
class RouteLoader:
    """JSON whose `route` counts rows from 0, and starts and ends at the depot."""

    def recognise(self, source: Source) -> Match:
        return Match.CERTAIN if source.view(_route) else Match.NO

    def load(self, source: Source) -> Mapping[str, Any]:
        return {"tour": [row + 1 for row in source.view(_route)[:-1]]}


def _route(source: Source) -> list[int]:
    with suppress(ValueError, RecursionError, TypeError, LookupError):
        stored = json.loads(Text.of(source).content)
        route = stored["route"]
        is_whole = isinstance(route, list) and all(isinstance(row, int) for row in route)
        if is_whole and "tour" not in stored and route[0] == route[-1] == 0:
            return list(route)
    return []
