"""One-point codes on the Hermitian curve x^(r+1) = y^r + y over GF(r^2)."""

from collections.abc import Iterator
from functools import lru_cache, partial
from math import isqrt
from typing import SupportsIndex

from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._checks import bounded, brief, listable
from rmcore._codes.code import Code
from rmcore._families.declaration import ORDER, Family, Q
from rmcore._families.evaluation import EvaluationCode
from rmcore._families.grid import check_orders
from rmcore._fields.arithmetic import field
from rmcore._fields.points import MAX_POINTS
from rmcore._fields.primes import field_size
from rmcore._fields.rows import bits_of
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._shadows.layers import Sections, Sweep, chain

_LARGEST_FIELD = 4096


def _span(q: int) -> tuple[int, int]:
    r = isqrt(q)
    if r * r != q or q > _LARGEST_FIELD:
        raise ValueError(
            f"q = {brief(q)} is not a square up to {_LARGEST_FIELD}, such as 4, 9 or 16"
        )
    return -1, r**3 + q - r - 1


def _rows(q: int, u: int) -> list[int]:
    """For each j < r, the i < q with ir + j(r + 1) <= u, as bits."""
    r = isqrt(q)
    return [(1 << max(0, min(q, (u - j * (r + 1)) // r + 1))) - 1 for j in range(r)]


def _orders(q: int, u: int) -> list[int]:
    r, rows = isqrt(q), enumerate(_rows(q, u))
    return [i * r + j * (r + 1) for j, row in rows for i in range(row.bit_count())]


@lru_cache(maxsize=4)
def _fibres(q: int) -> list[list[int]]:
    """For each x, the r values of y on the curve."""
    arithmetic, r = field(q), isqrt(q)
    by_trace: dict[int, list[int]] = {}
    for y in range(q):
        by_trace.setdefault(arithmetic.add(arithmetic.pow(y, r), y), []).append(y)
    return [by_trace[arithmetic.pow(x, r + 1)] for x in range(q)]


class _Curve(Theory):
    """A shadow is a staircase whose rows start within r + 1 columns of each other."""

    def __init__(self, q: int, high: int, low: int) -> None:
        self._q, self._r = q, isqrt(q)
        self._band = [outer ^ inner for outer, inner in zip(_rows(q, high), _rows(q, low))]
        super().__init__(sum(map(int.bit_count, self._band)))

    def _basis(self) -> dict[str, object]:
        """Return the points and the monomials by pole order, which give a checker the bound."""
        exponents = ((i, j) for i in range(self._q) for j in range(self._r))
        return {
            "points": [[x, y] for x, fibre in enumerate(_fibres(self._q)) for y in fibre],
            "exponents": sorted(exponents, key=lambda e: e[0] * self._r + e[1] * (self._r + 1)),
            "dual": False,
        }

    def _windows(self) -> Iterator[Sections]:
        for first in range(self._q - self._r):
            yield chain(self._q, range(first + self._r + 1, first - 1, -1))

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        sweep, best = Sweep(self._band, table.length, last), None
        for window in self._windows():
            sizes = yield from sweep.run(window)
            best = sizes if best is None else sweep.least(best, sizes)
        for m, size in enumerate(sweep.sizes(best or 0)[1:], 1):
            table.at_least(m, size, rules.FOOTPRINT_ON_A_CURVE, hint=self._basis)
            table.at_most(m, size, rules.SHADOW)

    def support(self, m: int, size: int) -> list[int] | None:
        """The zeros are whole fibres of x, and a staircase over the x of norm 1."""
        q, r, sweep = self._q, self._r, Sweep(self._band, self._q * self._r, m)
        shadows = ([row.bit_count() for row in sweep.shadow(window)] for window in self._windows())
        counted = self._counted
        found = next((s for s in shadows if sum(s) == size and counted(s) >= m), None)
        if found is None:
            return None
        whole, steps = q - found[-1], [found[-1] - width for width in found]
        stairs = [x for x in range(q) if field(q).pow(x, r + 1) == 1][: steps[0]]
        zeros = {x * r + j for j, step in enumerate(steps) for x in stairs[:step]}
        others = sorted(set(range(q)) - set(stairs))[whole:]
        return [
            at for x in sorted(stairs + others) for at in range(x * r, x * r + r) if at not in zeros
        ]

    def _counted(self, widths: list[int]) -> int:
        return sum((row >> self._q - width).bit_count() for row, width in zip(self._band, widths))


class Hermitian(Code):
    r"""The functions of pole order at most $u$ on the curve $x^{r+1} = y^r + y$, where $q = r^2$.

    The $r^3$ points are in ascending order of $x$, and then of $y$.

    Args:
        q: The size of the field, a square up to 4,096.
        u: The pole order, from $-1$ (the zero code) to $r^3 + r^2 - r - 1$ (the whole space).

    Examples:
        >>> from rmcore import CodePair
        >>> CodePair(Hermitian(9, 14), Hermitian(9, 10)).hierarchy()
        [13, 16, 18, 19]
    """

    u: int
    """The greatest pole order."""

    def __init__(self, q: SupportsIndex, u: SupportsIndex) -> None:
        q = field_size(q)
        u = bounded("u", u, *_span(q), "the greatest pole order that is needed")
        self._set(q=q, u=u, length=isqrt(q) ** 3)

    def _identity(self) -> tuple[object, ...]:
        return "hermitian", self.q, *_rows(self.q, self.u)

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.u

    def _theory(self) -> Theory:
        return _Curve(self.q, self.u, -1)

    @classmethod
    def _pair_theory(cls, c1: Code, c2: Code) -> Theory | None:
        if not (isinstance(c1, Hermitian) and isinstance(c2, Hermitian)):
            return None
        check_orders(c1.u, c2.u)
        if c1 == c2:
            raise ValueError(
                f"u1 = {c1.u} and u2 = {c2.u} give the same code, which leaves no room for a secret"
            )
        return _Curve(c1.q, c1.u, c2.u)

    def _product(self, other: Code) -> Code | None:
        """Pole orders add. Near the gaps the sums may miss some, which leaves a subcode."""
        if not isinstance(other, Hermitian):
            return None
        q, r = self.q, isqrt(self.q)
        first, second, sums = _orders(q, self.u), bits_of(_orders(q, other.u)), 0
        for order in first:
            sums |= second << order
        u = min(sums.bit_length() - 1, _span(q)[1])
        if not bits_of(_orders(q, u)) & ~sums:
            return Hermitian(q, u)
        if self.length > MAX_POINTS:
            return None
        on_points = partial(EvaluationCode, q, points=self.points, weights=(r, r + 1))
        return on_points(self.u) * on_points(other.u)

    def dual(self) -> "Hermitian":
        """Return the dual code, whose order is $r^3 + r^2 - r - 2 - u$."""
        return Hermitian(self.q, _span(self.q)[1] - 1 - self.u)

    @property
    def points(self) -> tuple[tuple[int, int], ...]:
        """The point $(x, y)$ at each position."""
        return self._lazy_points

    @lazy
    def _lazy_points(self) -> tuple[tuple[int, int], ...]:
        return tuple((x, y) for x, fibre in enumerate(_fibres(self.q)) for y in fibre)

    def generator_matrix(self) -> list[list[int]]:
        """Return one row for each $x^i y^j$ with $i < q$ and $j < r$, by ascending pole order."""
        listable(self.dimension * self.length, "the generator matrix", "use a shorter code")
        arithmetic, r = field(self.q), isqrt(self.q)
        orders = sorted(
            (i * r + j * (r + 1), i, j)
            for j, row in enumerate(_rows(self.q, self.u))
            for i in range(row.bit_count())
        )
        xs = [x for x, _ in self.points]
        ys = [[arithmetic.pow(y, j) for _, y in self.points] for j in range(r)]
        powers = ([arithmetic.pow(x, i) for x in range(self.q)] for _, i, _ in orders)
        return [
            arithmetic.times(map(p.__getitem__, xs), ys[j]) for p, (*_, j) in zip(powers, orders)
        ]


FAMILIES = (
    Family(
        name="hermitian",
        title="Hermitian",
        sources=("GeilEtAl2014",),
        parameters=(Q._replace(hint="a square prime power"),),
        examples={
            "27 shares over a field of 9": {"q": "9", "u1": "14", "u2": "10"},
            "64 shares, against Reed-Muller": (
                {
                    "q": "16",
                    "u1": "33",
                    "u2": "26",
                    "compare": {"q": "8", "s": "2", "u1": "6", "u2": "5"},
                }
            ),
            "4,096 shares of one byte": {"q": "256", "u1": "2200", "u2": "2000"},
        },
        code=Hermitian,
        order=ORDER._replace(label="Pole order"),
        signature=("q", "u"),
        printed="Hermitian_{q}({u})",
        span=lambda given: _span(given["q"]),
    ),
)
