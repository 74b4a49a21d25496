"""Codes of polynomials on any set of points: the solutions of equations, or a list."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from itertools import islice, product
from operator import add
from typing import Any, SupportsIndex

from rmcore._arguments import named
from rmcore._bounds.theory import Theory
from rmcore._checks import bounded, brief
from rmcore._codes.code import Code
from rmcore._families.declaration import ORDER, Family, Parameter, Q, Values
from rmcore._fields.arithmetic import Field, field
from rmcore._fields.expressions import Terms, parse_terms, spelled
from rmcore._fields.gf import element
from rmcore._fields.points import MAX_POINTS, MonomialBasis, Point, Points, basis_for, solutions
from rmcore._fields.primes import field_size
from rmcore._fields.roots import LARGEST_FIELD, primitive_element
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace
from rmcore._lazy import lazy
from rmcore._search.problem import Problem

MAX_VARIABLES = 10
MAX_POLYNOMIALS = 2048
_LETTERS = "xyzw"


class EvaluationCode(Code):
    r"""The values of some polynomials at a set of points, such as those of a curve.

    Give the points by `equations` or as `points`, and the polynomials by `u` or as `polynomials`.
    The variables are `x`, `y`, `z` and `w`, or else `x1` to `x10`. A coefficient is a
    [field element][rmcore.GF], or a power of the field's generator `a`.

    Args:
        q: The size of the field, up to $2^{16}$.
        u: Take all monomials of weighted degree at most this. $-1$ gives the zero code.
        equations: Polynomials that vanish at the points, in a list or separated by `;`. The points
            are in ascending order. $q^s$ may be at most $2^{20}$, for $s$ variables.
        weights: The positive weight of each variable; by default 1.
        points: Up to 1,024 distinct points, each as its coordinates.
        polynomials: Up to 2,048 polynomials, in a list or separated by `;`.

    Examples:
        >>> code = EvaluationCode(8, 12, equations="x^7+y^4+y^2+y", weights=(4, 7))
        >>> code.length, code.hierarchy()
        (32, [20, 24, 27, 28, 31, 32])
    """

    u: int | None
    """The greatest weighted degree, unless `polynomials` are given."""
    equations: str | None
    """The equations, if they were given."""
    weights: tuple[int, ...]
    """The weight of each variable."""
    points: tuple[Point, ...]
    """The point at each position."""
    polynomials: str | None
    """The polynomials, if they were given."""
    _terms: list[Terms]
    _is_dual = False

    def __init__(
        self,
        q: SupportsIndex,
        u: SupportsIndex | None = None,
        equations: str | Iterable[str] | None = None,
        weights: Iterable[SupportsIndex] | None = None,
        points: Iterable[Iterable[SupportsIndex]] | None = None,
        polynomials: str | Iterable[str] | None = None,
    ) -> None:
        q = bounded("q", field_size(q), 2, LARGEST_FIELD)
        if (equations is None) == (points is None):
            raise ValueError(f"give the points by {named('equations')} or as {named('points')}")
        if (u is None) == (polynomials is None):
            raise ValueError(f"give either {named('u')} or {named('polynomials')}")
        texts = _texts("equations", equations), _texts("polynomials", polynomials)
        listed = None if points is None else _checked_points(q, points)
        sizes = weights and tuple(bounded("a weight", w, 1, None) for w in islice(weights, 99))
        variables = _variables([*texts[0], *texts[1]], len(listed[0]) if listed else 0, sizes)
        zeros, terms = (
            [_parsed(name, text, variables, field(q)) for text in own]
            for name, own in zip(("equations", "polynomials"), texts)
        )
        listed = listed or _solved(q, len(variables), tuple(tuple(z.items()) for z in zeros))
        self._set(q=q, length=len(listed), points=listed, weights=sizes or (1,) * len(variables))
        self._set(u=None if u is None else bounded("u", u, -1, None), _terms=terms)
        for name, given, own in (
            ("equations", equations, zeros),
            ("polynomials", polynomials, terms),
        ):
            text = ";".join(spelled(each, variables) for each in own) or "0"
            self._set(**{name: None if given is None else text})

    def _basis(self, from_last: bool = False) -> MonomialBasis:
        return basis_for(field(self.q), self.points, self.weights, from_last)

    @lazy
    def _evaluations(self) -> Subspace:
        """The code itself, even if this stands for its dual."""
        points = Points(field(self.q), self.points)
        if self.u is None:
            rows = map(points.values, self._terms)
        else:
            rows = map(points.monomial, self._basis().up_to(self.u))
        return Subspace.spanned_by(Rows.of(self.q, self.length, rows))

    @property
    def _subspace(self) -> Subspace:
        return self._evaluations.dual if self._is_dual else self._evaluations

    def _identity(self) -> tuple[object, ...]:
        return "evaluation", self.q, self.points, self._subspace.reduced

    def _arguments(self) -> tuple[object, ...]:
        points = None if self.equations else self.points
        return self.q, self.u, self.equations, self.weights, points, self.polynomials

    @property
    def _is_named_by_its_dual(self) -> bool:
        return self._is_dual

    @property
    def _label(self) -> str:
        return f"k={self.dimension}" if self.u is None else f"u={self.u}"

    def _matrices(self) -> Problem:
        return Problem(self._subspace)

    def _theory(self) -> Theory:
        inner, outer = (self._evaluations, None) if self._is_dual else (None, self._evaluations)
        return self._on_points(outer, inner, self._subspace.dimension)

    def _on_points(self, outer: Subspace | None, inner: Subspace | None, count: int) -> Theory:
        """Take the pair that is not dual. For a dual code alone, the whole space is on top."""
        from rmcore._families.feng_rao import OnPoints

        def matrices() -> Problem:
            return Problem(
                outer or Subspace.spanned_by(Rows.of(self.q, self.length, [])).dual, inner
            )

        orders = [False, True] if len(self.weights) > 1 else [False]
        return OnPoints(count, list(map(self._basis, orders)), matrices, self._is_dual)

    @classmethod
    def _pair_theory(cls, c1: Code, c2: Code) -> Theory | None:
        if not (isinstance(c1, cls) and isinstance(c2, cls)):
            return None
        if (c1.points, c1._is_dual) != (c2.points, c2._is_dual):
            return None
        larger, smaller = (c2, c1) if c1._is_dual else (c1, c2)
        if c1.dimension <= c2.dimension or not larger._evaluations.contains(smaller._evaluations):
            return None  # the matrices then say what is wrong
        return c1._on_points(larger._evaluations, smaller._evaluations, c1.dimension - c2.dimension)

    def _spanning_terms(self) -> list[Terms]:
        if self.u is None:
            return [self._terms[at] for at in self._evaluations.span.independent]
        return [{exponent: 1} for exponent in self._basis().up_to(self.u)]

    def _product(self, other: Code) -> Code | None:
        """The products of the polynomials give a code on the same points, with its bounds."""
        if not isinstance(other, EvaluationCode) or other.points != self.points:
            return None
        if self._is_dual or other._is_dual:
            return None
        own, products = field(self.q), {}
        for first, second in product(self._spanning_terms(), other._spanning_terms()):
            terms: Terms = {}
            for (e, a), (f, b) in product(first.items(), second.items()):
                exponent = tuple(map(add, e, f))
                terms[exponent] = own.add(terms.get(exponent, 0), own.mul(a, b))
            products[frozenset(terms.items())] = {e: a for e, a in terms.items() if a}
        listed = list(products.values())
        values = Rows.of(self.q, self.length, map(Points(own, self.points).values, listed))
        names = _variables([self.equations or ""], len(self.weights), None)
        texts = [spelled(listed[at], names) for at in Subspace.spanned_by(values).span.independent]
        on_points = partial(EvaluationCode, self.q, equations=self.equations, weights=self.weights)
        on_points = partial(on_points, points=None if self.equations else self.points)
        if self.u is not None and other.u is not None and self.weights == other.weights:
            by_degree = on_points(max(-1, self.u + other.u))
            if by_degree.dimension == len(texts):
                return by_degree
        return on_points(polynomials=texts)

    @lazy
    def _dual(self) -> "EvaluationCode":
        dual = EvaluationCode._unchecked()
        own = "q", "length", "points", "weights", "u", "equations", "polynomials", "_evaluations"
        dual._set(**{name: getattr(self, name) for name in own}, _is_dual=True, _dual=self)
        return dual

    def dual(self) -> "EvaluationCode":
        """Return the dual code, which prints as the `.dual()` of this."""
        return self._dual

    def generator_matrix(self) -> list[list[int]]:
        """Return the values of each polynomial that is independent of those before it."""
        return self._subspace.basis.entries()


def _texts(name: str, given: str | Iterable[str] | None) -> list[str]:
    listed = [given] if isinstance(given, str) else list(islice(given or (), MAX_POLYNOMIALS + 1))
    if not all(isinstance(text, str) for text in listed):
        raise TypeError(f"{name} must be texts such as 'x^2+y', not {brief(given)}")
    texts = [
        own for text in listed for own in re.split(r"[;\n]|,(?![^()]*\))", text) if own.strip()
    ]
    bounded(f"the number of {name}", len(texts), 0, MAX_POLYNOMIALS)
    return texts


def _checked_points(q: int, points: Iterable[Any]) -> tuple[Point, ...]:
    listed = tuple(
        tuple(
            element(f"a coordinate of point {at}", a, q)
            for a in (p if isinstance(p, Iterable) else [p])
        )
        for at, p in enumerate(islice(points, MAX_POINTS + 1), 1)
    )
    if not 1 <= len(listed) <= MAX_POINTS:
        raise ValueError(f"there must be from 1 to {MAX_POINTS:,} points")
    if len(set(map(len, listed))) > 1 or not listed[0]:
        raise ValueError("all points must have the same number of coordinates")
    if twice := next((p for at, p in enumerate(listed) if p in listed[:at]), None):
        raise ValueError(f"the point {twice} is given twice")
    return listed


def _variables(texts: list[str], coordinates: int, weights: Any) -> list[str]:
    """Their number is that of the coordinates, or of the weights, or else as the texts show."""
    text = " ".join(texts).lower()
    numbered = [int(number) for number in re.findall(r"x(\d{1,3})", text)]
    used = max(numbered or [at for at, name in enumerate(_LETTERS, 1) if name in text] or [1])
    count = bounded(
        "the number of variables", coordinates or len(weights or ()) or used, 1, MAX_VARIABLES
    )
    if 0 in numbered:
        raise ValueError("the variables count from x1, so there is no x0")
    if used > count or (weights and len(weights) != count):
        found = f"the polynomials use {used}, and there are {len(weights or ())} weights"
        raise ValueError(f"the points have {count} coordinates, but {found}")
    return (
        [f"x{at}" for at in range(1, count + 1)]
        if numbered or count > len(_LETTERS)
        else [*_LETTERS[:count]]
    )


def _parsed(name: str, text: str, variables: Sequence[str], field: Field) -> Terms:
    def coefficient(token: str) -> int:
        if token == "a":
            return primitive_element(field)
        if not token.isdecimal():
            known = f"the variables are {', '.join(variables)}, and the field's generator is a"
            raise ValueError(f"{named(name)} has {brief(token)}, but {known}")
        return (
            int(token) % field.q
            if field.degree == 1
            else element(f"a coefficient of {name}", int(token), field.q)
        )

    left, equals, right = text.partition("=")
    text = f"{left}-({right})" if equals and name == "equations" else text
    return parse_terms(named(name), text, variables, field, coefficient, "x^5+y^2+a*y")


@lru_cache(maxsize=8)
def _solved(
    q: int, variables: int, equations: tuple[tuple[tuple[Point, int], ...], ...]
) -> tuple[Point, ...]:
    return solutions(field(q), variables, list(map(dict, equations)))


def _by_polynomials(shared: Values, polynomials: str) -> Code:
    return EvaluationCode(**shared, polynomials=polynomials)


FAMILIES = (
    Family(
        name="evaluation",
        title="Any curve or points",
        sources=("GeilEtAl2014",),
        parameters=(
            Q,
            Parameter(
                "equations", "Equations", "", "as in x^3+y^2+y; parted by ;", "terms", optional=True
            ),
            Parameter(
                "weights", "Weights", "", "of the variables, as in 2,3", "integers", optional=True
            ),
            Parameter(
                "points",
                "Or the points",
                "",
                "a file with one on each line",
                "points",
                optional=True,
            ),
        ),
        examples={
            "A norm-trace curve": {
                "q": "8",
                "equations": "x^7+y^4+y^2+y",
                "weights": "4,7",
                "u1": "24",
                "u2": "19",
            },
            "An elliptic curve": {
                "q": "25",
                "equations": "y^2-x^3-1",
                "weights": "2,3",
                "u1": "18",
                "u2": "12",
            },
            "A toric code on a hexagon": (
                {
                    "q": "8",
                    "equations": "x^7-1;y^7-1",
                    "polynomials1": "x;x^2;y;x*y;x^2*y;y^2;x*y^2",
                }
            ),
            "A Tamo-Barg code": {
                "q": "13",
                "points": "1;3;9;2;6;5;4;12;10",
                "polynomials1": "1;x;x^3;x^4",
            },
        },
        code=EvaluationCode,
        order=ORDER._replace(label="Weighted degree"),
        other_order=(
            Parameter("polynomials", "Or the polynomials of", "C", "as in 1;x;x*y", "terms"),
            _by_polynomials,
        ),
        signature=("q", "u", "equations", "weights", "points"),
        printed="Ev_{q}({_label}; n={length})",
    ),
)
