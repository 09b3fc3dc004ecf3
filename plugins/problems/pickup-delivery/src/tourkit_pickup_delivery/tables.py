"""Instances from people's own tables."""

from __future__ import annotations

import re
from itertools import product
from typing import NamedTuple

from tourkit.plugin import Match, Origin, Source, component, some
from tourkit_formats.tables import Table, TableReader
from tourkit_graph import Ends, PathOptions, costs_of
from tourkit_pickup_delivery.problem import PickupDelivery

_KINDS = {
    **dict.fromkeys(["pickup", "pickups", "pick", "p", "pu", "collect", "collection"], "pickup"),
    **dict.fromkeys(["load", "loading", "fetch", "origin", "from"], "pickup"),
    **dict.fromkeys(["delivery", "deliveries", "deliver", "del", "d", "dropoff"], "delivery"),
    **dict.fromkeys(["drop", "do", "unload", "unloading", "destination", "to"], "delivery"),
    **dict.fromkeys(["stop", "visit", "service", "other", "depot"], "stop"),
}
_NO_REQUEST = {"", "-", "\N{EN DASH}", "\N{EM DASH}", "n/a", "none"}


@component("table", problems=["pickup_delivery"])
class RequestTableReader(TableReader, PathOptions):
    """A table of stops with the columns `request` and `kind`. Stops may have no request."""

    def recognise(self, source: Source) -> Match:
        return self.match(source, "request")

    def read(self, source: Source) -> PickupDelivery:
        table = self.table(source, "request")
        requests, others = _requests(table)
        _remark(table, requests, source.origin)
        ends = Ends.named(table.ids, table.id_of(self.start), table.id_of(self.end), self.open)
        depot = _depot(table, requests, others, ends, source.origin)
        pairs = [pair for each in requests for pair in product(*each) if pair[0] != depot]
        if any(depot == delivery for _, delivery in pairs):
            cause = f"the route cannot start at {table.ids[depot or 0]}, which waits for a pickup"
            raise table.error(cause, depot)
        return PickupDelivery.from_costs(
            costs_of(table),
            pairs,
            depot=depot,
            open=ends.open,
            end=ends.end,
            name=table.name,
            ids=table.ids,
        )


class _Request(NamedTuple):
    """Nodes of which every pickup comes before every delivery."""

    pickups: list[int]
    deliveries: list[int]


def _names(table: Table) -> list[str]:
    """Each node's request, or nothing."""
    return ["" if name.casefold() in _NO_REQUEST else name for name in table.labels("request")]


def _requests(table: Table) -> tuple[list[_Request], list[int]]:
    """The requests, and the nodes that are neither a pickup nor a delivery."""
    requests: dict[str | int, _Request] = {}
    others = []
    for node, (name, word) in enumerate(zip(_names(table), table.words("kind"), strict=True)):
        kind = _KINDS.get("".join(filter(str.isalpha, word.casefold())))
        if kind == "stop" or (kind is None and name.casefold() in ("", "depot")):
            others.append(node)
        elif kind is None:
            raise table.error(f"the kind must be pickup, delivery or stop, not {word[:40]!r}", node)
        else:
            request = requests.setdefault(name or node, _Request([], []))
            (request.pickups if kind == "pickup" else request.deliveries).append(node)
    return list(requests.values()), others


def _remark(table: Table, requests: list[_Request], origin: Origin) -> None:
    """Say how requests that are no plain pair were read, and doubt those that may be slips."""
    names, lines = _names(table), table.stops.lines

    def row(node: int) -> str:
        place = f"{table.place.unit} {lines[node]}" if len(lines) else f"stop {table.ids[node]}"
        return f"{names[node] or 'a row of no request'} ({place})"

    def rows(nodes: list[int]) -> str:
        return some(map(row, nodes))

    kept = [node for each in requests if not each.deliveries for node in each.pickups]
    aboard = [node for each in requests if not each.pickups for node in each.deliveries]
    if kept and aboard:
        origin.doubts.append(
            f"there is no delivery for {rows(kept)}, and no pickup for {rows(aboard)}, so these "
            "stops may come in any order; if some belong together, spell their request alike"
        )
    elif kept:
        origin.notes.append(f"picked up and kept aboard: {rows(kept)}")
    elif aboard:
        origin.notes.append(f"aboard from the start: {rows(aboard)}")
    spellings: dict[str, list[int]] = {}
    for pickups, deliveries in requests:
        first = (pickups + deliveries)[0]
        spellings.setdefault(re.sub(r"[\W_]", "", names[first]).casefold(), []).append(first)
    lone = set() if kept and aboard else {*kept, *aboard}
    alike = (nodes for key, nodes in spellings.items() if key and len(nodes) > 1)
    if slips := [node for nodes in alike if not lone.isdisjoint(nodes) for node in nodes]:
        origin.doubts.append(
            f"{rows(slips)} are taken for different requests; if they are one, spell them alike"
        )
    if crowded := [each.pickups[1] for each in requests if min(map(len, each)) > 1]:
        origin.doubts.append(
            f"there are several pickups and several deliveries for {rows(crowded)}, so all those "
            "pickups come first; if they are separate requests, give each a name of its own"
        )


def _depot(
    table: Table, requests: list[_Request], others: list[int], ends: Ends, origin: Origin
) -> int | None:
    """The start, or else the row called depot, or the first of no request. There may be none."""
    if ends.start is not None:
        return ends.start
    called = _called_depot(table, others, [node for each in requests for node in each.pickups])
    if not (candidates := called or others):
        origin.doubts.append(
            "there is no depot, so the route starts wherever is best and does not return; "
            "choose the first stop with --start, or add a row with no request"
        )
        return None
    depot, *rivals = [node for node in candidates if node != ends.end] or candidates
    if called and rivals:
        cause = f"{some(table.ids[node] for node in called)} are each called depot"
        origin.doubts.append(f"{cause}, and {table.ids[depot]} is taken; choose with --start")
    elif others != [depot]:
        reason = "" if called else ", the first row of no request (--start chooses another)"
        origin.notes.append(f"the depot is {table.ids[depot]}{reason}")
    return depot


def _called_depot(table: Table, others: list[int], pickups: list[int]) -> list[int]:
    """The nodes that say most plainly that they are the depot. Failing all else, a pickup may."""
    kinds, requests, names = (
        [word.casefold() for word in words]
        for words in (table.words("kind"), table.words("request"), table.names())
    )
    return (
        [node for node in others if "depot" in (kinds[node], requests[node])]
        or [node for node in others if names[node] == "depot"]
        or [node for node in others if re.search(r"\bdepot\b", names[node])]
        or [node for node in pickups if names[node] == "depot"]
    )
