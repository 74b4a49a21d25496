"""Codes that evaluate polynomials on a grid: affine Cartesian codes, and Reed-Muller codes."""

from collections.abc import Iterable
from itertools import islice
from math import prod
from typing import SupportsIndex, TypeVar

from rmcore._checks import MAX_BITS, bounded, brief, listable
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._counting.band import Band, Grid
from rmcore._counting.box import digits_of, value_of
from rmcore._families.declaration import ORDER, SIZES, Family, Q, S
from rmcore._families.main_theorem import MainTheorem
from rmcore._fields.arithmetic import field
from rmcore._fields.primes import field_size

_Self = TypeVar("_Self", bound="GridCode")


def full_sizes(q: int, s: SupportsIndex) -> tuple[int, ...]:
    """Return the sides of the whole space with `s` coordinates, if it is within the limit."""
    s = bounded("s", s, 1, None)
    if s * (q.bit_length() - 1) > MAX_BITS or q**s > 2**MAX_BITS:
        most = next(most for most in range(MAX_BITS + 1) if q ** (most + 1) > 2**MAX_BITS)
        raise ValueError(
            f"s = {brief(s)} puts the length q^s over the limit of 2^{MAX_BITS}; "
            f"with q = {brief(q)}, use s up to {most}"
        )
    return (q,) * s


def checked_sizes(q: int, sizes: Iterable[SupportsIndex]) -> tuple[int, ...]:
    """Return the sides of a grid over GF(q), checked."""
    if not isinstance(sizes, Iterable):
        raise TypeError(f"sizes must be a sequence of integers such as (4, 5), not {brief(sizes)}")
    sides = tuple(
        bounded(f"sizes[{index}]", size, 1, q, "a side holds different elements of GF(q)")
        for index, size in enumerate(islice(sizes, MAX_BITS + 1))
    )
    if not 1 <= len(sides) <= MAX_BITS:
        raise ValueError(f"sizes must hold from 1 to {MAX_BITS} sides")
    if prod(sides) > 2**MAX_BITS:
        raise ValueError(
            f"the product of sizes is over the limit of 2^{MAX_BITS}; use fewer or shorter sides"
        )
    return sides


def checked_order(name: str, u: SupportsIndex, sizes: tuple[int, ...], least: int = -1) -> int:
    """Return an order of a code on this grid, checked."""
    return bounded(name, u, least, sum(sizes) - len(sizes), "the greatest degree on the grid")


def check_orders(u1: int, u2: int) -> None:
    """Refuse orders that do not give a larger and a smaller code."""
    if u2 >= u1:
        hint = "they look swapped" if u2 > u1 else "equal codes leave no room for a secret"
        raise ValueError(f"u2 = {brief(u2)} must be less than u1 = {brief(u1)}: {hint}")


def needs_scaling(q: int, sizes: tuple[int, ...]) -> bool:
    """Where every side is an additive group, as the first p^i elements are, duals need none."""
    return any(q % size for size in sizes)


def repair_queries(sizes: tuple[int, ...], u: int) -> int | None:
    """Return how many points of a line give one more, or None if no line is that long."""
    return u + 1 if u + 1 < max(sizes) else None


