"""Codes spanned by a decreasing set of monomials on a grid."""

from collections.abc import Iterable, Sequence
from math import prod
from typing import Any, SupportsIndex

from rmcore._bounds.subject import MAX_TABLE_LENGTH
from rmcore._bounds.theory import Theory
from rmcore._checks import bounded, brief, counted, listable
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._counting.band import Band, Grid
from rmcore._families.declaration import ORDER, SIZES, Family, Parameter, Q, S, Values
from rmcore._families.footprint import Footprint
from rmcore._families.grid import GridCode, checked_sizes, full_sizes, is_scaled, needs_scaling
from rmcore._families.main_theorem import MainTheorem
from rmcore._fields.primes import field_size
from rmcore._lazy import lazy
from rmcore._shadows.cells import cells_for, from_flags


def _within_limit(sizes: tuple[int, ...]) -> tuple[int, ...]:
    if prod(sizes) > MAX_TABLE_LENGTH:
        raise ValueError(
            f"the length {brief(prod(sizes))} is over the limit of 2^18 for monomial codes"
        )
    return sizes


def _integers(name: str, values: Any, low: int, highs: Iterable[int | None]) -> tuple[int, ...]:
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a sequence of integers, not {brief(values)}")
    return tuple(
        bounded(f"{name}[{i}]", a, low, high) for (i, a), high in zip(enumerate(values), highs)
    )


class MonomialCode(Code):
    """The span of some monomials and all their divisors, evaluated on a grid.

    The grid and its positions are those of `AffineCartesian`. The weights are least shadows.

    Args:
        q: The size of the field, a prime power.
        exponents: One tuple for each monomial, the power of $X_1$ first. An empty list gives the
            zero code.
        sizes: The sides of the grid, each at most $q$. Their product may be at most $2^{18}$.

    Examples:
        >>> code = MonomialCode(4, [(2, 0), (0, 1)], (4, 4))
        >>> code.dimension, code.hierarchy()
        (4, [8, 12, 15, 16])
    """

    s: int
    """The number of variables."""
    sizes: tuple[int, ...]
    """The sides of the grid, that of $X_1$ first."""
    _cells: int
    _scaled: bool

    def __init__(
        self,
        q: SupportsIndex,
        exponents: Iterable[Iterable[SupportsIndex]],
        sizes: Iterable[SupportsIndex],
    ) -> None:
        q = field_size(q)
        sides = _within_limit(checked_sizes(q, sizes))
        if not isinstance(exponents, Iterable):
            raise TypeError(f"exponents must be a sequence of tuples, not {brief(exponents)}")
        checked = []
        for index, exponent in enumerate(exponents):
            highs = [*(side - 1 for side in sides), None]
            checked.append(_integers(f"exponents[{index}]", exponent, 0, highs))
            if len(checked[-1]) != len(sides):
                raise ValueError(f"exponents[{index}] must have {len(sides)} powers, one a side")
        box = cells_for(sides)
        self._define(q, sides, box.divisors(box.of(checked)))

    def _define(self, q: int, sizes: tuple[int, ...], cells: int, scaled: bool = False) -> None:
        scaled = scaled and 0 < cells.bit_count() < prod(sizes) and needs_scaling(q, sizes)
        self._set(q=q, s=len(sizes), sizes=sizes, length=prod(sizes), _cells=cells, _scaled=scaled)

    @property
    def exponents(self) -> tuple[tuple[int, ...], ...]:
        """The exponents that divide no other."""
        return self._lazy_exponents

    @lazy
    def _lazy_exponents(self) -> tuple[tuple[int, ...], ...]:
        box = cells_for(self.sizes)
        return tuple(box.exponents(box.maximal(self._cells)))

    def _identity(self) -> tuple[object, ...]:
        return "monomial", self.q, self.sizes, self._cells, self._scaled

    def _arguments(self) -> tuple[object, ...]:
        return self.q, list(self.exponents), self.sizes

    @property
    def _is_named_by_its_dual(self) -> bool:
        return self._scaled

    def _theory(self) -> MainTheorem | Footprint:
        return _theory(self.q, self.sizes, self._cells, 0, self._scaled)

    @classmethod
    def _pair_theory(cls, c1: Code, c2: Code) -> Theory | None:
        grids = MonomialCode | GridCode
        if not (isinstance(c1, grids) and isinstance(c2, grids) and c1.sizes == c2.sizes):
            return None
        box, (outer, scaled), (inner, also_scaled) = cells_for(c1.sizes), shape(c1), shape(c2)
        if scaled != also_scaled and inner and outer != box.everything:
            return None
        if outside := inner & ~outer:
            swapped = "" if outer & ~inner else "; they look swapped"
            exponent = box.exponents(outside & -outside)[0]
            raise ValueError(f"c2 is not inside c1: its exponent {exponent} is outside{swapped}")
        return (
            _theory(c1.q, c1.sizes, outer, inner, scaled or also_scaled) if outer ^ inner else None
        )

    def _product(self, other: Code) -> Code | None:
        """Exponents add. One past a side reduces to lower ones, which are there as divisors."""
        if not isinstance(other, MonomialCode | GridCode) or other.sizes != self.sizes:
            return None
        box, (cells, scaled) = cells_for(self.sizes), shape(other)
        if scaled and self._scaled:
            return None
        sums = {
            tuple(min(i + j, side - 1) for i, j, side in zip(first, second, self.sizes))
            for second in box.exponents(box.maximal(cells))
            for first in self.exponents
        }
        product = MonomialCode._unchecked()
        product._define(self.q, self.sizes, box.divisors(box.of(sums)), scaled or self._scaled)
        return product

    def dual(self) -> "MonomialCode":
        """Return the dual, whose exponents are $d - 1 - a$ for the $a$ that this code lacks.

        On a partial grid its coordinates are also scaled, as those of `AffineCartesian` are.
        """
        box, dual = cells_for(self.sizes), MonomialCode._unchecked()
        cells = box.mirrored(box.everything ^ self._cells)
        dual._define(self.q, self.sizes, cells, not self._scaled)
        return dual

    def generator_matrix(self) -> list[list[int]]:
        """Return one row for each monomial, in anti-lexicographic order."""
        listable(self.dimension * self.length, "the generator matrix", "use a shorter code")
        return list(self._theory().basis().rows())


