"""A set of points, and the basis of all words on it that monomials give (Buchberger and Möller)."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from heapq import heappop, heappush
from itertools import product
from operator import le, mul
from threading import RLock

from rmcore._checks import brief
from rmcore._fields.arithmetic import Field
from rmcore._fields.expressions import Terms
from rmcore._fields.matrices import Echelon

Point = tuple[int, ...]
Exponent = tuple[int, ...]
MAX_POINTS = 1024
MAX_TRIED = 2**20
_BATCH = 96


def solutions(field: Field, variables: int, equations: Sequence[Terms]) -> tuple[Point, ...]:
    """Return the common zeros, in ascending order."""
    if field.q**variables > MAX_TRIED:
        raise ValueError(
            f"solving in {variables} variables over GF({field.q}) means trying more than the "
            f"limit of {MAX_TRIED:,} points; list the points instead"
        )
    found: list[Point] = []
    last = Points(field, [(a,) for a in range(field.q)])
    for start in product(range(field.q), repeat=variables - 1):
        zeros = set(range(field.q))
        for equation in equations:
            in_last: Terms = {}
            for (*powers, power), a in equation.items():
                a = field.product([a, *map(field.pow, start, powers)])
                in_last[power,] = field.add(in_last.get((power,), 0), a)
            values = last.values(in_last)
            zeros = {a for a in zeros if not values[a]}
        found += [(*start, a) for a in sorted(zeros)]
        if len(found) > MAX_POINTS:
            raise ValueError(f"the equations have more solutions than the limit of {MAX_POINTS:,}")
    if not found:
        raise ValueError(f"the equations have no solution over GF({brief(field.q)})")
    return tuple(found)


class Points:
    """Evaluates polynomials at some points."""

    def __init__(self, field: Field, points: Sequence[Point]) -> None:
        self.field, self.count, self._columns = field, len(points), list(zip(*points))
        self.listed = points
        self._powers: dict[tuple[int, int], list[int]] = {}

    def monomial(self, exponent: Exponent) -> list[int]:
        for key in enumerate(exponent):
            if key not in self._powers:
                self._powers[key] = [self.field.pow(a, key[1]) for a in self._columns[key[0]]]
        factors = [self._powers[key] for key in enumerate(exponent) if key[1]]
        return reduce(self.field.times, factors) if factors else [1] * self.count

    def values(self, terms: Terms) -> list[int]:
        total = [0] * self.count
        for exponent, a in terms.items():
            total = self.field.add_multiple(total, a, self.monomial(exponent))
        return total


class MonomialBasis:
    """In order of weighted degree, each monomial whose values are independent of those before it.

    A tie goes to the lower power of the first variable, or with `from_last` of the last.
    """

    def __init__(
        self, field: Field, points: Sequence[Point], weights: Sequence[int], from_last: bool
    ) -> None:
        self.points, self._weights, self._step = (
            Points(field, points),
            weights,
            -1 if from_last else 1,
        )
        self.exponents: list[Exponent] = []
        """Those found so far."""
        self._known_up_to: float = -1
        self._lock = RLock()

    def degree(self, exponent: Iterable[int]) -> int:
        return sum(map(mul, exponent, self._weights))

    def work(self, most: float) -> Iterator[None]:
        """Find the basis up to this weighted degree, yielding now and then."""
        if len(self.exponents) == self.points.count or self._known_up_to >= most:
            return
        echelon, found = Echelon(self.points.field, self.points.count), list[Exponent]()
        one = (0,) * len(self._weights)
        waiting, seen, dependent = [(0, one)], {one}, list[Exponent]()
        while waiting and waiting[0][0] <= most and len(found) < self.points.count:
            batch: list[Exponent] = []
            while waiting and waiting[0][0] <= most and len(batch) < _BATCH:
                exponent = heappop(waiting)[1][:: self._step]
                if any(all(map(le, lower, exponent)) for lower in dependent):
                    continue  # a multiple of a dependent monomial is dependent
                batch.append(exponent)
                for at in range(len(one)):
                    larger = tuple(e + (i == at) for i, e in enumerate(exponent))
                    if larger not in seen:
                        seen.add(larger)
                        heappush(waiting, (self.degree(larger), larger[:: self._step]))
            kept = [batch[at] for at in echelon.add(map(self.points.monomial, batch))]
            found += kept
            dependent += set(batch) - set(kept)
            yield
        with self._lock:
            if most > self._known_up_to:
                self.exponents, self._known_up_to = found, most

    def up_to(self, most: float) -> list[Exponent]:
        """Return the basis up to this weighted degree."""
        for _ in self.work(most):
            pass
        return [exponent for exponent in self.exponents if self.degree(exponent) <= most]


@lru_cache(maxsize=8)
def basis_for(
    field: Field, points: tuple[Point, ...], weights: tuple[int, ...], from_last: bool = False
) -> MonomialBasis:
    """Return the basis, which all codes on these points share."""
    return MonomialBasis(field, points, weights, from_last)
