"""An order of nodes as compiled code sees it: for a problem's cost function, and for moves.

A move edits `nodes`, which makes them a trial, and asks for its `price`. Then `commit` makes the
trial the present order, or `revert` takes it back.
"""

from tourkit.jit import FloatTable, Ints, Struct, call_threshold, kernel, step

_COST, _VIOLATION, _TIME = range(3)


class Order(Struct):
    """The trial order, the present one that it differs from, and the one that was kept."""

    nodes: Ints
    """The trial, in the places below `size`. A fixed start is repeated at the place `size`."""
    size: int
    """How many nodes it has: fewer than the problem, while an order is being rebuilt."""
    movable: int
    """The first place that may change: 1 after a fixed start, and else 0."""
    first: int
    last: int
    """The trial differs from the present order only from `first` to `last`."""
    inserted: int = 0
    """How many more nodes the trial has."""
    threshold: float = 0.0
    """A trial that costs more than this is of no use."""
    trial_violation: float = 0.0

    here: int = 0
    there: int = 0
    variant: int = 0
    """The move to try: it brings the node at the place `here` beside that at `there`."""

    present: Ints
    position: Ints
    """Each node's place in the present order."""
    cost: float = 0.0
    """That of the present order, with the penalty."""
    violation: float = 0.0
    """How far the present order breaks the rules."""
    penalty: float
    """What a unit of violation costs."""
    labels: FloatTable
    """For each place of the present order, what `hopeless` was told there."""
    is_labelling: bool = False

    kept: Ints
    record: Ints
    record_cost: float
    """The best order without violation that has been kept, and its cost."""

    function: int
    data: int
    """The addresses of the cost function and of its struct."""


@step
def penalised(order: Order, cost: float, violation: float) -> float:
    """What a cost function returns if rules can break. The violation is 0 just when none does."""
    order.trial_violation = violation
    return cost + order.penalty * violation


@step
def resume(order: Order) -> tuple[float, float, float]:
    """The cost, violation and time that `hopeless` was told at the place before `order.first`."""
    if order.first == order.movable:
        return 0.0, 0.0, 0.0
    labels, place = order.labels, order.first - 1
    return labels[place, _COST], labels[place, _VIOLATION], labels[place, _TIME]


@step
def hopeless(order: Order, place: int, cost: float, violation: float, time: float) -> bool:
    """Note the sums up to a place, and say whether the trial is sure to exceed the threshold.

    Call it at every place. It assumes that cost and violation never fall along an order, and that
    what they gain later depends on the past only through the last node and the time, of which more
    is never better. A trial that rejoins the present order no earlier then gains at least as much.
    """
    labels = order.labels
    if order.is_labelling:
        labels[place, _COST], labels[place, _VIOLATION] = cost, violation
        labels[place, _TIME] = time
        return False
    least, old = cost + order.penalty * violation, place - order.inserted
    if place > order.last and time >= labels[old, _TIME]:
        least += order.cost - labels[old, _COST] - order.penalty * labels[old, _VIOLATION]
    return least > order.threshold


@step
def price(order: Order) -> float:
    """The trial's cost with its penalty. It may be `inf` if it is above the threshold."""
    order.trial_violation = 0.0
    cost: float = call_threshold(order.function, order.data, order)
    return cost


@step
def touch(order: Order, first: int, last: int) -> None:
    """Say that the trial has changed from one place to another. The edits here do so themselves."""
    order.first, order.last = min(order.first, first), max(order.last, last)


@step
def reverse(order: Order, first: int, last: int) -> None:
    """Turn round the nodes from one place to another."""
    touch(order, first, last)
    nodes = order.nodes
    while first < last:
        nodes[first], nodes[last] = nodes[last], nodes[first]
        first, last = first + 1, last - 1


@step
def exchange(order: Order, one: int, other: int) -> None:
    """Swap the nodes at two places."""
    touch(order, min(one, other), max(one, other))
    order.nodes[one], order.nodes[other] = order.nodes[other], order.nodes[one]


@step
def relocate(order: Order, first: int, last: int, before: int) -> int:
    """Move the nodes from `first` to `last` in front of a place outside them. Give their new first.

    It has to be the trial's first edit, since it reads the present order.
    """
    low, middle, stop = (before, first, last + 1) if before < first else (first, last + 1, before)
    touch(order, low, stop - 1)
    nodes, present = order.nodes, order.present
    for offset in range(stop - middle):
        nodes[low + offset] = present[middle + offset]
    for offset in range(middle - low):
        nodes[stop - middle + low + offset] = present[low + offset]
    return before if before < first else before - (last + 1 - first)


@step
def revert(order: Order) -> None:
    """Take the trial back."""
    nodes, present = order.nodes, order.present
    for place in range(order.first, order.last + 1):
        nodes[place] = present[place]
    order.first, order.last = len(nodes), -1


@kernel
def commit(order: Order) -> None:
    """Make the trial the present order."""
    if order.last < 0:
        return
    nodes, present, position = order.nodes, order.present, order.position
    for place in range(order.first, min(order.last + 1, order.size)):
        present[place], position[nodes[place]] = nodes[place], place
    order.is_labelling, order.threshold = True, 1e308
    order.cost = price(order)
    order.violation, order.is_labelling = order.trial_violation, False
    order.first, order.last = len(nodes), -1


@kernel
def keep(order: Order) -> None:
    """Make the present order the one that `undo` returns to, and the record if it is one."""
    present, kept, record = order.present, order.kept, order.record
    for place in range(order.size):
        kept[place] = present[place]
    if order.violation == 0 and order.cost < order.record_cost:
        order.record_cost = order.cost
        for place in range(order.size):
            record[place] = present[place]


@kernel
def undo(order: Order) -> None:
    """Go back to the order that was kept."""
    nodes, kept = order.nodes, order.kept
    for place in range(order.size):
        if nodes[place] != kept[place]:
            nodes[place] = kept[place]
            touch(order, place, place)
    commit(order)
