"""One-point pairs on curves h(y) = g(x), improved by the Feng-Rao bound.

If h and g have coprime degrees A and B, then x has pole order A and y has B. Only whole fibres are
used: values of x that A points share. Elliptic, Hermitian and norm-trace curves are of this form.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import product
from math import gcd
from random import Random
from typing import NamedTuple

from rmcore._best.plan import Built, PairPlan, PairSource
from rmcore._best.sources.ordered import Evaluation, OrderedBasis
from rmcore._fields.arithmetic import field
from rmcore._fields.points import Points
from rmcore._fields.rows import bits_of

Polynomial = dict[int, int]
"""For each power, its coefficient."""

_SMALL_DEGREES = range(2, 10)
_LARGEST_RANDOM_GENUS = 6
_EVALUATIONS = 6000  # for each pair of degrees: random polynomials times the size of the field


class PlaneCurve(NamedTuple):
    """An equation, and the values of x whose fibres are whole."""

    q: int
    h: Polynomial
    g: Polynomial
    xs: list[int]

    def __str__(self) -> str:
        def term(name: str, e: int, a: int) -> str:
            power = name + f"^{e}" * (e > 1)
            return str(a) if not e else power if a == 1 else f"{a}*{power}"

        sides = (sorted(self.h.items()), "y"), (sorted(self.g.items()), "x")
        return " = ".join(" + ".join(term(x, *t) for t in terms[::-1]) for terms, x in sides)


@lru_cache(maxsize=4)
def _line(q: int) -> Points:
    return Points(field(q), [(a,) for a in range(q)])


def _values(q: int, polynomial: Polynomial) -> list[int]:
    return _line(q).values({(e,): a for e, a in polynomial.items()})


def _left_sides(q: int) -> Iterator[Polynomial]:
    """Yield polynomials that take many values as often as their degree allows."""
    p, degree = field(q).p, field(q).degree
    yield from ({e: 1} for e in (2, 3, 4, 5) if (q - 1) % e == 0)
    for step in (step for step in range(1, degree) if degree % step == 0):
        yield {p**i: 1 for i in range(0, degree, step)}  # the trace to a subfield
        yield {p**step: 1, 1: p - 1}
    if p == q <= 3:
        yield {p: 1, 1: p - 1}


def _right_sides(q: int, degree_of_h: int, degree: int) -> Iterator[Polynomial]:
    yield {degree: 1}
    if (degree_of_h - 1) * (degree - 1) <= 2 * _LARGEST_RANDOM_GENUS:
        random = Random(degree)
        for _ in range(_EVALUATIONS // max(q, 32)):
            powers = {0, random.randrange(degree), random.randrange(degree)}
            lower = {e: a for e in powers if (a := random.randrange(q))}
            yield lower | {degree: random.randrange(1, q)}


@lru_cache(maxsize=8)
def _curves(q: int) -> list[PlaneCurve]:
    """Return for each pair of degrees the curve with the most whole fibres that was found."""
    best: dict[tuple[int, int], PlaneCurve] = {}
    degrees = sorted({*_SMALL_DEGREES, *(e for e in range(2, q) if (q - 1) % e == 0)})
    for h, degree in product(_left_sides(q), degrees):
        if gcd(key := max(h), degree) == 1:
            whole = {value for value, count in Counter(_values(q, h)).items() if count == key}
            for g in _right_sides(q, key, degree):
                xs = [x for x, value in enumerate(_values(q, g)) if value in whole]
                if (key, degree) not in best or len(xs) > len(best[key, degree].xs):
                    best[key, degree] = PlaneCurve(q, h, g, xs)
    return list(best.values())


class CurvePairs:
    """The pairs on the first fibres of one curve."""

    def __init__(self, curve: PlaneCurve, fibres: int) -> None:
        self._curve, self._xs, of_x, of_y = curve, curve.xs[:fibres], max(curve.h), max(curve.g)
        by_order = {i * of_x + j * of_y: (i, j) for i in range(fibres) for j in range(of_x)}
        orders = sorted(by_order)
        self._exponents = [by_order[order] for order in orders]
        bits, top = bits_of(orders), orders[-1]
        mirrored = bits_of([top - order for order in orders])
        sigmas = [(bits & bits >> order).bit_count() for order in orders]
        mus = [(bits & mirrored >> top - order).bit_count() for order in orders]
        self._basis = OrderedBasis(sigmas, mus)

    def best(self, a: int, b: int, floor: int) -> PairPlan | None:
        if (secret := self._basis.secret(a, b)) <= floor:
            return None
        length = len(self._exponents)
        words = f"one-point codes on {length} points of the curve {self._curve}"
        return PairPlan(length, secret, a, b, "curve", words, partial(self._built, a, b))

    def _built(self, a: int, b: int) -> Built:
        q, h, g, _ = self._curve
        left, right = _values(q, h), _values(q, g)
        points = [(x, y) for x in self._xs for y in range(q) if left[y] == right[x]]
        h_terms, g_terms = ([own.get(e, 0) for e in range(max(own) + 1)] for own in (h, g))
        recipe = {"by": "curve", "h": h_terms, "g": g_terms, "xs": self._xs}
        return Evaluation(q, points, self._exponents).built(*self._basis.split(a, b), recipe)


def of_length(q: int, n: int) -> list[PairSource]:
    """Return each curve that has n points in whole fibres, unless a lower degree of g has too."""
    long_enough: dict[int, PlaneCurve] = {}
    for curve in sorted(_curves(q), key=lambda curve: max(curve.g)) if n > q + 1 else ():
        fibre = max(curve.h)
        if n % fibre == 0 and n <= fibre * len(curve.xs):
            long_enough.setdefault(fibre, curve)
    return [CurvePairs(curve, n // fibre) for fibre, curve in long_enough.items()]
