"""Projective Reed-Muller codes: formulas in the degrees where they are proved, and else bounds."""

from collections.abc import Generator, Iterator
from typing import SupportsIndex

from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import ClosedForm, Theory
from rmcore._checks import MAX_BITS, bounded, brief, listable
from rmcore._codes.base import weights_of
from rmcore._codes.code import Code
from rmcore._counting import projective
from rmcore._counting.box import Box, digits_of
from rmcore._counting.projective import points
from rmcore._families.declaration import ORDER, Family, Q, S, Values
from rmcore._families.grid import check_orders
from rmcore._families.projective_bounds import FORMULA, OpenDegree, by_formula
from rmcore._fields.arithmetic import field
from rmcore._fields.primes import field_size
from rmcore._fields.roots import primitive_element
from rmcore._monitor import now
from rmcore._proofs.step import Step

_LONGEST_SEARCHED_IN_PASSING = 40
_MOMENT = 0.01


def _span(given: Values) -> tuple[int, int]:
    q, s = given["q"], bounded("s", given["s"], 1, MAX_BITS)
    if s * (q.bit_length() - 1) > MAX_BITS or points(q, s) > 2**MAX_BITS:
        raise ValueError(f"s = {brief(s)} puts the length over the limit of 2^{MAX_BITS}")
    return -1, s * (q - 1) + 1


def _theory(q: int, u: int, s: int) -> Theory:
    if u <= 0:
        return _Constants(points(q, s), u + 1)
    if u < q or u > (s - 1) * (q - 1):
        return ClosedForm(projective.Charts(q, u, s), FORMULA)
    if q == 2:
        return ClosedForm(projective.Binary(u, s, False), FORMULA)
    return OpenDegree(q, u, s, False, _search_if_short)


class _Constants(Theory):
    """The theory of the zero code and of the constants."""

    def __init__(self, length: int, count: int) -> None:
        super().__init__(count)
        self._ends = by_formula(1, length)

    def interval(self, m: int) -> tuple[Step, Step]:
        return self._ends

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        table.enter(self._ends[0])
        yield

    def support(self, m: int, size: int) -> list[int]:
        return list(range(size))


def _search_if_short(q: int, u: int, s: int) -> Generator[None, None, list[int]]:
    """Return a short code's weights, closed by search, so that the recursion can build on them."""
    if points(q, s) > _LONGEST_SEARCHED_IN_PASSING:
        return []
    weights = weights_of(ProjectiveReedMuller(q, u, s))
    while weights.tighten(1, weights.count, now() + _MOMENT):
        yield
    return weights.subject.table.lower


