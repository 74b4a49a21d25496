"""Upper ends for codes on a set of points, from functions that are products of simple factors."""

from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping, Sequence
from functools import reduce
from itertools import accumulate
from operator import and_, le, or_
from random import Random

from rmcore._bounds.table import BoundTable
from rmcore._fields.points import Exponent, MonomialBasis
from rmcore._fields.rows import bits_of, positions_of
from rmcore._search import costs
from rmcore._search.groups import learning_steps
from rmcore._search.problem import Problem
from rmcore._shadows.unions import small_unions

# The steps for each of the two constructions.
_FACTOR_WORK = 10**6
_MOST_ATTEMPTS, _MOST_FACTORS = 60, 6
_STARTS_FOR_A_ROW, _EXCHANGES_FOR_A_VALUE = 8, 25
_EXCHANGES_AT_ONCE = 256
_MOST_FAILED_ROWS = 3  # in a row: where the bound is not attained, the search does better
_STEPS_OF_AN_EXCHANGE, _STEPS_OF_A_MASK = 4, 0.1
_RANK_SHARE = 0.25  # of what ranks cost in plain Python, since C usually computes them


def _fibres(values: Sequence[int]) -> list[list[int]]:
    """Return for each value of a function the points where it has it."""
    points = defaultdict(list)
    for at, value in enumerate(values):
        points[value].append(at)
    return list(points.values())


def by_staircases(
    basis: MonomialBasis,
    sets: Mapping[int, int],
    problem: Problem,
    is_dual: bool,
    table: BoundTable,
    last: int,
) -> Iterator[None]:
    """For each open row, turn the monomials of a small Feng-Rao union into products of factors.

    `sets` go by leading index, and `problem` is the pair that is not dual.
    """
    exponents, everywhere = [basis.exponents[index] for index in sets], (1 << table.length) - 1
    chosen = yield from small_unions(list(sets.values()), last)
    staircase, failed = _Staircase(basis, is_dual), 0
    for m, members in enumerate(chosen, 1):
        if failed >= _MOST_FAILED_ROWS or staircase.steps > _FACTOR_WORK:
            return
        lower, upper = table.lower[m], table.upper[m]
        if lower == upper:
            continue
        wanted = lower if is_dual else table.length - lower
        inside = yield from staircase.fill([exponents[at] for at in members], wanted)
        if lower <= (inside if is_dual else everywhere ^ inside).bit_count() < upper:
            _offer_by_rank(problem, is_dual, table, inside)
            staircase.steps += costs.rank_steps(problem.space, problem.dimension) * _RANK_SHARE
        failed = 0 if table.upper[m] < upper else failed + 1
        yield


def _offer_by_rank(problem: Problem, is_dual: bool, table: BoundTable, first: int) -> None:
    """Take these points first, and then the others. Ranks alone say what the sets hold.

    Points that reveal t symbols hold t dimensions of the dual pair, and leave the others all but t.
    """
    everywhere = (1 << table.length) - 1
    order = [*positions_of(first), *positions_of(everywhere ^ first)]
    prefixes = [*accumulate((1 << at for at in order), initial=0)]
    for symbols, size in enumerate(learning_steps(problem, order, lambda: None), 1):
        if is_dual:
            table.offer(symbols, prefixes[size])
        else:
            table.offer(table.count + 1 - symbols, everywhere ^ prefixes[size - 1])


