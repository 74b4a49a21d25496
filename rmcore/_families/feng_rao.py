"""What a set of points shows of the weights of codes on it. The site's page on them has the proofs.

Lower ends come from the Feng-Rao bound, in its one-way well-behaving form (Geil, Martin,
Matsumoto, Ruano and Luo, 2014). Upper ends come from `factors`.
"""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from math import inf
from operator import add
from typing import TypeVar

from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._families.factors import by_factors, by_staircases
from rmcore._fields.matrices import Echelon
from rmcore._fields.packing import Packing
from rmcore._fields.points import Exponent, MonomialBasis
from rmcore._fields.rows import Rows, bits_of
from rmcore._fields.vectors import space_for
from rmcore._proofs import rules
from rmcore._proofs.step import Hint
from rmcore._search.problem import Problem
from rmcore._shadows.unions import least_unions

_T = TypeVar("_T")
Work = Generator[None, None, _T]
_BATCH, _FACTORS_AT_ONCE = 128, 32
_UNION_WORK = 2 * 10**7  # the entries that the least unions may visit
_FIRST_STATES = 64
_WORK_OF_A_STATE = 20  # besides one entry for each row
_LONGEST_IN_BOTH_ORDERS = 256


class Products:
    """For a basis b of all words, the leading index of each product b_i b_j."""

    def __init__(self, basis: MonomialBasis) -> None:
        self._basis, self._space = basis, space_for(basis.points.field.q, basis.points.count)
        self._inverse: list[list[int]] = []
        self._leading: dict[Exponent, int] = {}

    def prepare(self) -> Iterator[None]:
        """Find the whole basis, and its inverse matrix."""
        basis, n = self._basis, self._space.length
        yield from basis.work(inf)
        echelon = Echelon(self._space.field, 2 * n)
        for start in range(0, n, _BATCH):
            some = enumerate(basis.exponents[start : start + _BATCH], start)
            echelon.add(
                [*basis.points.monomial(e), *[0] * i, 1, *[0] * (n - 1 - i)] for i, e in some
            )
            yield
        self._inverse = [row[n:] for row in echelon.rows()]
        self._leading = {exponent: at for at, exponent in enumerate(basis.exponents)}

    def _coordinates(self, words: list[list[int]]) -> Work[list[int]]:
        space = self._space
        packing, totals = Packing(space.field, space.length, space.length), [0] * len(words)
        for at, (row, factors) in enumerate(zip(self._inverse, zip(*words)), 1):
            times = packing.multiples(row)
            totals = [
                packing.add(total, times(a)) if a else total for total, a in zip(totals, factors)
            ]
            if at % _BATCH == 0:
                yield
        return [space.word(packing.unpack(total)) for total in totals]

    def echelon(self, words: Rows) -> Work[list[int]]:
        """Return a basis of the words' span, as coordinates with distinct last places."""
        space, reduced = self._space, list[int]()
        left = yield from self._coordinates(words.entries())
        while left:
            reduced.append(pivot := left.pop())
            left = list(filter(None, space.clear(left, pivot, space.last(pivot))))
            yield
        return reduced

    def well_behaving(self, indices: Iterable[int]) -> Work[dict[int, set[int]]]:
        """Return for each i the leading indices of b_i b_j that exceed those of all earlier i."""
        exponents, space = self._basis.exponents, self._space
        highest, found = [-1] * space.length, {}
        for i in indices:
            products = [tuple(map(add, exponents[i], other)) for other in exponents]
            if any(product not in self._leading for product in products):
                yield from self._learn(exponents[i : i + _FACTORS_AT_ONCE])
            leading = [self._leading[product] for product in products]
            found[i] = {own for own, before in zip(leading, highest) if own > before}
            highest = list(map(max, leading, highest))
            yield
        return found

    def _learn(self, factors: list[Exponent]) -> Iterator[None]:
        """Many at once, since each product of matrices has a fixed cost."""
        space, basis = self._space, self._basis
        new = list(
            {tuple(map(add, a, b)) for a in factors for b in basis.exponents} - self._leading.keys()
        )
        for start in range(0, len(new), 4 * _BATCH):
            some = new[start : start + 4 * _BATCH]
            words = yield from self._coordinates(list(map(basis.points.monomial, some)))
            self._leading.update(zip(some, map(space.last, words)))


def feng_rao_sets(basis: MonomialBasis, problem: Problem, is_dual: bool) -> Work[dict[int, int]]:
    """Return sets by leading index. Some m have a union no larger than any support of m dimensions.

    `problem` has the evaluation codes themselves, and `is_dual` asks about their dual pair.
    """
    products, space = Products(basis), problem.space
    yield from products.prepare()
    outer = yield from products.echelon(problem.outer.basis)
    inner = yield from products.echelon(problem.inner.basis)
    leading, of_inner = (set(map(space.last, words)) for words in (outer, inner))
    if is_dual:
        every = yield from products.well_behaving(range(max(leading) + 1))
        indices = (index for index in range(max(leading), -1, -1) if index not in of_inner)
        return {index: bits_of([i for i in every if index in every[i]]) for index in indices}
    used = yield from products.well_behaving(space.offsets(space.support(outer)))
    # Below the first leading index that C2 lacks, each word of C1 lies in C2.
    first = min(leading - of_inner)
    return {i: bits_of(list(used[i])) for i in sorted(leading) if i >= first}


class OnPoints(Theory):
    """`bases` has the monomials in each order to try, and `matrices` the pair that is not dual."""

    def __init__(
        self,
        count: int,
        bases: Sequence[MonomialBasis],
        matrices: Callable[[], Problem],
        is_dual: bool,
    ) -> None:
        super().__init__(count)
        self._bases, self._matrices, self._is_dual = bases, matrices, is_dual
        self._sets: dict[int, dict[int, int]] = {}
        self._has_factors = False

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        problem = self._matrices()
        if not self.count:
            return
        bases = self._bases if table.length <= _LONGEST_IN_BOTH_ORDERS else self._bases[:1]
        for at, basis in enumerate(bases):
            if not table.open_rows(1, last):
                return
            if at not in self._sets:
                self._sets[at] = yield from feng_rao_sets(basis, problem, self._is_dual)
            sets, points = list(self._sets[at].values()), basis.points.listed
            hint = {"points": points, "exponents": basis.exponents, "dual": self._is_dual}
            for m, size in enumerate(sorted(own.bit_count() for own in sets)[:last], 1):
                table.at_least(m, size, rules.FENG_RAO, hint=hint)  # a union holds its largest set
            if not self._has_factors:
                yield from by_factors(basis, problem.dual if self._is_dual else problem, table)
                self._has_factors = True
            if not at or sets != list(self._sets[0].values()):
                yield from _enter_unions(
                    table, sets, hint, last, _UNION_WORK // (len(sets) * (last + _WORK_OF_A_STATE))
                )
            if not at and table.open_rows(1, last):
                yield from by_staircases(basis, self._sets[at], problem, self._is_dual, table, last)


def _enter_unions(
    table: BoundTable, sets: list[int], hint: Hint, last: int, most: int
) -> Iterator[None]:
    states = _FIRST_STATES
    while table.open_rows(1, last):
        sizes, is_exact = yield from least_unions(sets, last, min(states, most), table.upper[last])
        for m, size in enumerate(sizes, 1):
            table.at_least(m, size, rules.FENG_RAO, hint=hint)
        if is_exact or states >= most:
            return
        states *= 8