class ProjectiveReedMuller(Code):
    r"""The forms of degree $u$ on projective $s$-space.

    A point is written with its last non-zero coordinate equal to 1. Points are in the order of the
    numbers whose digits are their coordinates, $X_0$ running fastest. One such code lies inside
    another when their degrees are positive and differ by a multiple of $q - 1$.

    Args:
        q: The size of the field, a prime power.
        u: The degree, from $-1$ (the zero code) to $s(q-1) + 1$ (the whole space).
        s: The dimension of the space. The length may be at most $2^{1024}$.

    Examples:
        >>> ProjectiveReedMuller(3, 2, 2).hierarchy()
        [6, 8, 9, 11, 12, 13]
    """

    u: int
    """The degree."""
    s: int
    """The dimension of the projective space."""
    _with_ones = False

    def __init__(self, q: SupportsIndex, u: SupportsIndex, s: SupportsIndex) -> None:
        q, s = field_size(q), bounded("s", s, 1, None)
        u = bounded("u", u, *_span({"q": q, "s": s}), "the degree that gives the whole space")
        self._set(q=q, u=u, s=s, length=points(q, s))

    def _identity(self) -> tuple[object, ...]:
        return "projective", self.q, self.u, self.s, self._with_ones

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.u, self.s

    @property
    def _is_named_by_its_dual(self) -> bool:
        return self._with_ones

    def _theory(self) -> Theory:
        if not self._with_ones:
            return _theory(self.q, self.u, self.s)
        if self.q == 2:
            return ClosedForm(projective.Binary(self.u, self.s, True), FORMULA)
        if self.u == (self.s - 1) * (self.q - 1):
            return ClosedForm(projective.Charts(self.q, self.u, self.s, True), FORMULA)
        return OpenDegree(self.q, self.u, self.s, True, _search_if_short)

    @classmethod
    def _pair_theory(cls, c1: Code, c2: Code) -> Theory | None:
        if not (isinstance(c1, cls) and isinstance(c2, cls) and c1.s == c2.s):
            return None
        if c1._with_ones == c2._with_ones:
            check_orders(c1.u, c2.u)
        in_step = c1.u >= c2.u and (c1.u - c2.u) % (c1.q - 1) == 0
        if in_step and c1._with_ones >= (c2._with_ones or c2.u == 0):
            return Theory(c1.dimension - c2.dimension)
        if c2.u >= 0 and c1.u <= c1.s * (c1.q - 1) and not (c1._with_ones or c2._with_ones):
            raise ValueError(
                f"c2 is not inside c1: u1 - u2 must be a multiple of q - 1 = {brief(c1.q - 1)}, "
                "and u2 must not be 0"
            )
        return None

    def _symmetries(self) -> list[tuple[int, ...]]:
        """A linear change of coordinates keeps the forms of each degree. These generate all."""
        arithmetic, q = field(self.q), self.q
        places = (place for j in range(self.s + 1) for place in range(q**j, 2 * q**j))
        position = {tuple(digits_of(p, [q] * (self.s + 1))): at for at, p in enumerate(places)}

        def moved(*point: int) -> int:
            last = next(filter(None, reversed(point)))
            return position[tuple(arithmetic.scale(arithmetic.inv(last), point))]

        generator = primitive_element(arithmetic)
        return [
            tuple(moved(*rest, x) for x, *rest in position),
            tuple(moved(arithmetic.add(x, y), y, *rest) for x, y, *rest in position),
            tuple(moved(arithmetic.mul(generator, x), *rest) for x, *rest in position),
        ]

    def dual(self) -> "ProjectiveReedMuller":
        """Return the code of degree $s(q-1) - u$, with the all-ones word if $q - 1$ divides $u$.

        With that word it is no projective Reed-Muller code, and prints as the `.dual()` of this.
        """
        top = self.s * (self.q - 1)
        dual = ProjectiveReedMuller(self.q, top - self.u, self.s)
        dual._set(
            _with_ones=0 < self.u < top and self.u % (self.q - 1) == 0 and not self._with_ones
        )
        return dual

    def generator_matrix(self) -> list[list[int]]:
        """Return one row for each monomial of a basis, then the all-ones word if it is there."""
        from rmcore._families.monomials import Monomials

        listable(self.dimension * self.length, "the generator matrix", "use a shorter code")
        if self.u <= 0:
            return [[1] * self.length] * (self.u + 1)
        q, sizes = self.q, (self.q,) * (self.s + 1)
        # Chart j has the forms X_j * f(X_0, ..., X_j), which vanish on the charts before it.
        exponents = []
        for j in range(self.s, -1, -1):
            for powers in Box((q,) * j or (1,)).exponents(-1, min(self.u - 1, j * (q - 1))):
                exponents.append((*powers[:j], self.u - sum(powers), *[0] * (self.s - j)))
        places = [place for j in range(self.s + 1) for place in range(q**j, 2 * q**j)]
        rows = list(Monomials(q, sizes, exponents, False).rows(places))
        return rows + ([[1] * self.length] if self._with_ones else [])


FAMILIES = (
    Family(
        name="projective",
        title="Projective",
        sources=("Sorensen1991", "SanJose2024", "SanJose2026"),
        parameters=(Q, S._replace(label="Dimension")),
        examples={
            "Cubics on a plane, by formula": {"q": "4", "s": "2", "u1": "3", "u2": "-1"},
            "A degree where weights are open": {"q": "4", "s": "3", "u1": "4", "u2": "-1"},
            "Quartics over linear forms": {"q": "4", "s": "2", "u1": "4", "u2": "1"},
        },
        code=ProjectiveReedMuller,
        order=ORDER._replace(label="Degree"),
        signature=("q", "u", "s"),
        printed="PRM_{q}({u},{s})",
        span=_span,
    ),
)
