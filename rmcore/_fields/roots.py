"""The zeros of cyclic codes: roots of unity, in the field that has them."""

from collections.abc import Callable, Collection, Sequence
from functools import cache, lru_cache, reduce
from math import gcd, log

from rmcore._fields import polynomials
from rmcore._fields.arithmetic import Field, field
from rmcore._fields.conway import conway_polynomial
from rmcore._lazy import lazy

LARGEST_FIELD = 2**16


class Roots:
    """The n-th roots of unity over `base`, as powers of a^((Q - 1)/n) in the least such GF(Q).

    Here a is the root of the Conway polynomial, so subfields sit inside in the standard way.
    """

    def __init__(self, base: Field, size: int, n: int) -> None:
        self.field, self.n = field(size), n
        self.powers = self.field.powers(
            self.field.pow(primitive_element(self.field), (size - 1) // n), n
        )
        self._up: Sequence[int] | dict[int, int] = range(base.q)
        if base.degree > 1 and size > base.q:
            image = self.field.pow(primitive_element(self.field), (size - 1) // (base.q - 1))
            units = zip(base.powers(base.p, base.q - 1), self.field.powers(image, base.q - 1))
            self._up = {0: 0} | dict(units)
        self._q = base.q

    def conjugates(self, exponent: int) -> set[int]:
        found: set[int] = set()
        while exponent % self.n not in found:
            found.add(exponent := exponent % self.n)
            exponent *= self._q
        return found

    def polynomial(self, zeros: Collection[int]) -> list[int]:
        """Return the monic polynomial with these zeros, which must be closed under conjugation."""
        terms = [1]
        for zero in zeros:
            terms = self.field.add_multiple(
                [0, *terms], self.field.neg(self.powers[zero]), [*terms, 0]
            )
        if isinstance(self._up, dict):
            down = {image: a for a, image in self._up.items()}
            return [down[term] for term in terms]
        return terms

    @lazy
    def _leaders(self) -> list[int]:
        return [at for at in range(self.n) if at == min(self.conjugates(at))]

    def zeros(self, polynomial: Sequence[int], among: Collection[int] | None = None) -> set[int]:
        leaders = [at for at in self._leaders if among is None or at in among]
        lifted, points = (
            [self._up[term] for term in polynomial],
            [self.powers[at] for at in leaders],
        )
        values = polynomials.evaluate(self.field, lifted, points)
        return {
            zero for at, value in zip(leaders, values) if not value for zero in self.conjugates(at)
        }

    def longest_run(self, zeros: Collection[int]) -> dict[str, int]:
        """Return the most zeros in a row, with any step that is coprime to n, for the BCH bound."""
        n, best = self.n, {"order": self.n, "start": 0, "step": 1, "count": 0}
        for step in range(1, n // 2 + 1):
            if gcd(step, n) == 1 and step == min(self.conjugates(step)):
                marks = 2 * "".join("01"[at * step % n in zeros] for at in range(n))
                if (count := min(n, max(map(len, marks.split("0"))))) > best["count"]:
                    best |= {
                        "start": marks.index("1" * count) * step % n,
                        "step": step,
                        "count": count,
                    }
        return best


def primitive_element(field: Field) -> int:
    """Return the root of the field's Conway polynomial, which generates its units."""
    return field.p if field.degree > 1 else -conway_polynomial(field.p, 1)[0] % field.p


def field_of_roots(q: int, n: int) -> int | None:
    """Return the size of the least field over GF(q) with a root of order n, if rmcore has it."""
    size = q
    while size <= LARGEST_FIELD and (size - 1) % n:
        size *= q
    return size if size <= LARGEST_FIELD else None


@lru_cache(maxsize=8)
def roots_of_unity(q: int, n: int) -> Roots | None:
    """Return None if n and q have a common factor, or the roots lie in too large a field."""
    size = field_of_roots(q, n)
    return Roots(field(q), size, n) if size else None


@lru_cache(maxsize=8)
def _trace_of_powers(q: int, size: int) -> tuple[int, Callable[[int], int]]:
    """Return the degree of GF(size) over GF(q), and the trace of each power of its generator."""
    small, large, degree = field(q), field(size), round(log(size, q))
    root = primitive_element(large)
    images = large.powers(large.pow(root, (size - 1) // (q - 1)), q - 1)
    down = {0: 0} | dict(zip(images, small.powers(primitive_element(small), q - 1)))

    @cache
    def trace(power: int) -> int:
        return down[reduce(large.add, (large.pow(root, power * q**j) for j in range(degree)))]

    return degree, trace


def traces(q: int, order: int, exponent: int, n: int) -> list[list[int]]:
    """Return checks over GF(q) which say that a word vanishes at a power of a root of unity."""
    size = field_of_roots(q, order)
    assert size
    degree, trace = _trace_of_powers(q, size)
    powers = [exponent * at % order * ((size - 1) // order) for at in range(n)]
    return [[trace(power + shift) for power in powers] for shift in range(degree)]


def coordinates(q: int, degree: int) -> list[list[int]]:
    """Return each element x of GF(q^degree) as the traces of x, a x, a^2 x and so on."""
    large, trace = field(q**degree), _trace_of_powers(q, q**degree)[1]
    listed = [[0] * degree] * large.q
    for power, x in enumerate(large.powers(primitive_element(large), large.q - 1)):
        listed[x] = [trace(power + shift) for shift in range(degree)]
    return listed