class Hyperbolic(MonomialCode):
    r"""The largest monomial code on $\mathbb{F}_q^s$ with designed distance $d$.

    Its exponents are those with $\prod (q - a_i) \ge d$.

    Args:
        q: The size of the field, a prime power.
        d: The designed distance, from 1 (the whole space) to $q^s + 1$ (the zero code).
        s: The number of variables. The length $q^s$ may be at most $2^{18}$.

    Examples:
        >>> from rmcore import CodePair
        >>> CodePair(Hyperbolic(4, 8, 2), Hyperbolic(4, 9, 2)).hierarchy()
        [8, 11]
    """

    d: int
    """The designed distance."""

    def __init__(self, q: SupportsIndex, d: SupportsIndex, s: SupportsIndex) -> None:
        q = field_size(q)
        sizes, shadows = _within_limit(full_sizes(q, s)), [1]
        d = bounded("d", d, 1, prod(sizes) + 1, "the length, and 1 more for the zero code")
        for _ in sizes:
            shadows = [shadow * side for side in range(q, 0, -1) for shadow in shadows]
        self._define(q, sizes, from_flags(shadow >= d for shadow in shadows))
        self._set(d=d)

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.d, self.s


class WeightedReedMuller(MonomialCode):
    r"""The monomials with $\sum w_i a_i \le u$, on all of $\mathbb{F}_q^s$.

    Args:
        q: The size of the field, a prime power.
        u: The weighted order, from $-1$ (the zero code) to $(q - 1) \sum w_i$.
        weights: A positive integer for each variable. The length $q^s$ may be at most $2^{18}$.

    Examples:
        >>> WeightedReedMuller(5, 4, (1, 2)).minimum_distance
        5
    """

    u: int
    """The weighted order."""
    weights: tuple[int, ...]
    """The weight of each variable."""

    def __init__(
        self, q: SupportsIndex, u: SupportsIndex, weights: Iterable[SupportsIndex]
    ) -> None:
        q, checked = field_size(q), _integers("weights", weights, 1, [2**32] * 19)
        if not checked:
            raise ValueError("weights must hold a weight for each variable, and at least one")
        sizes = _within_limit((q,) * len(checked))
        u = bounded("u", u, -1, (q - 1) * sum(checked), "the greatest weighted degree")
        self._define(q, sizes, _up_to(sizes, checked, u))
        self._set(u=u, weights=checked)

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.u, self.weights

    def dual(self) -> "WeightedReedMuller":
        r"""Return the dual code, whose order is $(q - 1) \sum w_i - u - 1$."""
        return WeightedReedMuller(
            self.q, (self.q - 1) * sum(self.weights) - self.u - 1, self.weights
        )


def _up_to(sizes: tuple[int, ...], weights: Iterable[int], u: int) -> int:
    return from_flags(degree <= u for degree in cells_for(sizes).weighted(list(weights)))


