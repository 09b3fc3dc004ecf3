"""A full matrix whose rows come in pairs."""

from __future__ import annotations

import re

from tourkit import InputError
from tourkit.plugin import Match, Source, component, lazy_imports
from tourkit_formats import Text
from tourkit_graph import MatrixCosts
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_pickup_delivery.readers.ends import RowReader

with lazy_imports():
    import numpy as np

_TITLE = re.compile(r"\s*GRUBHUB[ \t]*:[ \t]*(.*)", re.IGNORECASE)
_DIMENSION = re.compile(r"\s*DIMENSION[ \t]*:?[ \t]*0*([1-9]\d{0,30})[ \t]*(?=\n|$)", re.IGNORECASE)


@component("grubhub", problems=["pickup_delivery"], source="Pacheco et al. 2023")
class GrubhubReader(RowReader):
    """`GRUBHUB: name`, `DIMENSION: n` and a matrix: the depot, then each pickup and its delivery.

    A first column of zeros makes the route an open path.
    """

    def recognise(self, source: Source) -> Match:
        return Match.CERTAIN if _TITLE.match(Text.of(source).head) else Match.NO

    def read(self, source: Source) -> PickupDelivery:
        text = Text.of(source)
        title = _TITLE.match(text.content)
        assert title is not None
        rest = text.passage(title.end())
        if (dimension := _DIMENSION.match(text.content, title.end())) is None:
            raise rest.error("expected DIMENSION, a whole number from 1", row=0)
        if (size := int(dimension[1])) % 2 == 0:
            raise rest.error(f"DIMENSION is even, so the pickup {size} has no delivery", row=0)
        body = text.passage(dimension.end())
        if len(numbers := body.numbers(infinite=True)) != size**2:
            cause = f"DIMENSION {size} takes {size**2} numbers, but there are {len(numbers)}"
            cause += "; is the file cut short?" * (len(numbers) < size**2)
            raise body.error(cause, word=min(size**2, len(numbers)))
        matrix = numbers.reshape(size, size)
        if is_open := not matrix[1:, 0].any() and self.end is None:
            matrix[:, 0] = matrix[0]  # No route drives these, and the costs may now be symmetric.
        try:
            costs = MatrixCosts(matrix)
        except InputError as error:
            raise body.error(error.cause, row=0) from None
        requests, name = np.arange(1, size).reshape(-1, 2), title[1].strip() or text.stem
        return self.problem(source, costs, requests, name=name, open=is_open)
