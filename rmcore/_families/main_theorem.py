"""The theory of a pair of Reed-Muller or Cartesian codes."""

from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING, SupportsIndex

from rmcore._bounds.theory import ClosedForm
from rmcore._checks import listable
from rmcore._codes.results import Explaining, Explanation, Witness
from rmcore._counting.band import Band
from rmcore._counting.box import digits_of, value_of
from rmcore._fields.arithmetic import has_arithmetic
from rmcore._proofs import rules

if TYPE_CHECKING:
    from rmcore._families.monomials import Monomials
_MOST_FACTORS = 10**6


class MainTheorem(ClosedForm, Explaining):
    """`scaled` says whether the columns carry the factors of a partial grid's dual."""

    def __init__(self, q: int, band: Band, scaled: bool) -> None:
        super().__init__(band, rules.MAIN_THEOREM)
        self.q, self.band, self.scaled, self.sizes = q, band, scaled, band.grid.sizes

    def basis(self) -> "Monomials":
        from rmcore._families.monomials import Monomials

        band = self.band
        return Monomials.by_degree(self.q, band.grid.sizes, band.low, band.high, self.scaled)

    def explain(self, m: int) -> Explanation:
        digits, weight = self.band.locate(m)
        place = self.band.box.place(digits)
        return Explanation(self.band.grid.exponent(digits), place, place - weight + m, m, weight)

    def witness(self, m: int) -> list[Witness]:
        band = self.band
        values = m * (len(band.box.sides) + band.high)
        listable(values, "the factors of the witness", "use explain(m), or a smaller m")
        exponents = map(band.grid.exponent, islice(band.box.exponents(band.low, band.high), m))
        if not self.scaled:
            return [Witness(self.q, exponent) for exponent in exponents]
        return [ScaledWitness(self.q, exponent).on(band.grid.sizes) for exponent in exponents]

    def without_position(
        self, position: int, punctures_c1: bool, punctures_c2: bool, over_itself: bool
    ) -> ClosedForm:
        from rmcore._counting.one_position import WithoutPosition

        band = Band(self.band.grid, self.band.high, self.band.high) if over_itself else self.band
        rule = rules.PUNCTURED_GRID if punctures_c1 else rules.SHORTENED_GRID
        return ClosedForm(WithoutPosition(band, position, punctures_c1, punctures_c2), rule)

    def lightest_word(self) -> dict[int, int] | None:
        """Evaluate the first witness, whose degree must lie in the band."""

        band = self.band
        if band.weight(1) * (len(self.sizes) + band.high) > _MOST_FACTORS or not has_arithmetic(
            self.q
        ):
            return None
        (polynomial,) = self.witness(1)
        entries = {at: polynomial(digits_of(at, self.sizes)) for at in band.support(1)}
        assert band.low < sum(polynomial.exponent) <= band.high
        assert all(entries.values())
        return entries


class ScaledWitness(Witness):
    """A witness times the column factors of a partial grid's dual."""

    sizes: tuple[int, ...]

    def on(self, sizes: tuple[int, ...]) -> "ScaledWitness":
        self.sizes = sizes
        return self

    def __call__(self, point: Sequence[SupportsIndex]) -> int:
        from rmcore._families.monomials import Monomials

        value, coordinates = super().__call__(point), list(map(int, point))
        if any(x >= size for x, size in zip(coordinates, self.sizes)):
            raise ValueError(f"point is outside the grid {self.sizes}, where v(X) is defined")
        basis = Monomials(self.q, self.sizes, [], True)
        return basis.field.mul(value, basis.factor(value_of(coordinates, self.sizes)))

    def __str__(self) -> str:
        return f"v(X) {super().__str__()}".removesuffix(" 1")
