"""Cyclic codes, by their generator polynomial or as BCH codes."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, SupportsIndex
from warnings import catch_warnings, simplefilter, warn

from rmcore._arguments import named
from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._checks import bounded, brief, listable
from rmcore._codes.code import Code, DerivedCode
from rmcore._families.declaration import Family, Parameter, Q, Values
from rmcore._fields import polynomials
from rmcore._fields.arithmetic import field
from rmcore._fields.gf import element
from rmcore._fields.primes import field_size
from rmcore._fields.roots import Roots, roots_of_unity
from rmcore._proofs import rules

MAX_LENGTH = 4096


def _modulus(q: int, n: int) -> list[int]:
    return [field(q).neg(1), *[0] * (n - 1), 1]


class _Zeros(Theory):
    """The first m shifts of the generator are independent modulo a smaller cyclic code."""

    def __init__(self, code: "CyclicCode", count: int) -> None:
        super().__init__(count)
        self._code = code

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        code, shifts = self._code, 0
        if code.is_cyclic and (roots := roots_of_unity(code.q, code.n)):
            zeros = roots.zeros(code.generator)
            run = roots.longest_run(zeros)
            table.at_least(1, run["count"] + 1, rules.BCH, hint=run)
            # Ones at w evenly spaced positions vanish at each power of the root that w does not
            # divide. That is a word at any length, but it may lie in C2.
            for w in range(2, 0 if table.inner else table.upper[1]):
                if code.n % w == 0 and all(zero % w for zero in zeros):
                    table.offer(1, sum(1 << at for at in range(0, code.n, code.n // w)))
        word = sum(1 << at for at, term in enumerate(code.generator) if term)
        for m in range(1, self.count + 1):
            shifts |= word << m - 1
            table.offer(m, shifts)
        yield


class CyclicCode(Code):
    r"""The multiples of a polynomial modulo $x^n - 1$.

    Its weights come from the BCH bound, and up to length 1,024 from search. A polynomial that does
    not divide $x^n - 1$ is taken as a CRC, with a `UserWarning`: the code is then its multiples of
    degree below $n$, which is a shortened cyclic code.

    Args:
        q: A prime, or a prime power up to $2^{16}$.
        generator: The coefficients of a divisor of $x^n - 1$, the constant term first.
        n: The length, up to 4,096.

    Examples:
        >>> CyclicCode(2, [1, 1, 0, 1], 7).hierarchy()
        [3, 5, 6, 7]
    """

    generator: tuple[int, ...]
    """The monic generator polynomial, the constant term first."""
    n: int
    """The length."""
    is_cyclic: bool = True
    """False for a CRC."""

    def __init__(
        self, q: SupportsIndex, generator: Iterable[SupportsIndex], n: SupportsIndex
    ) -> None:
        q, n = field_size(q), bounded("n", n, 1, MAX_LENGTH)
        if not isinstance(generator, Iterable):
            raise TypeError(f"generator must be a sequence of coefficients, not {brief(generator)}")
        arithmetic, terms = field(q), []
        for at, term in enumerate(islice(generator, MAX_LENGTH + 2)):
            if arithmetic.degree == 1:
                terms.append(bounded(f"{named('generator')}[{at}]", term, 1 - q, q - 1) % q)
            else:
                terms.append(element(f"{named('generator')}[{at}]", term, q))
        too_long = len(terms) > MAX_LENGTH + 1
        while terms and not terms[-1]:
            terms.pop()
        is_shortened = bool(terms and polynomials.divide(arithmetic, _modulus(q, n), terms)[1])
        if too_long or not terms or (is_shortened and (not terms[0] or len(terms) > n)):
            raise ValueError(
                f"{named('generator')} = {brief(terms)} does not divide x^{n} - 1 "
                f"over GF({q}); the constant term comes first"
            )
        self._define(q, terms, n)
        if is_shortened:
            self._set(is_cyclic=False)
            warn(_crc_note(self, None), stacklevel=2)

    @staticmethod
    def from_zeros(
        q: SupportsIndex, zeros: Iterable[SupportsIndex], n: SupportsIndex
    ) -> "CyclicCode":
        r"""Return the code whose words vanish at $\beta^i$ for each $i$ in `zeros`.

        $\beta$ is as for [`BCH`][rmcore.BCH]. The conjugates of these powers are zeros too.

        Examples:
            >>> CyclicCode.from_zeros(2, [1, 3], 15).minimum_distance
            5
        """
        q, n = field_size(q), bounded("n", n, 1, MAX_LENGTH)
        powers = [bounded("a zero", power, -n, n) for power in islice(zeros, MAX_LENGTH + 1)]
        bounded("the number of zeros", len(powers), 0, MAX_LENGTH)
        return CyclicCode(q, _with_zeros(q, powers, n), n)

    def __reduce__(self) -> tuple[Any, ...]:
        return super().__reduce__() if self.is_cyclic else (_quietly, self._arguments())

    def _define(self, q: int, terms: list[int], n: int) -> None:
        monic = field(q).scale(field(q).inv(terms[-1]), terms)
        self._set(q=q, n=n, length=n, generator=tuple(monic))

    def _identity(self) -> tuple[object, ...]:
        return "cyclic", self.q, self.generator, self.n

    def _arguments(self) -> tuple[object, ...]:
        return self.q, list(self.generator), self.n

    def _theory(self) -> Theory:
        return _Zeros(self, self.n + 1 - len(self.generator))

    @classmethod
    def _pair_theory(cls, c1: Code, c2: Code) -> Theory | None:
        if not (isinstance(c1, CyclicCode) and isinstance(c2, CyclicCode) and c1.n == c2.n):
            return None
        if (
            c2.dimension
            and polynomials.divide(field(c1.q), list(c2.generator), list(c1.generator))[1]
        ):
            swapped = not polynomials.divide(field(c1.q), list(c1.generator), list(c2.generator))[1]
            raise ValueError(
                "c2 is not inside c1: its generator is no multiple of c1's"
                + ("; they look swapped" if swapped else "")
            )
        return _Zeros(c1, c1.dimension - c2.dimension) if c1 != c2 else None

    def _product(self, other: Code) -> Code | None:
        if not (isinstance(other, CyclicCode) and self.is_cyclic and other.is_cyclic):
            return None
        q, n, own = self.q, self.n, field(self.q)
        if roots := roots_of_unity(q, n):  # the powers that are no zeros add
            first, second = (set(range(n)) - roots.zeros(c.generator) for c in (self, other))
            sums = {(i + j) % n for i in first for j in second}
            return CyclicCode(q, roots.polynomial(set(range(n)) - sums), n)
        generator, word = _modulus(q, n), [*self.generator, *[0] * n]
        for row in other.generator_matrix() if self.dimension else ():
            rest = own.times(row, word)
            while any(rest):  # Euclid's algorithm
                while not rest[-1]:
                    rest.pop()
                generator, rest = rest, polynomials.divide(own, generator, rest)[1]
        return CyclicCode(q, generator, n)

    def _moves(self) -> list[tuple[int, ...]]:
        return [(*range(1, self.n), 0)] if self.is_cyclic else []

    def dual(self) -> Code:
        """Return the dual, whose generator is $(x^n - 1)/g$ with its coefficients reversed."""
        if not self.is_cyclic:
            return DerivedCode(self, "dual")
        dual, modulus = CyclicCode._unchecked(), _modulus(self.q, self.n)
        check = polynomials.divide(field(self.q), modulus, list(self.generator))[0]
        dual._define(self.q, check[::-1], self.n)
        return dual

    def generator_matrix(self) -> list[list[int]]:
        """Return the shifts of the generator."""
        listable(self.dimension * self.length, "the generator matrix", "use a shorter code")
        last = self.dimension - 1
        return [[*[0] * at, *self.generator, *[0] * (last - at)] for at in range(last + 1)]


class BCH(CyclicCode):
    r"""The narrow-sense BCH code with zeros $\beta, \beta^2, \dots, \beta^{d-1}$.

    Here $\beta = a^{(Q-1)/n}$, where $a$ is the root of the Conway polynomial of the least field
    $\mathbb{F}_Q$ that holds $\mathbb{F}_q$ and the $n$-th roots of unity. $Q$ may be at most
    $2^{16}$.

    Args:
        q: The size of the field.
        d: The designed distance, from 1 (the whole space) to $n + 1$ (the zero code).
        n: The length, coprime to $q$ and up to 4,096.

    Examples:
        >>> code = BCH(2, 5, 15)
        >>> code.dimension, code.minimum_distance
        (7, 5)
    """

    d: int
    """The designed distance."""

    def __init__(self, q: SupportsIndex, d: SupportsIndex, n: SupportsIndex) -> None:
        q, n = field_size(q), bounded("n", n, 1, MAX_LENGTH)
        d = bounded("d", d, 1, n + 1, "the length, and 1 more for the zero code")
        self._define(q, _with_zeros(q, range(1, d), n), n)
        self._set(d=d)

    def _arguments(self) -> tuple[object, ...]:
        return self.q, self.d, self.n


def _roots(q: int, n: int) -> Roots:
    if n % field(q).p == 0:
        raise ValueError(f"n = {n} must be coprime to q = {q}")
    if (roots := roots_of_unity(q, n)) is None:
        raise ValueError(
            f"n = {n} needs roots of unity from a field past the limit of 2^16; "
            "give the generator to a cyclic code"
        )
    return roots


def _with_zeros(q: int, powers: Iterable[int], n: int) -> list[int]:
    roots = _roots(q, n)
    return roots.polynomial({zero for power in powers for zero in roots.conjugates(power)})


def _with_dimension(shared: Values, k: int) -> BCH:
    """Return the BCH code of this dimension, under its greatest designed distance."""
    q, n = shared["q"], bounded("n", shared["n"], 1, MAX_LENGTH)
    roots, zeros = _roots(q, n), set[int]()
    distances = {n: 1}
    for power in range(1, n + 1):
        zeros |= roots.conjugates(power)
        distances[n - len(zeros)] = power + 1
    if k not in distances:
        nearest = sorted(sorted(distances, key=lambda other: abs(other - k))[:2])
        raise ValueError(
            f"{named('k')} = {brief(k)} is the dimension of no BCH code of length {n}; "
            f"the nearest are {' and '.join(map(str, nearest))}"
        )
    return BCH(q, distances[k], n)


def _crc_note(code: CyclicCode, _: object) -> str:
    crc = (
        f"the generator does not divide x^{code.n} - 1, so it is taken as a CRC: a shortened "
        "cyclic code"
    )
    return "" if code.is_cyclic else crc


def _quietly(*arguments: Any) -> CyclicCode:
    """Build a code whose note has been given, or will be, in another way."""
    with catch_warnings():
        simplefilter("ignore")
        return CyclicCode(*arguments)


_LENGTH = Parameter("n", "Length", "n", f"up to {MAX_LENGTH}")
FAMILIES = (
    Family(
        name="bch",
        title="BCH",
        sources=("BoseRayChaudhuri1960", "Wei1991"),
        parameters=(Q, _LENGTH),
        examples={
            "Two errors over three, on 31 bits": {"q": "2", "n": "31", "d1": "5", "d2": "7"},
            "Bounds that tighten as you watch": {"q": "2", "n": "63", "d1": "15", "d2": "23"},
        },
        code=BCH,
        order=Parameter("d", "Designed distance", "d"),
        other_order=(Parameter("k", "Or the dimension", "k"), _with_dimension),
        signature=("q", "d", "n"),
        printed="BCH_{q}({d},{n})",
        zero=lambda code: code.n + 1,
        span=lambda given: (given["n"] + 1, 1),
    ),
    Family(
        name="cyclic",
        title="Cyclic",
        sources=("BoseRayChaudhuri1960", "Wei1991"),
        parameters=(Q, _LENGTH),
        examples={
            "The binary Golay code": {"q": "2", "n": "23", "generator1": "1,0,1,0,1,1,1,0,0,0,1,1"}
        },
        code=CyclicCode,
        make=_quietly,
        note=_crc_note,
        other_order=(
            Parameter("zeros", "Or the zeros of", "C", "powers of the root, as in 1,3", "integers"),
            lambda shared, zeros: CyclicCode.from_zeros(shared["q"], zeros, shared["n"]),
        ),
        order=Parameter("generator", "Generator", "g", "x^3+x+1, or 1,1,0,1", "polynomial"),
        signature=("q", "generator", "n"),
        printed="Cyclic_{q}({generator}; {n})",
        zero=lambda code: _modulus(code.q, code.n),
    ),
)
