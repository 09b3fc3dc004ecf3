"""Instances from people's own tables."""

from __future__ import annotations

from tourkit.plugin import Match, Source, component, some
from tourkit_formats.tables import Table, TableReader
from tourkit_graph import Ends, PathOptions
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_tsp.tables import costs_of

_KINDS = {
    **dict.fromkeys(["pickup", "pick", "p", "collection"], "pickup"),
    **dict.fromkeys(["delivery", "deliver", "d", "dropoff", "drop"], "delivery"),
}


@component("table", problems=["pickup_delivery"])
class RequestTableReader(TableReader, PathOptions):
    """A table of stops with the columns `request` and `kind`. The depot has no request."""

    def recognise(self, source: Source) -> Match:
        return self.match(source, "request")

    def read(self, source: Source) -> PickupDelivery:
        table = self.table(source, "request")
        requests, others = _requests(table)
        ends = Ends.named(table.ids, table.id_of(self.start), table.id_of(self.end), self.open)
        return PickupDelivery(
            costs_of(table),
            requests,
            depot=_depot(table, others, ends),
            open=ends.open,
            end=ends.end,
            name=table.name,
            ids=table.ids,
        )


def _requests(table: Table) -> tuple[list[tuple[int, int]], list[int]]:
    """Each request's pickup and delivery, and the nodes of no request."""
    nodes: dict[str, dict[str, int]] = {}
    others = []
    for node, (name, word) in enumerate(
        zip(table.labels("request"), table.words("kind"), strict=True)
    ):
        kind = _KINDS.get("".join(filter(str.isalpha, word.casefold())))
        if word.casefold() == "depot" or not (name or kind):
            others.append(node)
        elif not name:
            raise table.error(f"this {kind} has no request", node)
        elif kind is None:
            raise table.error(f"the kind must be pickup or delivery, not {word[:40]!r}", node)
        elif nodes.setdefault(name, {}).setdefault(kind, node) != node:
            raise table.error(f"the request {name} has a second {kind}", node)
    for name, pair in nodes.items():
        for kind in {"pickup", "delivery"} - pair.keys():
            raise table.error(f"the request {name} has no {kind}", *pair.values())
    return [(pair["pickup"], pair["delivery"]) for pair in nodes.values()], others


def _depot(table: Table, others: list[int], ends: Ends) -> int:
    """The node of no request. A second one has to be the end."""
    if not others:
        raise table.error("there is no depot; add a row with no request")
    if ends.start is not None and ends.start not in others:
        raise table.error(f"the start {table.ids[ends.start]} is no depot: it has a request")
    depots = [node for node in others if node != ends.end] or others
    if len(depots) > 1:
        cause = f"{some(table.ids[node] for node in depots)} have no request"
        raise table.error(f"{cause}, but one is the depot, and only --end takes another", depots[1])
    return depots[0]
