"""Nested pairs of codes: relative weights, and what they say about leakage."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, SupportsIndex
from warnings import warn

from rmcore._bounds.subject import MAX_MATRIX_LENGTH, Subject
from rmcore._bounds.theory import Theory
from rmcore._bounds.weights import Weights
from rmcore._checks import bounded, brief, counted, listable
from rmcore._codes.base import Weighted, weights_of
from rmcore._codes.code import Code, CutCode, Positions, cut, pair_theory, subspace_of
from rmcore._codes.results import CSS, Explaining, Explanation, Witness
from rmcore._lazy import lazy

if TYPE_CHECKING:
    from rmcore._codes.random_groups import RandomGroups
    from rmcore._codes.typical import LossChance, TypicalLeakage
    from rmcore._search.problem import Problem

SAMPLES = 1000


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
    _theory: Theory
    _count_name = "the codimension"

    def __init__(self, c1: Code, c2: Code) -> None:
        for name, code in (("c1", c1), ("c2", c2)):
            if not isinstance(code, Code):
                raise TypeError(f"{name} must be a code such as ReedMuller, not {brief(code)}")
        if c1.q != c2.q:
            raise ValueError(
                f"c1 has q = {brief(c1.q)} and c2 has q = {brief(c2.q)}: they must agree"
            )
        theory = _theory_of(c1, c2) or _nested_matrices(c1, c2)
        if theory.count <= 0:
            raise ValueError(
                f"the codimension is {brief(theory.count)}: c2 must be strictly smaller than c1, "
                "to leave room for a secret"
            )
        self._set(c1=c1, c2=c2, q=c1.q, length=c1.length, _theory=theory)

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

        return CodePair._of_nested(*css_codes(q, hx, hz))

    @classmethod
    def _of_nested(cls, c1: Code, c2: Code, theory: Theory | None = None) -> "CodePair":
        """Return the pair of codes that are known to be nested, whose matrices need no look."""
        pair = cls._unchecked()
        theory = theory or _theory_of(c1, c2) or Theory(c1.dimension - c2.dimension)
        pair._set(c1=c1, c2=c2, q=c1.q, length=c1.length, _theory=theory)
        return pair

    def _identity(self) -> tuple[object, ...]:
        return "pair", self.c1, self.c2

    def _arguments(self) -> tuple[object, ...]:
        return self.c1, self.c2

    @lazy
    def _weights(self) -> Weights:
        outer, inner = weights_of(self.c1).subject, weights_of(self.c2).subject
        if not self._theory.formula and not inner.count:
            return weights_of(self.c1)
        # A formula has no use for the dimension of C2, which can be slow to count.
        shape = self.q, self.length, 0 if self._theory.formula else inner.count

        def matrices() -> "Problem":
            return outer.problem.over(inner.problem)

        def relatives() -> tuple[Subject, ...]:
            return outer, inner, weights_of(self._dual).subject

        longest = min(outer.longest, inner.longest)
        return Weights(Subject(self, self._theory, shape, matrices, relatives, longest))

    @lazy
    def _dual(self) -> "CodePair":
        dual = CodePair._of_nested(self.c2.dual(), self.c1.dual())
        dual._set(_dual=self)
        return dual

    @property
    def codimension(self) -> int:
        r"""$\ell = \dim C_1 - \dim C_2$: the number of symbols in the secret."""
        return self._weights.count

    def dual(self) -> "CodePair":
        r"""Return the pair $C_1^\perp \subsetneq C_2^\perp$, which has the same codimension."""
        return self._dual

    def puncture(self, positions: Iterable[SupportsIndex]) -> "CodePair":
        """Return the pair with both codes punctured: the scheme without those holders.

        Positions count from 0, and the others keep their order. What is known of this pair carries
        over. If the holders left cannot recover the whole secret, the codimension falls. That
        gives a `UserWarning`, or a `ValueError` if nothing is left.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).puncture([9]).hierarchy()
            [15, 22, 28, 33, 37, 40, 42]
        """
        return self._cut(positions, ())

    def shorten(self, positions: Iterable[SupportsIndex]) -> "CodePair":
        """Return the pair with both codes shortened: the scheme in which those shares are public.

        The codimension falls by the symbols that those shares reveal, which is reported as by
        `puncture`.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).shorten([9]).privacy(1)
            5
        """
        return self._cut((), positions)

    def extend(self) -> "CodePair":
        """Return the pair with both codes [extended][rmcore.Code.extend]."""
        return CodePair(self.c1.extend(), self.c2.extend())

    def subfield_subcode(self, q: SupportsIndex | None = None) -> "CodePair":
        """Return the pair of both codes' [subfield subcodes][rmcore.Code.subfield_subcode]."""
        return CodePair(self.c1.subfield_subcode(q), self.c2.subfield_subcode(q))

    def _cut(
        self, punctured: Iterable[SupportsIndex], shortened: Iterable[SupportsIndex]
    ) -> "CodePair":

        from rmcore._codes.removal import checked_positions, loss_of_codimension

        both = (checked_positions(positions, self.length) for positions in (punctured, shortened))
        pair = cut_pair(self, *both)
        if loss := loss_of_codimension(self.codimension, pair.codimension):
            warn(loss, stacklevel=3)
        return pair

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
        return weights_of(self._dual).weight(self._index("m", m)) - 1

    def reconstruction(self, m: SupportsIndex) -> int:
        """Return $r_m$: any group this large learns at least `m` symbols of the secret.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).reconstruction(7)
            49
        """
        return self._enough(self._weights, m)

    def privacy_bound(self, m: SupportsIndex) -> int:
        r"""Return $t'_m = d_m(C_2^\perp) - 1 \le t_m$, which generalized weights alone give."""
        return weights_of(self._dual.c1).weight(self._index("m", m)) - 1

    def reconstruction_bound(self, m: SupportsIndex) -> int:
        r"""Return $r'_m = n - d_{\ell-m+1}(C_1) + 1 \ge r_m$, from generalized weights alone."""
        return self._enough(weights_of(self.c1), m)

    def _enough(self, weights: Weights, m: SupportsIndex) -> int:
        return self.length + 1 - weights.weight(self.codimension + 1 - self._index("m", m))

    def leakage_range(self, size: SupportsIndex) -> tuple[int, int]:
        """Return the least and the most symbols that a group of `size` shares can learn.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(8, 6, 2), ReedMuller(8, 5, 2)).leakage_range(24)
            (2, 4)
        """
        size = bounded("size", size, 0, self.length, "the number of shares")
        hidden = self._weights.count_up_to(self.length - size)
        return self.codimension - hidden, weights_of(self._dual).count_up_to(size)

    def typical_leakage(
        self, size: SupportsIndex, samples: SupportsIndex = SAMPLES, seed: SupportsIndex = 0
    ) -> "TypicalLeakage":
        """Return what a group of `size` shares learns, if it is drawn at random.

        The result is exact if the known thresholds give every such group the same, or if there are
        at most 100,000 groups. Otherwise it is an estimate. One set of samples serves every size,
        so later calls with the same seed are quick.

        Args:
            size: The number of shares in the group.
            samples: How many groups to draw for an estimate, up to a million.
            seed: The same seed gives the same samples.

        Examples:
            >>> from rmcore import ReedMuller
            >>> found = CodePair(ReedMuller(2, 2, 4), ReedMuller(2, 1, 4)).typical_leakage(4)
            >>> found.counts, found.exact
            ({0: 1680, 1: 140}, True)
        """
        return self._random_groups.at(size, samples, seed)

    def loss_chance(
        self, share_loss: float, samples: SupportsIndex = SAMPLES, seed: SupportsIndex = 0
    ) -> "LossChance":
        """Return the chance that the secret is lost, as a proved upper bound and an estimate.

        Args:
            share_loss: The chance that a share is lost, independently of the others.
            samples: As for `typical_leakage`.
            seed: As for `typical_leakage`.

        Examples:
            >>> from rmcore import ReedSolomon
            >>> found = CodePair(ReedSolomon(5, 3, 2), ReedSolomon(5, 3, 1)).loss_chance(0.1)
            >>> found.estimate, found.exact
            (0.028, True)
        """
        return self._random_groups.loss(share_loss, samples, seed)

    @property
    def _random_groups(self) -> "RandomGroups":
        from rmcore._codes.random_groups import random_groups_of

        return random_groups_of(self)

    def explain(self, m: SupportsIndex) -> Explanation:
        """Return the exponent behind $M_m = t - r + m$, and its places.

        On a grid with unequal sides, places are counted with the shortest side leading.

        Examples:
            >>> from rmcore import ReedMuller
            >>> CodePair(ReedMuller(5, 5, 2), ReedMuller(5, 3, 2)).explain(8)
            Explanation(exponent=(3, 1), t=17, r=11, m=8, weight=14)
        """
        return self._explaining("explain").explain(self._index("m", m))

    def witness(self, m: SupportsIndex) -> list[Witness]:
        """Return `m` polynomials that span a subcode whose support is `support(m)`.

        On the dual of a partial grid their values include its column factors, printed as `v(X)`.

        Examples:
            >>> from rmcore import ReedMuller
            >>> for polynomial in CodePair(ReedMuller(5, 2, 2), ReedMuller(5, 1, 2)).witness(2):
            ...     print(polynomial)
            X2 (X2 - 1)
            X1 X2
        """
        return self._explaining("witness").witness(self._index("m", m))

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

    def qualified(self, m: SupportsIndex) -> Iterator[tuple[int, ...]]:
        """Iterate over the minimal groups that learn `m` symbols, each as sorted positions.

        They come lazily and in no fixed order, for lengths up to 1,024.

        Examples:
            >>> from rmcore import ReedSolomon
            >>> sorted(CodePair(ReedSolomon(5, 3, 2), ReedSolomon(5, 3, 1)).qualified(1))
            [(0, 1), (0, 2), (1, 2)]
        """
        from rmcore._codes.access import minimal_groups

        m = self._index("m", m)
        bounded("the length", self.length, 1, MAX_MATRIX_LENGTH, "the limit for listing groups")
        return minimal_groups(subspace_of(self.c1, "a group"), subspace_of(self.c2, "a group"), m)

    def unqualified(self, m: SupportsIndex) -> Iterator[tuple[int, ...]]:
        """Iterate over the maximal groups that learn fewer than `m` symbols, in the same way."""
        # What a group does not learn, the other holders learn in the dual scheme.
        others = self._dual.qualified(self.codimension + 1 - self._index("m", m))
        return (tuple(sorted(set(range(self.length)).difference(group))) for group in others)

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

    def _explaining(self, method: str) -> Explaining:
        if not isinstance(self._theory, Explaining):
            raise ValueError(
                f"{method}() needs Reed-Muller or Cartesian codes; for others, use support(m)"
            )
        return self._theory


