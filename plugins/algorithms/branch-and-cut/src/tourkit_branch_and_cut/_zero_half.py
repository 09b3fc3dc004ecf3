"""Zero-half cuts (Caprara and Fischetti 1996), by elimination modulo 2 (Koster et al. 2009).

Add up some rows of whole numbers, halve the sum and round it down. If the sum's side is odd, the
result cuts a point off unless the rows' slacks, and the distances of the odd columns from their
bounds, come to 1. Slacks and distances are the `weights` of the bits of a table with a line for
each row. Elimination clears the heaviest bits first, and looks at every line that it makes.
"""

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, Longs, Struct, kernel, step, trailing_zeros, zeros
from tourkit.linear import LinearModel, Rows, Vector

_ZERO, _VIOLATED = 1e-6, 0.9
_SLACK = 0.3
"""Rows with more slack are left out."""
_ROW_PENALTY = 0.05
"""Each row of a sum counts as so much weight when sums are ranked, since sparse cuts are cheap."""
_MOST_ROWS, _MOST_CUTS, _POOL_ENTRIES = 15_000, 100, 300_000
_PATIENCE = 20
"""A cut is forgotten after so many points at which it had too much slack."""


class _Table(Struct):
    words: int
    bits: Longs
    weights: Floats
    row_of: Ints
    """For each bit, the row whose slack it is, or -1."""
    is_odd: Bytes
    is_pivot: Bytes
    sizes: Ints
    """For each line, how many rows went into it, counting repeats."""
    best: Longs
    scores: Floats
    """The best sum that each line has been, and its score."""


class _Sums(Struct):
    starts: Longs
    columns: Ints
    values: Floats
    sides: Floats
    rest: Floats
    """The bound that each variable is nearer to."""
    is_high: Bytes
    totals: Floats
    is_touched: Bytes
    touched: Ints
    cut_starts: Longs
    cut_columns: Ints
    cut_values: Floats
    cut_sides: Floats