class GridCode(Code):
    """The evaluations of all polynomials of degree at most `u`."""

    u: int
    """The order: the greatest degree of a polynomial."""
    s: int
    """The number of variables."""
    sizes: tuple[int, ...]
    """The sides of the grid, that of $X_1$ first."""
    _grid: Grid
    # Whether coordinates are multiplied by the factors that make this a true dual. That does
    # nothing to the zero code or the whole space.
    _scaled: bool

    def _define(self, q: int, u: int, grid: Grid, scaled: bool = False) -> None:
        scaled = scaled and 0 <= u < grid.box.top and needs_scaling(q, grid.sizes)
        self._set(q=q, u=u, s=len(grid.sizes), sizes=grid.sizes, length=grid.box.size)
        self._set(_grid=grid, _scaled=scaled)

    def _identity(self) -> tuple[object, ...]:
        return "grid", self.q, self.u, self.sizes, self._scaled

    @property
    def _is_named_by_its_dual(self) -> bool:
        return self._scaled

    def _theory(self) -> MainTheorem:
        return MainTheorem(self.q, Band(self._grid, -1, self.u), self._scaled)

    @classmethod
    def _pair_theory(cls, c1: Code, c2: Code) -> MainTheorem | None:
        if not (isinstance(c1, GridCode) and isinstance(c2, GridCode)):
            return None
        if c1.sizes != c2.sizes:
            name = "s" if set(c1.sizes + c2.sizes) == {c1.q} else "sizes"
            first, second = (brief(getattr(code, name)) for code in (c1, c2))
            raise ValueError(
                f"c1 has {name} = {first} and c2 has {name} = {second}: they must agree"
            )
        check_orders(c1.u, c2.u)
        if c1._scaled != c2._scaled and c2.u >= 0 and c1.u < c1._grid.box.top:
            return None  # a dual and a plain code are nested only by accident
        return MainTheorem(c1.q, Band(c1._grid, c2.u, c1.u), c1._scaled or c2._scaled)

    def _product(self, other: Code) -> Code | None:
        if not isinstance(other, GridCode) or other.sizes != self.sizes or other._scaled:
            return None
        u = min(self.u + other.u, self._grid.box.top) if min(self.u, other.u) >= 0 else -1
        product = self._unchecked()
        product._define(self.q, u, self._grid, self._scaled)
        return product

    def dual(self: _Self) -> _Self:
        r"""Return the dual code, whose order is $\sum (d_i - 1) - u - 1$ for sides $d_i$.

        On a partial grid its coordinates are also scaled, which leaves the weights alone. Such a
        code prints as the `.dual()` of a plain one.

        Examples:
            >>> ReedMuller(8, 5, 2).dual()
            ReedMuller(8, 8, 2)
            >>> AffineCartesian(7, 1, [5]).dual().generator_matrix()
            [[0, 1, 1, 2, 3], [0, 1, 4, 3, 6], [5, 1, 2, 1, 5]]
        """
        dual = self._unchecked()
        dual._define(self.q, self._grid.box.top - self.u - 1, self._grid, not self._scaled)
        return dual

    def generator_matrix(self) -> list[list[int]]:
        """Return one row for each monomial of degree at most $u$, in anti-lexicographic order.

        Column $i$ is the point whose coordinates are the digits of $i$, $X_1$ running fastest.

        Examples:
            >>> ReedMuller(2, 1, 2).generator_matrix()
            [[0, 0, 1, 1], [0, 1, 0, 1], [1, 1, 1, 1]]
        """
        listable(self.dimension * self.length, "the generator matrix", "use a shorter code")
        return list(self._theory().basis().rows())


class ReedMuller(GridCode):
    r"""The code $\mathrm{RM}_q(u, s)$: polynomials of degree at most $u$ on $\mathbb{F}_q^s$.

    Args:
        q: The size of the field, a prime power.
        u: The order, from $-1$ (the zero code) to $s(q-1)$ (the whole space).
        s: The number of variables. The length $q^s$ may be at most $2^{1024}$.

    Examples:
        >>> code = ReedMuller(8, 6, 2)
        >>> code.length, code.dimension, code.minimum_distance
        (64, 28, 16)
    """

    def __init__(self, q: SupportsIndex, u: SupportsIndex, s: SupportsIndex) -> None:
        q = field_size(q)
        sizes = full_sizes(q, s)
        self._define(q, checked_order("u", u, sizes), Grid(sizes))

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.u, self.s

    def _moves(self) -> list[tuple[int, ...]]:
        """An affine change of coordinates keeps degrees. These generate all of them."""
        from rmcore._fields.roots import primitive_element

        arithmetic, sizes = field(self.q), self.sizes
        points, generator = (
            [digits_of(at, sizes) for at in range(self.length)],
            primitive_element(arithmetic),
        )
        images = [
            [(*rest, x) for x, *rest in points],
            [(arithmetic.add(x, 1), *rest) for x, *rest in points],
            [(arithmetic.mul(x, generator), *rest) for x, *rest in points],
            [(arithmetic.add(x, rest[0] if rest else 0), *rest) for x, *rest in points],
        ]
        return [tuple(value_of(point, sizes) for point in each) for each in images]