def nested_pair(c1: Code, c2: Code) -> CodePair:
    """Return the pair of codes that are nested by their construction."""
    return CodePair._of_nested(c1, c2)


def cut_pair(pair: CodePair, punctured: Positions, shortened: Positions) -> CodePair:
    """Return the pair without these positions. It takes over what `pair` knows by now."""
    from rmcore._codes.cut import theory_from

    c1, c2 = (cut(code, punctured, shortened) for code in (pair.c1, pair.c2))
    if c1 is pair.c1:
        return pair
    if c1.dimension == c2.dimension:
        raise ValueError(
            f"without these {counted(len(punctured) + len(shortened), 'position')} the codimension "
            f"falls from {brief(pair.codimension)} to 0: c1 then equals c2, and no secret is left"
        )
    assert isinstance(c1, CutCode)
    assert isinstance(c2, CutCode)
    if c1.parent is not pair.c1 or c2.parent is not pair.c2:
        return CodePair._of_nested(c1, c2)
    result = CodePair._of_nested(c1, c2, theory_from(weights_of(pair), c1, c2))
    duals = c2.dual(), c1.dual()
    dual = CodePair._of_nested(*duals, theory_from(weights_of(pair.dual()), *duals))
    result._set(_dual=dual)
    dual._set(_dual=result)
    return result


