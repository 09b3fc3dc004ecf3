"""Which stops come before which, and the jobs in which they leave and join a route.

A job is a pair of stops or a single one. Pair r has its pickup at stop 2r + 2 and its delivery at
2r + 3, so that each is the other's `stop ^ 1`. The single stops follow the pairs. They are in no
request, or share their partners with other stops. No stop is both a pickup and a delivery.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Bytes, Ints, IntTable, Struct, step

START, END, FIRST_PICKUP = 0, 1, 2


class Precedences(Struct):
    requests: IntTable
    """A row for each pickup and delivery that have to come in this order."""
    paired: int
    """The stops below this are in pairs."""
    jobs: Ints
    """The first stop of each job, which stands for it."""
    is_delivery: Bytes
    first_partner: Ints
    partners: Ints
    """Those of a stop are from its `first_partner` to that of the next."""
    is_shared: bool
    """Whether any stop has a partner outside its job."""


def disjoint(requests: NDArray[Any]) -> NDArray[Any]:
    """The requests that make the pairs: each that shares no node with an earlier one of them."""
    taken: set[int] = set()
    rows = []
    for row, request in enumerate(requests.tolist()):
        if taken.isdisjoint(request):
            taken.update(request)
            rows.append(row)
    return requests[rows]


def new_precedences(requests: NDArray[Any], pairs: int, count: int) -> Precedences:
    """For requests among `count` stops."""
    paired, owners = FIRST_PICKUP + 2 * pairs, requests.ravel()
    by_owner = np.argsort(owners, kind="stable")
    return Precedences(
        requests=requests,
        paired=paired,
        jobs=np.append(np.arange(FIRST_PICKUP, paired, 2), np.arange(paired, count)),
        is_delivery=np.isin(np.arange(count), requests[:, 1]),
        first_partner=np.searchsorted(owners[by_owner], np.arange(count + 1)),
        partners=requests[:, ::-1].ravel()[by_owner],
        is_shared=len(requests) > pairs,
    )


@step
def other_of(precedences: Precedences, stop: int) -> int:
    """The other stop of a pair, or a single stop itself."""
    return stop ^ 1 if stop < precedences.paired else stop


@step
def job_of(precedences: Precedences, stop: int) -> int:
    """The first stop of a stop's job."""
    return stop & ~1 if stop < precedences.paired else stop
