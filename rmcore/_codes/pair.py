"""Nested pairs of codes: relative weights, and what they say about leakage."""

from collections.abc import Iterable
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, SupportsIndex

from rmcore._checks import bounded, brief, listable
from rmcore._codes.base import Weighted, Weights
from rmcore._codes.code import Code
from rmcore._codes.grid import GridCode, grid_code
from rmcore._codes.results import CSS, Explanation, Witness
from rmcore._counting.band import Band

if TYPE_CHECKING:
    from rmcore._search.problem import Problem


class CodePair(Weighted):
    r"""Codes $C_2 \subsetneq C_1$, and so a ramp scheme that hides $\ell$ symbols in $n$ shares.

    Args:
        c1: The larger code, from which the shares are drawn.
        c2: A strictly smaller code inside it, which supplies the randomness.

    Examples:
        >>> from rmcore import ReedMuller
        >>> pair = CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2))
        >>> pair.length, pair.codimension
        (64, 7)
        >>> pair.hierarchy()
        [16, 23, 29, 34, 38, 41, 43]
    """

    c1: Code
    """The larger code."""
    c2: Code
    """The smaller code."""
    # Set when the weights follow from the main theorem, and None when they need a search.
    _band: Band | None
    _count_name = "the codimension"

    def __init__(self, c1: Code, c2: Code) -> None:
        for name, code in (("c1", c1), ("c2", c2)):
            if not isinstance(code, Code):
                raise TypeError(f"{name} must be a code such as ReedMuller, not {brief(code)}")
        if c1.q != c2.q:
            raise ValueError(
                f"c1 has q = {brief(c1.q)} and c2 has q = {brief(c2.q)}: they must agree"
            )
        self._set(c1=c1, c2=c2, q=c1.q, length=c1.length, _band=_common_band(c1, c2))
        if self._band is None:
            _check_nested_matrices(c1, c2)

    @classmethod
    def from_checks(
        cls,
        q: SupportsIndex,
        hx: Iterable[Iterable[SupportsIndex]],
        hz: Iterable[Iterable[SupportsIndex]],
    ) -> "CodePair":
        r"""Return the pair of a quantum CSS code: $C_1 = \ker H_X$, and $C_2$ spanned by $H_Z$.

        Args:
            q: The size of the field.
            hx: One row for each stabilizer of type $X$, in any form that `LinearCode` takes.
            hz: The same for type $Z$.

        Raises:
            ValueError: If two checks do not commute, or the code holds no logical qudit.

        Examples:
            >>> print(CodePair.from_checks(2, [[1, 1, 1, 1]], [[1, 1, 1, 1]]).css())
            [[4, 2, 2/2]]
        """
        from rmcore._codes.linear import css_codes

        return cls(*css_codes(q, hx, hz))

    def _identity(self) -> tuple[object, ...]:
        return "pair", self.c1, self.c2

    def _arguments(self) -> tuple[object, ...]:
        return self.c1, self.c2

    @cached_property
    def _problem(self) -> "Problem":
        from rmcore._search.problem import Problem

        outer, inner = self.c1._problem, self.c2._problem
        return Problem.nested(outer.field, self.length, inner.rows, outer.rows)

    @cached_property
    def _weights(self) -> Weights:
        if self._band is not None:
            return self._band
        if not self.c2.dimension:
            return self.c1._weights
        from rmcore._search.weights import SearchedWeights

        name = f"[{self.length}, {self.c1.dimension}]/[{self.length}, {self.c2.dimension}]"
        return SearchedWeights(self._problem, f"M_{{m}} of the {name} pair")

    @cached_property
    def _dual(self) -> "CodePair":
        return CodePair(self.c2.dual(), self.c1.dual())

    @property
    def codimension(self) -> int:
        r"""$\ell = \dim C_1 - \dim C_2$: the number of symbols in the secret."""
        return self._weights.count

    def dual(self) -> "CodePair":
        r"""Return the pair $C_1^\perp \subsetneq C_2^\perp$, which has the same codimension."""
        return self._dual

    def weight(self, m: SupportsIndex) -> int:
        """Return $M_m$: the least support size of `m` dimensions of $C_1$ that avoid $C_2$.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(16, 90, 7), ReedMuller(16, 88, 7)).weight(1000)
            3170
        """
        return self._weights.weight(self._index("m", m))

    def privacy(self, m: SupportsIndex) -> int:
        """Return $t_m$: no group this large learns `m` symbols of the secret.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).privacy(2)
            12
        """
        return self._thresholds("t", self._index("m", m), 1)[0]

    def reconstruction(self, m: SupportsIndex) -> int:
        """Return $r_m$: any group this large learns at least `m` symbols of the secret.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).reconstruction(7)
            49
        """
        return self._thresholds("r", self._index("m", m), 1)[0]

    def privacy_bound(self, m: SupportsIndex) -> int:
        r"""Return $t'_m = d_m(C_2^\perp) - 1 \le t_m$, which generalized weights alone give."""
        return self._thresholds("t_ghw", self._index("m", m), 1)[0]

    def reconstruction_bound(self, m: SupportsIndex) -> int:
        r"""Return $r'_m = n - d_{\ell-m+1}(C_1) + 1 \ge r_m$, from generalized weights alone."""
        return self._thresholds("r_ghw", self._index("m", m), 1)[0]

    def _thresholds(self, kind: str, first: int, count: int) -> list[int]:
        """Return `count` consecutive values of t, r, t_ghw or r_ghw."""
        private = kind.startswith("t")
        pair = self._dual if private else self
        source = pair.c1 if kind.endswith("ghw") else pair
        if private:
            return [weight - 1 for weight in source.hierarchy(first, first + count - 1)]
        last, past = self.codimension - first + 1, self.length + 1
        return [past - weight for weight in reversed(source.hierarchy(last - count + 1, last))]

    def leakage_range(self, size: SupportsIndex) -> tuple[int, int]:
        """Return the least and the most symbols that a group of `size` shares can learn.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).leakage_range(24)
            (2, 4)
        """
        size = bounded("size", size, 0, self.length, "the number of shares")
        hidden = self._weights.count_up_to(self.length - size)
        return self.codimension - hidden, self._dual._weights.count_up_to(size)

    def explain(self, m: SupportsIndex) -> Explanation:
        """Return the exponent behind $M_m = t - r + m$, and its places.

        On a grid with unequal sides, places are counted with the shortest side leading.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(5, 5, 2), ReedMuller(5, 3, 2)).explain(8)
            Explanation(exponent=(3, 1), t=17, r=11, m=8, weight=14)
        """
        band, m = self._grid_band("explain"), self._index("m", m)
        digits, weight = band.locate(m)
        place = band.box.place(digits)
        return Explanation(band.grid.exponent(digits), place, place - weight + m, m, weight)

    def witness(self, m: SupportsIndex) -> list[Witness]:
        """Return `m` polynomials that span a subcode whose support is `support(m)`.

        Examples:
            >>> from rmcore import ReedMuller
            >>> for polynomial in CodePair(ReedMuller(5, 2, 2), ReedMuller(5, 1, 2)).witness(2):
            ...     print(polynomial)
            X2 (X2 - 1)
            X1 X2
        """
        band, m = self._grid_band("witness"), self._index("m", m)
        values = m * (len(band.box.sides) + band.high)
        listable(values, "the factors of the witness", "use explain(m), or a smaller m")
        exponents = islice(band.box.exponents(band.low, band.high), m)
        return [Witness(self.q, band.grid.exponent(digits)) for digits in exponents]

    def support(self, m: SupportsIndex) -> list[int]:
        """Return the $M_m$ sorted positions of a smallest support of `m` dimensions.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(5, 5, 2), ReedMuller(5, 3, 2)).support(2)
            [20, 21, 22, 23, 24]
        """
        m = self._index("m", m)
        listable(self.weight(m), "this set of positions", "weight(m) and privacy(m) give sizes")
        return self._weights.support(m)

    def leaking_coalition(self, m: SupportsIndex) -> list[int]:
        """Return $t_m + 1$ sorted positions that learn `m` symbols; no smaller group does.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).leaking_coalition(1)
            [57, 58, 59, 60, 61, 62, 63]
        """
        return self._dual.support(m)

    def css(self) -> CSS:
        r"""Return the parameters $[[n, \ell, d_z/d_x]]_q$ of the pair's quantum CSS code.

        $C_2$ holds the $Z$ stabilizers and $C_1^\perp$ the $X$ stabilizers. Stabilizers do no harm,
        so they do not count towards the distances. A *degenerate* code has some that are lighter
        than its distance: there $d_z$ exceeds the minimum distance of $C_1$.

        Examples:
            >>> from rmcore import ReedMuller
            >>> print(CodePair(ReedMuller(2, 2, 4), ReedMuller(2, 1, 4)).css())
            [[16, 6, 4/4]]
        """
        return CSS(self.length, self.codimension, self.weight(1), self._dual.weight(1))

    def _grid_band(self, method: str) -> Band:
        if self._band is None:
            raise ValueError(
                f"{method}() needs Reed-Muller or Cartesian codes; for matrices, use support(m)"
            )
        return self._band