def _theory_of(c1: Code, c2: Code) -> Theory | None:
    if isinstance(c1, CutCode) and isinstance(c2, CutCode):
        from rmcore._codes.cut import theory_of_cuts

        return theory_of_cuts(c1, c2, CodePair)
    return pair_theory(c1, c2)


def _nested_matrices(c1: Code, c2: Code) -> Theory:
    if c1.length != c2.length:
        raise ValueError(
            f"c1 has length {brief(c1.length)} and c2 has length {brief(c2.length)}: "
            "they must agree"
        )
    if c2.dimension and c1.dimension < c1.length:
        _check_inside(c1, c2)
    if c1.dimension == c2.dimension:
        raise ValueError("c2 equals c1: it must be strictly smaller, to leave room for a secret")
    return Theory(c1.dimension - c2.dimension)


def _check_inside(c1: Code, c2: Code) -> None:
    outer, inner = (weights_of(code).subject.problem.outer for code in (c1, c2))
    if not outer.contains(inner):
        index = outer.first_outside(inner.generators) or 0
        row = inner.generators.chosen([index]).entries()[0]
        swapped = "; they look swapped" if inner.contains(outer) else ""
        raise ValueError(
            f"c2 is not inside c1: its row {index + 1} (counting from 1), "
            f"{brief(row)}, is outside{swapped}"
        )
