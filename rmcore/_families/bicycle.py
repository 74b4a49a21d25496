"""Bivariate bicycle codes (Bravyi et al., 2024), and in one variable generalized ones."""

from collections.abc import Iterable
from math import prod
from typing import SupportsIndex

from rmcore._checks import bounded, brief
from rmcore._codes.pair import CodePair
from rmcore._families.declaration import SIZES, Family, Parameter, Q
from rmcore._fields.arithmetic import Field, field
from rmcore._fields.expressions import Terms, parse_terms, spelled
from rmcore._fields.foreign import size_problem
from rmcore._fields.primes import field_size
from rmcore._fields.rows import Rows
from rmcore._fields.vectors import space_for


class Bicycle(CodePair):
    r"""The pair of the quantum code with checks $H_X = (A | B)$ and $H_Z = (B^T | -A^T)$.

    $A$ and $B$ are polynomials in the cyclic shifts $x$ and $y$ of a torus with sides $l$ and $m$.
    Position $im + j$ of each half is the cell $(i, j)$.

    Args:
        sizes: The sides $(l, m)$, or $(l,)$ for polynomials in $x$ alone.
        poly1: $A$, as in `"x^3 + y + y^2"`. Powers may be negative.
        poly2: $B$.
        q: The size of the field.

    Examples:
        >>> print(Bicycle((6, 6), "x^3+y+y^2", "y^3+x+x^2").css())
        [[72, 12, 6/6]]
    """

    sizes: tuple[int, ...]
    """The sides of the torus."""
    poly1: str
    """$A$, with its powers reduced."""
    poly2: str
    """$B$, with its powers reduced."""

    def __init__(
        self, sizes: Iterable[SupportsIndex], poly1: str, poly2: str, q: SupportsIndex = 2
    ) -> None:
        from rmcore._codes.linear import css_codes

        arithmetic = field(field_size(q))
        sides = tuple(bounded(f"sizes[{i}]", size, 1, None) for i, size in enumerate(sizes))
        if len(sides) not in (1, 2):
            raise ValueError(f"sizes must be one side or two, as in 12,6, not {brief(sides)}")
        if problem := size_problem(1, 2 * prod(sides), arithmetic.q):
            raise ValueError(f"the code is too long: {problem}")
        a, b = _terms("poly1", poly1, sides, arithmetic), _terms("poly2", poly2, sides, arithmetic)
        a_back: Terms = {(-i, -j): c for (i, j), c in a.items()}
        b_back: Terms = {(-i, -j): c for (i, j), c in b.items()}
        minus_a_back: Terms = {power: arithmetic.neg(c) for power, c in a_back.items()}
        hx, hz = (_checks(arithmetic.q, sides, *both) for both in ((a, b), (b_back, minus_a_back)))
        super().__init__(*css_codes(q, hx, hz))
        self._set(sizes=sides, poly1=spelled(a, "xy"), poly2=spelled(b, "xy"))

    def _arguments(self) -> tuple[object, ...]:
        return self.sizes, self.poly1, self.poly2, self.q


def _terms(name: str, text: str, sides: tuple[int, ...], field: Field) -> Terms:
    """Return the coefficient of each x^i y^j."""
    if not isinstance(text, str):
        raise TypeError(f"{name} must be a text such as 'x^3+y+y^2', not {brief(text)}")
    example = "x^3+x*y+y^-2"

    def coefficient(number: str) -> int:
        if not number.isdecimal():
            raise ValueError(f"{name} = {brief(text)} is no polynomial; write it like {example}")
        return bounded(f"a coefficient of {name}", int(number), 0, field.q - 1)

    written = parse_terms(name, text, "xy", field, coefficient, example, negative_powers=True)
    if len(sides) == 1 and "y" in text.lower():
        raise ValueError(f"{name} has y, so sizes needs two sides, as in 12,6")
    terms: Terms = {}
    for (i, j), value in written.items():
        power = i % sides[0], j % sides[-1]
        terms[power] = field.add(terms.get(power, 0), value)
    return {power: value for power, value in terms.items() if value}


def _checks(q: int, sides: tuple[int, ...], left: Terms, right: Terms) -> Rows:
    height, width = (*sides, 1)[:2]
    cells, space = height * width, space_for(q, 2 * height * width)
    rows = [
        {
            start + (row + i) % height * width + (column + j) % width: value
            for start, terms in ((0, left), (cells, right))
            for (i, j), value in terms.items()
        }
        for row in range(height)
        for column in range(width)
    ]
    if q == 2:
        return Rows(space, supports=list(map(sorted, rows)))
    return Rows(space, [sum(space.moved(value, at) for at, value in row.items()) for row in rows])


FAMILIES = (
    Family(
        name="bicycle",
        title="Bicycle",
        sources=("BravyiEtAl2024",),
        parameters=(
            Q._replace(hint="2 if empty", default="2"),
            SIZES._replace(hint="of the torus, as in 12,6"),
            Parameter("poly1", "Polynomial", "A", "as in x^3+y+y^2", "terms"),
            Parameter("poly2", "Polynomial", "B", "as in y^3+x+x^2", "terms"),
        ),
        examples={
            "The gross code": {"sizes": "12,6", "poly1": "x^3+y+y^2", "poly2": "y^3+x+x^2"},
            "Twice as long": {"sizes": "12,12", "poly1": "x^3+y^2+y^7", "poly2": "y^3+x+x^2"},
            "The toric code": {"sizes": "8,8", "poly1": "1+x", "poly2": "1+y"},
            "In one variable": {"sizes": "23", "poly1": "1+x^5+x^8+x^12", "poly2": "1+x+x^5+x^7"},
        },
        pair=Bicycle,
        quantum=True,
    ),
)