class _Staircase:
    """An order of each variable's values, which turns x^a into the product of a factors x - v.

    For some monomials, the points *inside* are the common zeros of their products. For a dual code
    they are those whose places in the orders are the exponents of a divisor of some monomial.
    """

    def __init__(self, basis: MonomialBasis, is_dual: bool) -> None:
        self._is_dual, self._random, self.steps = is_dual, Random(0), 0.0
        coordinates = zip(*basis.points.listed)
        self._orders = [list(map(bits_of, _fibres(values))) for values in coordinates]

    def fill(self, monomials: list[Exponent], wanted: int) -> Generator[None, None, int]:
        """Look for orders with this many points inside, and return the most found, as bits."""
        corners, best, best_orders = self._corners(monomials), 0, self._orders
        for start in range(_STARTS_FOR_A_ROW):
            orders = [
                self._random.sample(own, len(own)) if start else own[:] for own in self._orders
            ]
            inside = yield from self._climb(orders, corners, wanted)
            if inside.bit_count() > best.bit_count():
                best, best_orders = inside, orders
            if best.bit_count() >= wanted or self.steps > _FACTOR_WORK:
                break
        self._orders = best_orders
        return best

    def _corners(self, monomials: list[Exponent]) -> list[Exponent]:
        """Return how many values of each variable each monomial uses.

        A multiple of another monomial adds no condition, and is left out. For a dual, a divisor is.
        """
        corners: list[Exponent] = []
        for own in sorted(monomials, reverse=self._is_dual):
            pairs = ((own, other) if self._is_dual else (other, own) for other in corners)
            if not any(all(map(le, divisor, multiple)) for divisor, multiple in pairs):
                corners.append(own)
        return [tuple(e + self._is_dual for e in corner) for corner in corners]

    def _climb(
        self, orders: list[list[int]], corners: list[Exponent], wanted: int
    ) -> Generator[None, None, int]:
        """Exchange two values of a variable at a time, and undo it if that loses points."""
        random, depths = self._random, [max(taken) for taken in zip(*corners)]
        places = [(order, at) for order, depth in zip(orders, depths) for at in range(depth)]
        inside = self._inside(orders, depths, corners)
        each = _STEPS_OF_AN_EXCHANGE + _STEPS_OF_A_MASK * (len(places) + len(corners) * len(orders))
        for count in range(1, _EXCHANGES_FOR_A_VALUE * len(places) + 1):
            if inside.bit_count() >= wanted or self.steps > _FACTOR_WORK:
                break
            order, at = random.choice(places)
            other = random.randrange(len(order))
            order[at], order[other] = order[other], order[at]
            if (changed := self._inside(orders, depths, corners)).bit_count() >= inside.bit_count():
                inside = changed
            else:
                order[at], order[other] = order[other], order[at]
            self.steps += each
            if count % _EXCHANGES_AT_ONCE == 0:
                yield
        return inside

    def _inside(self, orders: list[list[int]], depths: list[int], corners: list[Exponent]) -> int:
        """Return the points inside, as bits. No corner uses more values than `depths` says."""
        firsts = [[0, *accumulate(order[:depth], or_)] for order, depth in zip(orders, depths)]
        of_variables, of_corners = (and_, or_) if self._is_dual else (or_, and_)
        each = (reduce(of_variables, map(list.__getitem__, firsts, corner)) for corner in corners)
        return int(reduce(of_corners, each))


def by_factors(basis: MonomialBasis, problem: Problem, table: BoundTable) -> Iterator[None]:
    """Make the code vanish where a factor such as x - a does, for one factor after another."""
    random, families = Random(0), list[tuple[int, list[list[int]]]]()
    for exponent in basis.exponents[1:]:
        if len(families) < _MOST_FACTORS or sum(exponent) == 1:
            families.append((sum(exponent), _fibres(basis.points.monomial(exponent))))
    factors = [zeros for _, zeros in sorted(families)]
    each = problem.length * problem.dimension * costs.word(problem.column_space)
    attempts = min(_MOST_ATTEMPTS, 1 + int(_FACTOR_WORK / each))
    for attempt in range(attempts if factors else 0):
        if not table.open_rows(1, table.count):
            return
        if attempt < len(factors):
            first, second, switch = factors[attempt], factors[attempt], 0
        else:
            first, second = random.choices(factors[: random.choice([2, len(factors)])], k=2)
            switch = int(problem.dimension * random.random() ** 2)
        yield from _shorten(problem, table, random, first, second, switch)


def _shorten(
    problem: Problem,
    table: BoundTable,
    random: Random,
    first: list[list[int]],
    second: list[list[int]],
    switch: int,
) -> Iterator[None]:
    """Take factors of the first kind until `switch` dimensions are spent, then of the second."""
    space, columns = problem.column_space, problem.columns
    m, spent = table.count, 0
    while m:
        zeros = first if spent < switch else second
        live = ([at for at in own if columns[at]] for own in random.sample(zeros, len(zeros)))
        for at in max(live, key=len):
            table.offer(m, bits_of([i for i, column in enumerate(columns) if column]))
            if columns[at]:
                # The coordinates of C2 come first, so these are used up while any can be.
                lead = space.lead(columns[at])
                columns, spent = space.clear(columns, columns[at], lead), spent + 1
                if lead >= problem.inner_dimension:
                    m -= 1
                if not m:
                    return
                yield
