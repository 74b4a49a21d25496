"""Whether a monomial order puts one set of exponents above another."""

from collections.abc import Generator, Sequence
from fractions import Fraction
from itertools import count
from math import lcm
from operator import mul

Exponents = Sequence[Sequence[int]]
_GREEDY_PIVOTS = 200


def separating_weights(high: Exponents, low: Exponents) -> Generator[None, None, list[int] | None]:
    """Return weights w >= 0 with w.a > w.b for all a in `high` and b in `low`, if there are any.

    This is the dual simplex method in exact arithmetic, on w.a - t >= 1 and t - w.b >= 0.
    """
    size = len(high[0]) + 1
    units = [[int(i == j) for j in range(size)] for i in range(size)]
    # Each condition is a row whose product with (w, t, 1) must not be negative.
    rows = [[*unit, 0] for unit in units]
    rows += [[*a, -1, -1] for a in high] + [[*(-power for power in b), 1, 0] for b in low]
    # Column j says how (w, t, 1) moves with the slack of condition tight[j]. The last is the point.
    columns = [[Fraction(i == j) for i in range(size + 1)] for j in range(size + 1)]
    tight = list(range(size))
    for turn in count():
        yield
        scale = lcm(*(entry.denominator for entry in columns[-1]))
        point = [int(entry * scale) for entry in columns[-1]]
        broken = [(s, i) for i, row in enumerate(rows) if (s := sum(map(mul, row, point))) < 0]
        if not broken:
            return point[:-2]
        # Taking the least indices, as Bland showed, cannot cycle.
        _, index = min(broken) if turn < _GREEDY_PIVOTS else broken[0]
        rates = [sum(map(mul, rows[index], column)) for column in columns]
        j = min((j for j in range(size) if rates[j] > 0), key=tight.__getitem__, default=None)
        if j is None:
            break
        moved = [entry / rates[j] for entry in columns[j]]
        columns = [[a - rate * b for a, b in zip(c, moved)] for c, rate in zip(columns, rates)]
        columns[j], tight[j] = moved, index
    return None
