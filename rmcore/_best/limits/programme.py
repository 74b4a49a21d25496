"""The linear programme on both spectra (Ezerman, Jitman, Ling and Pasechnik, 2012).

Its unknowns count by weight the non-zero words of C2, and the words of C1 outside C2.
"""

from collections.abc import Generator, Iterator
from functools import lru_cache
from math import comb
from operator import mul

from rmcore._best.limits.simple import Limit, inner_dimensions
from rmcore._best.limits.simplex import refutation

LONGEST = 64
_LONGEST_BY_DIMENSION = 32
_SPARE_BITS = 96
_BITS_DROPPED_AT_ONCE = 8

Rows = list[list[int]]


@lru_cache(maxsize=4)
def _krawtchouk(q: int, n: int) -> Rows:
    """Row j turns a code's spectrum into its size times the dual's count of weight j."""
    rows = [[1] * (n + 1)]
    for j in range(1, n + 1):
        row, above = [comb(n, j) * (q - 1) ** j], rows[-1]
        for i in range(n):
            row.append(row[i] - above[i] - (q - 1) * above[i + 1])
        rows.append(row)
    return rows


def inequalities(q: int, n: int, a: int, b: int, secret: int, k2: int | None) -> Rows:
    """Return rows whose product with (1, the unknowns) no pair makes negative."""
    table = _krawtchouk(q, n)
    of_c1 = [row + row[a:] for row in table]
    outside = [[(q**secret - 1) * k for k in row] + [-k for k in row[a:]] for row in table]
    equations = outside[:b]  # the dual of C2 has no light word outside the dual of C1
    if k2 is not None:
        equations += [size := [1 - q**k2] + [1] * n + [0] * (n + 1 - a)]
        outside = [*outside, size]
    return of_c1 + outside + [[-k for k in row] for row in equations]


def _is_refuted(rows: Rows, multipliers: list[int], most_words: int) -> bool:
    constant, *coefficients = (sum(map(mul, multipliers, column)) for column in zip(*rows))
    return constant + max(0, *coefficients) * most_words < 0


def _proof(q: int, n: int, rows: Rows) -> Generator[None, None, list[int] | None]:
    found = yield from refutation(rows, 3 * (q**n).bit_length() + _SPARE_BITS)
    if not found or not _is_refuted(rows, found, q**n):
        return None
    while _is_refuted(rows, shorter := [y >> _BITS_DROPPED_AT_ONCE for y in found], q**n):
        found = shorter
        yield
    return found


def tighter_limits(q: int, n: int, a: int, b: int, known: int, most: int) -> Iterator[Limit | None]:
    """Yield ever better limits under `most`, and None after each small piece of work."""
    proof = {"by": "linear programme", "a": a, "b": b}
    while known < most:
        secret = (known + most + 2) // 2
        if found := (yield from _proof(q, n, inequalities(q, n, a, b, secret, None))):
            most = secret - 1
            yield Limit(most, "linear programme", proof | {"multipliers": found})
        else:
            known = secret
    for secret in range(most, 0, -1) if n <= _LONGEST_BY_DIMENSION else ():
        each = []
        for k2 in inner_dimensions(q, n, a, b, secret):
            if not (found := (yield from _proof(q, n, inequalities(q, n, a, b, secret, k2)))):
                return
            each.append([k2, found])
        yield Limit(secret - 1, "linear programme for each size of C2", proof | {"cases": each})