class AffineCartesian(GridCode):
    r"""Polynomials of degree at most $u$ on a grid $A_1 \times \dots \times A_s$.

    $A_i$ holds the first `sizes[i]` elements of the field. One side gives a Reed-Solomon code, and
    sides of $q$ give a Reed-Muller code.

    Args:
        q: The size of the field, a prime power.
        u: The order, from $-1$ to the sum of the sides less $s$.
        sizes: The sides, in any order, each at most $q$. Their product may be at most $2^{1024}$.

    Examples:
        >>> code = AffineCartesian(8, 3, [4, 5, 3])
        >>> code.length, code.dimension, code.minimum_distance
        (60, 19, 15)
    """

    def __init__(self, q: SupportsIndex, u: SupportsIndex, sizes: Iterable[SupportsIndex]) -> None:
        q = field_size(q)
        sides = checked_sizes(q, sizes)
        self._define(q, checked_order("u", u, sides), Grid(sides))

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.u, self.sizes


def is_scaled(code: GridCode) -> bool:
    """Say whether a code's columns have the factors of a dual."""
    return code._scaled


def grid_code(q: int, u: int, sizes: tuple[int, ...]) -> GridCode:
    """Return the code under its best-known name."""
    return ReedMuller(q, u, len(sizes)) if set(sizes) == {q} else AffineCartesian(q, u, sizes)


def grid_pair(q: int, sizes: tuple[int, ...], u1: int, u2: int) -> CodePair:
    """Return the pair of these orders on a grid."""
    return CodePair(grid_code(q, u1, sizes), grid_code(q, u2, sizes))


def _span(sizes: tuple[int, ...]) -> tuple[int, int]:
    return -1, sum(sizes) - len(sizes)


FAMILIES = (
    Family(
        name="reed-muller",
        title="Reed-Muller",
        sources=("GeilMartin2017",),
        sources_for_one_code=("HeijnenPellikaan1998",),
        parameters=(Q, S),
        examples={
            "64 shares that hide 7 symbols": {"q": "8", "s": "2", "u1": "6", "u2": "5"},
            "A larger secret in the same shares": {"q": "8", "s": "2", "u1": "6", "u2": "4"},
            "More privacy against more loss": {"q": "8", "s": "2", "u1": "5", "u2": "4"},
            "Repair from five shares": {"q": "8", "s": "2", "u1": "4", "u2": "3"},
            "The paper's worked example": {"q": "5", "s": "2", "u1": "5", "u2": "3"},
            "256 shares with local repair": {"q": "16", "s": "2", "u1": "14", "u2": "13"},
            "Row 1000 in seven variables": {
                "q": "16",
                "s": "7",
                "u1": "90",
                "u2": "88",
                "m": "1000",
            },
            "A row with 81 digits": {
                "q": "65536",
                "s": "20",
                "u1": "600000",
                "u2": "500000",
                "m": "10^80",
            },
            "A quantum code on 16 qubits": {"q": "2", "s": "4", "u1": "2", "u2": "1"},
            "The quantum Reed-Muller code on 15 qubits": {
                "q": "2",
                "s": "4",
                "u1": "1",
                "u2": "1",
                "puncture_c1": "0",
            },
            "Four of 64 holders have left": {
                "q": "8",
                "s": "2",
                "u1": "6",
                "u2": "5",
                "puncture": "0,9,18,27",
            },
        },
        code=ReedMuller,
        order=ORDER,
        signature=("q", "u", "s"),
        printed="RM_{q}({u},{s})",
        span=lambda given: _span(full_sizes(given["q"], given["s"])),
        implied_by=("s",),
    ),
    Family(
        name="cartesian",
        title="Cartesian",
        sources=("Datta2020",),
        sources_for_one_code=("BeelenDatta2018",),
        parameters=(Q, SIZES),
        examples={
            "Half of a square grid": {"q": "8", "sizes": "4,8", "u1": "6", "u2": "5"},
            "Reed-Solomon, with the best thresholds": {
                "q": "16",
                "sizes": "12",
                "u1": "7",
                "u2": "3",
            },
            "Five racks of twelve disks": {"q": "16", "sizes": "5,12", "u1": "10", "u2": "4"},
        },
        code=AffineCartesian,
        order=ORDER,
        signature=("q", "u", "sizes"),
        printed="Cartesian_{q}({u}; {sizes})",
        span=lambda given: _span(checked_sizes(given["q"], given["sizes"])),
        best_known=lambda code: grid_code(code.q, code.u, code.sizes),
        implied_by=("sizes",),
    ),
)
