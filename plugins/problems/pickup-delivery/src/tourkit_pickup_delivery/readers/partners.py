"""Points, each of which names its partner."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from tourkit.plugin import Match, Source, component, lazy_imports
from tourkit_formats import Passage, Text
from tourkit_graph import PointCosts
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_pickup_delivery.readers.ends import RowReader

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

_BLANK = r"[^\S\n]"
_START = re.compile(rf"\s*(\d{{1,30}}){_BLANK}*\n\s*(\d\S*(?:{_BLANK}+\S+){{2,}}){_BLANK}*(?:\n|$)")
_CLOSE = re.compile(rf"^{_BLANK}*-999{_BLANK}*$", re.MULTILINE)
_LARGEST_COORDINATE = 1e15
_KINDS = ("pickup", "delivery")


@component("partners", problems=["pickup_delivery"], source="Renaud, Boctor and Ouenniche 2000")
class PartnersReader(RowReader):
    """A count, the depot as `label x y`, and then rows of `label x y type partner`.

    Type 0 is a pickup and 1 a delivery. A partner is a row, counted from 1 at the depot.
    """

    def recognise(self, source: Source) -> Match:
        text = Text.of(source)
        if (start := _START.match(text.head)) is None:
            return Match.NO
        widths = len(start[2].split()), len(next(text.passage(start.end()).rows(), ()))
        if widths == (3, 5) or text.content[-100:].split()[-1:] == ["-999"]:
            return Match.LIKELY
        return Match.POSSIBLE if widths == (3, 0) else Match.ON_REQUEST

    def read(self, source: Source) -> PickupDelivery:
        text = Text.of(source)
        start = _START.match(text.content)
        assert start is not None
        close = _CLOSE.search(text.content, start.end())
        if close and (rest := text.passage(close.end())).text.strip():
            raise rest.error("the file goes on after its last line, -999", row=0)
        body = text.passage(start.end(), close and close.start())
        depot = _depot(text.passage(*start.span(2)))
        table = body.table("label", "x", "y", "type", "partner")
        if (size := int(start[1])) != len(table) + 1:
            cause = f"the first line counts {size} nodes, but there are {len(table) + 1}"
            cause += "; is the file cut short?" * (len(table) < size)
            raise body.error(cause, row=max(size - 1, 0))
        if (huge := (np.abs(table) > _LARGEST_COORDINATE).any(axis=1)).any():
            raise body.error(
                f"numbers may be at most {_LARGEST_COORDINATE}", row=int(huge.argmax())
            )
        costs = PointCosts(np.vstack([depot, table[:, 1:3]]), "rounded")
        return self.problem(source, costs, _requests(body, *table[:, 3:].T), name=text.stem)


def _depot(line: Passage) -> NDArray[Any]:
    if len(line.numbers()) == 5:
        raise line.error("the first node is the depot, which cannot be in a request")
    point = line.table("label", "x", "y")[0, 1:]
    if np.abs(point).max() > _LARGEST_COORDINATE:
        raise line.error(f"numbers may be at most {_LARGEST_COORDINATE}")
    return point


def _requests(body: Passage, kinds: NDArray[Any], partners: NDArray[Any]) -> list[tuple[int, int]]:
    """The pairs of nodes, once every row is found to agree with its partner's."""
    rows = dict(enumerate(zip(kinds.tolist(), partners.tolist(), strict=True), start=2))
    for check in (_own_fault, _shared_fault):
        for node in rows:
            if fault := check(node, rows):
                raise body.error(fault, row=node - 2)
    return [(node - 1, int(partner) - 1) for node, (kind, partner) in rows.items() if kind == 0]


def _own_fault(node: int, rows: dict[int, Any]) -> str | None:
    kind, partner = rows[node]
    if kind not in (0, 1):
        return f"the type is {kind:g}, but must be 0 for a pickup or 1 for a delivery"
    what, wanted = f"the {_KINDS[int(kind)]} {node}", _KINDS[1 - int(kind)]
    if partner == 1:
        return f"{what} names the depot as its partner, and the depot cannot be in a request"
    if partner not in rows or partner == node:
        return f"{what} has no {wanted}: its partner, {partner:g}, is no other node"
    return None


def _shared_fault(node: int, rows: dict[int, Any]) -> str | None:
    kind, partner = map(int, rows[node])
    other_kind, named = map(int, rows[partner])
    what = f"the {_KINDS[kind]} {node}"
    if other_kind == kind:
        return f"{what} has no {_KINDS[1 - kind]}: its partner, {partner}, is a {_KINDS[kind]} too"
    if named == node:
        return None
    if rows[named][1] == partner:
        return (
            f"node {partner} is in two requests: {node} and {named} both name it as their partner"
        )
    return f"partners disagree: {what} names {partner}, but {partner} names {named}"