def shape(code: MonomialCode | GridCode) -> tuple[int, bool]:
    """Return the exponents as cells, and whether the columns are scaled."""
    if isinstance(code, MonomialCode):
        return code._cells, code._scaled
    return _up_to(code.sizes, [1] * code.s, code.u), is_scaled(code)


def _theory(
    q: int, sizes: tuple[int, ...], outer: int, inner: int, scaled: bool
) -> MainTheorem | Footprint:
    """Sets that are cut out by their degree have the paper's formula."""
    box, grid = cells_for(sizes), Grid(sizes)
    high, low = (max(map(sum, box.exponents(box.maximal(c))), default=-1) for c in (outer, inner))
    if (grid.box.count(high), grid.box.count(low)) == (outer.bit_count(), inner.bit_count()):
        return MainTheorem(q, Band(grid, low, high), scaled)
    return Footprint(q, sizes, outer, inner, scaled)


def redrawn(pair: CodePair, inner: bool, exponent: Sequence[int]) -> CodePair:
    """Add an exponent to C1 or C2 with its divisors, or remove it with its multiples."""
    c1, c2 = pair.c1, pair.c2
    assert isinstance(c1, MonomialCode | GridCode)
    assert isinstance(c2, MonomialCode | GridCode)
    box, large, small = cells_for(c1.sizes), shape(c1)[0], shape(c2)[0]
    cell = box.of([exponent])
    if cell & (small if inner else large):
        large, small = large if inner else large & ~box.shadow(cell), small & ~box.shadow(cell)
    else:
        large, small = large | box.divisors(cell), small | box.divisors(cell) * inner
    if large == small:
        raise ValueError("that would make C2 all of C1, which leaves no room for a secret")
    outer, within = (box.exponents(box.maximal(cells)) for cells in (large, small))
    return CodePair(MonomialCode(c1.q, outer, c1.sizes), MonomialCode(c1.q, within, c1.sizes))


def _distances(given: Values) -> tuple[int, int]:
    return prod(_within_limit(full_sizes(given["q"], given["s"]))) + 1, 1


def _note_divisors(code: Code, exponents: list[list[int]]) -> str:
    given = len(set(map(tuple, exponents)))
    if given >= code.dimension:
        return ""
    return (
        f"with their divisors, the {counted(given, 'monomial')} given span {code.dimension} "
        "dimensions; for just those, as in a toric code, use the family evaluation"
    )


FAMILIES = (
    Family(
        name="monomial",
        title="Monomial",
        sources=("GalindoEtAl2016",),
        parameters=(Q, SIZES),
        examples={
            "A shape to redraw": {
                "q": "8",
                "sizes": "8,8",
                "exponents1": "6,0;4,1;2,3;0,5",
                "exponents2": "2,0;1,1;0,2",
            },
            "Where shadows mislead": {
                "q": "3",
                "sizes": "3,3",
                "exponents1": "2,0;1,1;0,2",
                "exponents2": "2,0;0,2",
            },
        },
        code=MonomialCode,
        note=_note_divisors,
        order=Parameter("exponents", "Exponents of", "C", "as in 3,0;1,2", "exponents"),
        signature=("q", "exponents", "sizes"),
        printed="Monomial_{q}({exponents}; {sizes})",
        zero=lambda _: (),
    ),
    Family(
        name="hyperbolic",
        title="Hyperbolic",
        sources=("GalindoEtAl2016",),
        parameters=(Q, S._replace(hint="length up to 2^18")),
        examples={
            "Distance 16 over the linear functions": {"q": "8", "s": "2", "d1": "16", "d2": "56"},
            "More secret than Reed-Muller, at its distance": (
                {
                    "q": "8",
                    "s": "2",
                    "d1": "16",
                    "d2": "56",
                    "compare": {"q": "8", "s": "2", "u1": "6", "u2": "1"},
                }
            ),
            "A pair that no order separates": {"q": "4", "s": "2", "d1": "8", "d2": "9"},
        },
        code=Hyperbolic,
        order=Parameter("d", "Designed distance", "d"),
        signature=("q", "d", "s"),
        printed="Hyperbolic_{q}({d},{s})",
        zero=lambda code: code.length + 1,
        span=_distances,
    ),
    Family(
        name="weighted",
        title="Weighted",
        sources=("GalindoEtAl2016",),
        parameters=(Q, Parameter("weights", "Weights", "", "one for each variable", "integers")),
        examples={
            "One variable that counts double": {"q": "8", "weights": "1,2", "u1": "7", "u2": "5"}
        },
        code=WeightedReedMuller,
        order=ORDER,
        signature=("q", "u", "weights"),
        printed="WRM_{q}({u}; {weights})",
        span=lambda given: (-1, (given["q"] - 1) * sum(given["weights"])),
    ),
)
