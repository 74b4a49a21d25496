"""Codes given by a generator matrix."""

from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex

from rmcore._arguments import named
from rmcore._bounds.subject import MAX_MATRIX_LENGTH
from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._codes.code import Code, matrix_identity
from rmcore._fields.arithmetic import field
from rmcore._fields.boolean import hidden_degree
from rmcore._fields.cauchy import is_reed_solomon
from rmcore._fields.foreign import checked_rows
from rmcore._fields.primes import field_size
from rmcore._fields.rows import BinaryRow, Rows
from rmcore._fields.subspace import Subspace
from rmcore._fields.zeros import distance_by, hidden_pattern
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._search.problem import Problem


class _Recognition(Theory):
    """A matrix has no theory, unless it is Reed-Solomon, or hides zeros or a low degree."""

    def __init__(self, code: Subspace) -> None:
        super().__init__(code.dimension)
        self._code, self._has_looked = code, False

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        if (yield from is_reed_solomon(self._code)):
            for m in range(1, table.count + 1):
                weight = table.length - table.count + m
                table.at_least(m, weight, rules.REED_SOLOMON)
                table.offer(m, (1 << weight) - 1)
        elif not self._has_looked:
            if pattern := (yield from hidden_pattern(self._code)):
                rule = rules.ROOS if "shifts" in pattern else rules.BCH
                table.at_least(1, distance_by(pattern, table.q), rule, hint=pattern)
            if (degree := (yield from hidden_degree(self._code))) is not None:
                table.at_least(1, table.length >> degree, rules.DEGREE, hint={"degree": degree})
            self._has_looked = True


class LinearCode(Code):
    r"""The code spanned by the rows of a matrix over $\mathbb{F}_q$.

    Its weights are found by search, and remembered. See [`watch`][rmcore.watch] for progress and
    time limits.

    Args:
        q: A prime, or a prime power up to $2^{16}$.
        rows: Up to 2,048 rows of up to 1,024 [field elements][rmcore.GF], or over GF(2) up
            to 65,536 rows of 32,768. Matrices from NumPy,
            SciPy, galois and SageMath serve, and the last two are converted from their own
            modulus. So do whole-valued floats, and any object with a `generator_matrix()`.
            Rows may be dependent, and over a prime field $-a$ stands for $q - a$. One row
            of zeros gives the zero code.

    Examples:
        >>> rows = [[1, 1, 0, 1, 0, 0, 0], [0, 1, 1, 0, 1, 0, 0],
        ...         [0, 0, 1, 1, 0, 1, 0], [0, 0, 0, 1, 1, 0, 1]]
        >>> LinearCode(2, rows).hierarchy()
        [3, 5, 6, 7]
    """

    _subspace: Subspace
    _is_a_matrix = True

    def __init__(self, q: SupportsIndex, rows: Iterable[Iterable[SupportsIndex]]) -> None:
        self._define(Subspace.spanned_by(checked_rows(field(field_size(q)), rows)))

    def _define(self, subspace: Subspace) -> None:
        self._set(q=subspace.space.field.q, length=subspace.space.length, _subspace=subspace)

    @classmethod
    def from_parity_check(
        cls, q: SupportsIndex, rows: Iterable[Iterable[SupportsIndex]]
    ) -> "LinearCode":
        """Return the code of the words that are orthogonal to every row.

        Examples:
            >>> LinearCode.from_parity_check(2, [[1, 1, 1, 1]]).hierarchy()
            [2, 3, 4]
        """
        return cls(q, rows).dual()

    def _identity(self) -> tuple[object, ...]:
        return matrix_identity(self._subspace)

    def _arguments(self) -> tuple[object, ...]:
        rows = self._subspace.generators
        if self.length > MAX_MATRIX_LENGTH:
            return self.q, [BinaryRow(self.length, word) for word in rows.words or [0]]
        return self.q, rows.entries() or [[0] * self.length]

    @property
    def _is_named_by_its_dual(self) -> bool:
        return self._subspace.is_kernel and self.length > MAX_MATRIX_LENGTH

    def __repr__(self) -> str:
        rows = self.dimension if self._subspace.is_kernel else len(self._subspace.given)
        if max(rows, 1) * self.length <= 64:
            return super().__repr__()
        return f"<LinearCode [{self.length}, {self.dimension}] over GF({self.q})>"

    def _theory(self) -> Theory:
        return _Recognition(self._subspace)

    @property
    def _longest_search(self) -> int:
        return self.length

    def _matrices(self) -> Problem:
        return Problem(self._subspace)

    @lazy
    def _dual(self) -> "LinearCode":
        dual = code_of(self._subspace.dual)
        dual._set(_dual=self)
        return dual

    def dual(self) -> "LinearCode":
        """Return the dual code."""
        return self._dual

    def generator_matrix(self) -> list[list[int]]:
        """Return the basis in reduced row echelon form.

        Examples:
            >>> LinearCode(3, [[1, 1, 1], [2, 2, 2], [0, 1, 2]]).generator_matrix()
            [[1, 0, 2], [0, 1, 2]]
        """
        return self._subspace.echelon_form()


def code_of(subspace: Subspace) -> LinearCode:
    """Return a subspace as a code."""
    code = LinearCode._unchecked()
    code._define(subspace)
    return code


def css_rows(q: SupportsIndex, hx: Any, hz: Any, advice: str | None = "") -> tuple[Rows, Rows]:
    """Return checked matrices. They must commute, unless the `advice` for that error is None."""
    q = field_size(q)
    xs, zs = checked_rows(field(q), hx, "hx"), checked_rows(field(q), hz, "hz")
    if xs.space.length != zs.space.length:
        raise ValueError(
            f"hx has {xs.space.length} columns and hz has {zs.space.length}: they must agree"
        )
    if advice is not None and (clash := xs.first_clash(zs)):
        raise ValueError(
            f"X check {clash[0] + 1} and Z check {clash[1] + 1} (counting from 1) do not commute"
            + advice
        )
    return xs, zs


def css_codes(q: SupportsIndex, hx: Any, hz: Any) -> tuple[LinearCode, LinearCode]:
    """Return the kernel of the X checks, and inside it the span of the Z checks."""
    xs, zs = css_rows(q, hx, hz, f"; for gauge operators, use {named('gauge class')}")
    outer, inner = code_of(Subspace.spanned_by(xs)).dual(), code_of(Subspace.spanned_by(zs))
    if outer.dimension == inner.dimension:
        raise ValueError("these checks leave no logical qudit (k = 0), and so no distance")
    return outer, inner