class ZeroHalf:
    """Combines a model's written rows with the cuts that it is told of."""

    def __init__(self, model: LinearModel) -> None:
        self._model, self._written = model, _usable(model.rows(), model)
        self._cuts, self._ages = Rows.join(), np.zeros(0, int)

    def remember(self, cuts: Rows) -> None:
        cuts = _usable(cuts, self._model)
        self._cuts = Rows.join([cuts, self._cuts])
        self._ages = np.concatenate([np.zeros(len(cuts), int), self._ages])

    def separate(self, point: Vector, rng: np.random.Generator) -> Rows:
        model, rows = self._model, self._tight(point)
        is_high = model.upper - point < point - model.lower
        rest = np.where(is_high, model.upper, model.lower)
        if len(rows) == 0:
            return rows
        table = _table(rows, point, rest, rng)
        _eliminate(table)
        lines = np.argsort(table.scores, kind="stable")[: max(_MOST_CUTS, len(rows) // 8)]
        lines = lines[table.scores[lines] < np.inf]
        room = len(rows.values) * 4 + len(point)
        sums = _Sums(
            **{name: getattr(rows, name) for name in ("starts", "columns", "values")},
            **zeros(len(point), "totals", "is_touched", "touched"),
            sides=rows.upper,
            rest=rest,
            is_high=is_high,
            cut_starts=np.zeros(len(lines) + 1),
            cut_columns=np.empty(room, np.int32),
            cut_values=np.empty(room),
            cut_sides=np.empty(len(lines)),
        )
        count = _write_cuts(table, sums, lines)
        starts, sides = sums.cut_starts[: count + 1], sums.cut_sides[:count]
        entries = sums.cut_columns[: starts[-1]], sums.cut_values[: starts[-1]]
        return Rows(starts, *entries, np.full(count, -np.inf), sides).violated(point)

    def _tight(self, point: Vector) -> Rows:
        self._ages = np.where(self._cuts.violation(point) > -_SLACK, 0, self._ages + 1)
        kept = (self._ages < _PATIENCE) & (self._cuts.starts[1:] <= _POOL_ENTRIES)
        self._cuts, self._ages = self._cuts[kept], self._ages[kept]
        rows = Rows.join([self._written, self._cuts])
        slack = -rows.violation(point)
        order = np.argsort(slack, kind="stable")[:_MOST_ROWS]
        return rows[order[slack[order] < _SLACK]]


def _usable(rows: Rows, model: LinearModel) -> Rows:
    """The rows of whole numbers over whole, bounded variables, each with just an upper side."""
    is_whole = model.integer & (model.lower % 1 == 0) & (model.upper % 1 == 0)
    unfit = ~is_whole[rows.columns] | (rows.values % 1 != 0) | (np.abs(rows.values) > 100)
    signs = np.where(np.isfinite(rows.upper), 1.0, -1.0)
    sides = np.where(signs > 0, rows.upper, -rows.lower)
    lower = np.full(len(rows), -np.inf)
    turned = Rows(rows.starts, rows.columns, rows.values * signs[rows.owners], lower, sides)
    return turned[(np.bincount(rows.owners, unfit, len(rows)) == 0) & (sides == np.rint(sides))]


def _table(rows: Rows, point: Vector, rest: Vector, rng: np.random.Generator) -> _Table:
    count, distances = len(rows), np.abs(point - rest)
    loose = np.flatnonzero(distances > _ZERO)
    weights = np.concatenate([np.maximum(-rows.violation(point), 0), distances[loose]])
    weights[weights < _ZERO] = 0
    order = np.argsort(-weights * rng.uniform(0.7, 1, len(weights)))
    bit_of, seen = np.argsort(order), rows.over(loose, rest)
    odd = seen.values % 2 == 1
    lines = np.concatenate([np.arange(count), seen.owners[odd]])
    places = bit_of[np.concatenate([np.arange(count), count + seen.columns[odd]])]
    words = len(weights) // 64 + 1
    bits = np.zeros(count * words, np.int64)
    np.add.at(bits, lines * words + places // 64, 1 << places % 64)
    return _Table(
        words=words,
        bits=bits,
        weights=weights[order],
        row_of=np.where(order < count, order, -1),
        is_odd=(rows.upper - rows.activity(rest)) % 2,
        is_pivot=np.zeros(count),
        sizes=np.ones(count),
        best=np.zeros_like(bits),
        scores=np.full(count, np.inf),
    )


@kernel
def _eliminate(table: _Table) -> None:
    """Clear the bits from the heaviest on, by the shortest pivots, and score each odd sum."""
    bits, words, lines = table.bits, table.words, len(table.sizes)
    for bit in range(len(table.weights)):
        if table.weights[bit] == 0:
            break
        word, shift, pivot = bit >> 6, bit & 63, -1
        for line in range(lines):
            is_free = bits[line * words + word] >> shift & 1 and not table.is_pivot[line]
            if is_free and (pivot < 0 or table.sizes[line] < table.sizes[pivot]):
                pivot = line
        if pivot < 0:
            continue
        table.is_pivot[pivot] = True
        for line in range(lines):
            if bits[line * words + word] >> shift & 1 and line != pivot:
                for at in range(words):
                    bits[line * words + at] ^= bits[pivot * words + at]
                table.sizes[line] = min(table.sizes[line] + table.sizes[pivot], 2**20)
                table.is_odd[line] ^= table.is_odd[pivot]
                if table.is_odd[line]:
                    _score(table, line)


@step
def _score(table: _Table, line: int) -> None:
    """Keep a line's sum if it makes a cut, and a better one than before."""
    first, weight, rows = line * table.words, 0.0, 0
    for word in range(table.words):
        left = np.uint64(table.bits[first + word])
        while left:
            bit = 64 * word + np.int64(trailing_zeros(left))
            weight, rows = weight + table.weights[bit], rows + (table.row_of[bit] >= 0)
            if weight > _VIOLATED:
                return
            left &= left - np.uint64(1)
    table.sizes[line] = rows
    score = (weight - 1) / (1 + _ROW_PENALTY * rows)
    if score < table.scores[line]:
        table.scores[line] = score
        for word in range(table.words):
            table.best[first + word] = table.bits[first + word]


@kernel
def _write_cuts(table: _Table, sums: _Sums, lines: Longs) -> int:
    """Halve the best sums of some lines, while there is room. Return how many there were."""
    filled = 0
    for cut in range(len(lines)):
        if filled + len(sums.totals) > len(sums.cut_values):
            return cut
        side, touches = _add_up(table, sums, lines[cut])
        for touch in range(touches):
            column = sums.touched[touch]
            total = sums.totals[column]
            if np.int64(total) & 1:
                change = 1 if sums.is_high[column] else -1
                total, side = total + change, side + change * sums.rest[column]
            sums.cut_columns[filled], sums.cut_values[filled] = column, total / 2
            filled += total != 0
            sums.totals[column], sums.is_touched[column] = 0, False
        sums.cut_starts[cut + 1], sums.cut_sides[cut] = filled, np.floor(side / 2)
    return len(lines)


@step
def _add_up(table: _Table, sums: _Sums, line: int) -> tuple[float, int]:
    """Put a line's best sum into `totals`. Return its side, and how many columns it touches."""
    side, touches = 0.0, 0
    for bit in range(len(table.weights)):
        row = table.row_of[bit]
        if row >= 0 and table.best[line * table.words + (bit >> 6)] >> (bit & 63) & 1:
            side += sums.sides[row]
            for entry in range(sums.starts[row], sums.starts[row + 1]):
                column = sums.columns[entry]
                sums.totals[column] += sums.values[entry]
                if not sums.is_touched[column]:
                    sums.touched[touches], sums.is_touched[column] = column, True
                    touches += 1
    return side, touches