def grid_pair(q: int, sizes: tuple[int, ...], u1: int, u2: int) -> CodePair:
    return CodePair(grid_code(q, u1, sizes), grid_code(q, u2, sizes))


def check_orders(u1: int, u2: int) -> None:
    if u2 >= u1:
        hint = "they look swapped" if u2 > u1 else "equal codes leave no room for a secret"
        raise ValueError(f"u2 = {brief(u2)} must be less than u1 = {brief(u1)}: {hint}")


def _common_band(c1: Code, c2: Code) -> Band | None:
    if not (isinstance(c1, GridCode) and isinstance(c2, GridCode)):
        return None
    if c1.sizes != c2.sizes:
        name = "s" if set(c1.sizes + c2.sizes) == {c1.q} else "sizes"
        first, second = (brief(getattr(code, name)) for code in (c1, c2))
        raise ValueError(f"c1 has {name} = {first} and c2 has {name} = {second}: they must agree")
    check_orders(c1.u, c2.u)
    if c1._scaled != c2._scaled and c2.u >= 0 and c1.u < c1._grid.box.top:
        return None  # a dual and a plain code are nested only by accident
    return Band(c1._grid, c2.u, c1.u)


def _check_nested_matrices(c1: Code, c2: Code) -> None:
    from rmcore._codes.linear import LinearCode
    from rmcore._fields.matrices import complement

    if c1.length != c2.length:
        raise ValueError(
            f"c1 has length {brief(c1.length)} and c2 has length {brief(c2.length)}: "
            "they must agree"
        )
    field, outer = c1._problem.field, c1._problem.rows
    inner = c2._given if isinstance(c2, LinearCode) else c2._problem.rows
    if outside := complement(field, c1.length, outer, inner):
        swapped = "" if complement(field, c1.length, inner, outer) else "; they look swapped"
        raise ValueError(
            f"c2 is not inside c1: its row {outside[0] + 1} (counting from 1), "
            f"{brief(list(inner[outside[0]]))}, is outside{swapped}"
        )
    if c1.dimension == c2.dimension:
        raise ValueError("c2 equals c1: it must be strictly smaller, to leave room for a secret")
