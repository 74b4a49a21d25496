"""A basis of C1 that starts with one of C2. The secret is the coefficients of the rest."""

from collections.abc import Sequence

from rmcore._codes.base import weights_of
from rmcore._codes.pair import CodePair
from rmcore._families.footprint import Footprint
from rmcore._families.main_theorem import MainTheorem
from rmcore._families.monomials import Monomials
from rmcore._fields.arithmetic import field
from rmcore._fields.matrices import complement
from rmcore._fields.packing import Packing


class MatrixBasis:
    """The counterpart of `Monomials` for all other codes."""

    def __init__(self, pair: CodePair, secret: Sequence[Sequence[int]] | None = None) -> None:
        self.field = field(pair.q)
        inner, outer = pair.c2.generator_matrix(), pair.c1.generator_matrix()
        if secret is not None:
            outer = inner + list(map(list, secret))
        elif outer[: len(inner)] != inner:
            outer = inner + [outer[at] for at in complement(self.field, pair.length, inner, outer)]
        self._rows = outer
        self._packing = Packing(self.field, pair.length, len(self._rows))

    def rows(self) -> list[list[int]]:
        return self._rows

    def columns(self, positions: Sequence[int]) -> list[Sequence[int]]:
        return [[row[position] for row in self._rows] for position in positions]

    def encode(self, coefficients: Sequence[int]) -> list[int]:
        return self._packing.combine(coefficients, self._rows)


def basis_of(pair: CodePair) -> Monomials | MatrixBasis:
    """Return the basis by which a pair turns a secret into shares."""
    theory = weights_of(pair).theory
    return theory.basis() if isinstance(theory, MainTheorem | Footprint) else MatrixBasis(pair)
