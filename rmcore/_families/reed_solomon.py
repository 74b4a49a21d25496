"""Reed-Solomon codes: the grid codes of one side, under their own name."""

from typing import SupportsIndex

from rmcore._checks import bounded
from rmcore._codes.code import Code
from rmcore._counting.band import Grid
from rmcore._families.declaration import Family, Parameter, Q, Values
from rmcore._families.grid import GridCode
from rmcore._families.main_theorem import MainTheorem
from rmcore._fields.primes import field_size


def _length(q: int, n: SupportsIndex) -> int:
    why = "each position is an element of GF(q); the projective family with s = 1 has q + 1"
    return bounded("n", n, 1, q, why)


def _span(given: Values) -> tuple[int, int]:
    return 0, _length(given["q"], given["n"])


class ReedSolomon(GridCode):
    r"""The values of the polynomials of degree below $k$ at the field elements $0, \dots, n - 1$.

    It equals `AffineCartesian(q, k - 1, [n])`, and has $d_r = n - k + r$. The code of dimension $k$
    over that of dimension $k - 1$ is Shamir's scheme, with the leading coefficient as its secret.

    Args:
        q: The size of the field, a prime power.
        n: The length, at most $q$.
        k: The dimension, from 0 to $n$.

    Examples:
        >>> from rmcore import CodePair
        >>> shamir = CodePair(ReedSolomon(11, 5, 3), ReedSolomon(11, 5, 2))
        >>> shamir.privacy(1), shamir.reconstruction(1)
        (2, 3)
    """

    def __init__(self, q: SupportsIndex, n: SupportsIndex, k: SupportsIndex) -> None:
        q = field_size(q)
        n = _length(q, n)
        self._define(q, bounded("k", k, 0, n, "the length") - 1, Grid((n,)))

    @property
    def n(self) -> int:
        """The length."""
        return self.length

    @property
    def k(self) -> int:
        """The dimension."""
        return self.u + 1

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.n, self.k

    @classmethod
    def _pair_theory(cls, c1: Code, c2: Code) -> MainTheorem | None:
        if isinstance(c1, ReedSolomon) and isinstance(c2, ReedSolomon):
            if c1.n != c2.n:
                raise ValueError(f"c1 has n = {c1.n} and c2 has n = {c2.n}: they must agree")
            if c2.k >= c1.k:
                raise ValueError(
                    f"k2 = {c2.k} must be less than k1 = {c1.k}, to leave room for a secret"
                )
        return super()._pair_theory(c1, c2)


FAMILIES = (
    Family(
        name="reed-solomon",
        title="Reed-Solomon",
        sources=("Datta2020",),
        sources_for_one_code=("Wei1991",),
        parameters=(Q, Parameter("n", "Length", "n", "for Reed-Solomon, at most q")),
        examples={
            "Shamir's scheme, 3 of 5": {"q": "11", "n": "5", "k1": "3", "k2": "2"},
            "A ramp: 4 learn nothing, and 10 recover": {
                "q": "256",
                "n": "14",
                "k1": "10",
                "k2": "4",
            },
        },
        code=ReedSolomon,
        order=Parameter("k", "Dimension", "k"),
        signature=("q", "n", "k"),
        printed="RS_{q}({n},{k})",
        zero=lambda _: 0,
        span=_span,
    ),
)
