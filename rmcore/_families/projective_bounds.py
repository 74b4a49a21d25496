"""Bounds for the degrees of projective Reed-Muller codes that have no formula, after San-José.

A code's lower ends come from two codes in one dimension less. Each code on the way is tightened
together with its dual, by every rule, before it is used.
"""

from bisect import bisect_right
from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import chain, repeat
from operator import add

from rmcore._bounds import inequalities
from rmcore._bounds.subject import MAX_TABLE_LENGTH
from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._counting import projective
from rmcore._counting.distances import griesmer
from rmcore._counting.projective import affine, dimension, points
from rmcore._proofs import rules
from rmcore._proofs.step import Step, at_least, at_most

FORMULA = rules.PROJECTIVE_FORMULA
# The recursion takes a step for each weight and each point at infinity. This many take a minute.
_LARGEST_RECURSION = 3 * 10**8
_ROWS_AT_ONCE = 64

Search = Callable[[int, int, int], Generator[None, None, list[int]]]
"""From q, u and s to the lower ends that a search proves, or to none if the code is too long."""


def by_formula(m: int, weight: int) -> tuple[Step, Step]:
    """Return both ends of a weight that a formula gives."""
    return at_least(m, weight, FORMULA), at_most(m, weight, FORMULA)


def _name(q: int, u: int, s: int, with_ones: bool = False) -> str:
    return f"PRM_{q}({u},{s})" + " with all ones" * with_ones


def _interval(q: int, u: int, s: int, m: int) -> tuple[Step, Step]:
    (steps, rest), distance = divmod(u - 1, q - 1), projective.minimum_distance(q, u, s)
    if m == 1:
        return by_formula(m, distance)
    free = s - steps
    if m <= free + 1 and rest < 2:
        known = q**free - q ** (free - m) if m <= free else q**free
        return by_formula(m, known if rest else points(q, free) - points(q, free - m))
    first = by_formula(1, distance)[0]._replace(subject=_name(q, u, s))
    lower = at_least(m, griesmer(q, distance, 1, m), rules.GRIESMER, first)
    most = projective.most_for if points(q, s) <= MAX_TABLE_LENGTH else projective.by_charts
    return lower, at_most(m, most(q, u, s, m), rules.PROJECTIVE_CONSTRUCTION)


def _enter_intervals(table: BoundTable, u: int, s: int, last: int) -> Iterator[None]:
    for m in range(1, last + 1):
        for step in _interval(table.q, u, s, m):
            table.enter(step)
        if m % _ROWS_AT_ONCE == 0:
            yield


def _with_ones(plain: BoundTable, larger: BoundTable) -> None:
    """Of r + 1 dimensions of the code with the all-ones word added, r lie in the code itself."""
    rule, without, having = rules.ALL_ONES, {"having": "without"}, {"having": "with"}
    for r in range(1, plain.count + 1):
        if plain.upper[r] < larger.upper[r] or plain.lower[r] > larger.lower[r + 1]:
            larger.at_most(r, plain.upper[r], rule, plain.upper_step(r), hint=without)
            larger.at_least(r + 1, plain.lower[r], rule, plain.lower_step(r), hint=without)
        if larger.lower[r] > plain.lower[r] or larger.upper[r + 1] < plain.upper[r]:
            plain.at_least(r, larger.lower[r], rule, larger.lower_step(r), hint=having)
            plain.at_most(r, larger.upper[r + 1], rule, larger.upper_step(r + 1), hint=having)


def _split_at_infinity(
    table: BoundTable, u: int, s: int, outer: list[int], inner: list[int]
) -> Iterator[None]:
    """Enter San-José's bound, given lower ends for the degrees u and u - q + 1 at infinity.

    It is the least, over a >= g, of max(whole[r - g], part[r - a]) + max(outer[a], inner[g]). Here
    `whole` and `part` are the weights of the affine codes of degrees u and u - 1. The first term
    falls as a and g grow. So for each value of the second, only the greatest a and g matter.
    """
    count, out_of_reach = table.count, 2 * table.length
    whole, part = (
        [0, *chain.from_iterable(band.pieces(1, band.count)), *[out_of_reach] * count]
        for band in (affine(table.q, u, s), affine(table.q, u - 1, s))
    )
    least = [out_of_reach] * (count + 1)
    for size in sorted({*outer, *inner}):
        a = bisect_right(outer, size) - 1
        g = min(a, bisect_right(inner, size) - 1)
        affine_sizes = map(max, chain(repeat(0, g), whole), chain(repeat(0, a), part))
        least = list(map(min, least, map(add, affine_sizes, repeat(size))))
        yield
    for r in range(1, count + 1):
        table.at_least(r, least[r], rules.PROJECTIVE_RECURSION)


class _Tables:
    """The tables of the codes over one field that one code's recursion has met."""

    def __init__(self, q: int, search: Search) -> None:
        self._q, self._search = q, search
        self._settled: dict[tuple[int, int, bool], BoundTable] = {}
        self._searched: dict[tuple[int, int], list[int]] = {}

    def settled(self, u: int, s: int, with_ones: bool = False) -> Generator[None, None, BoundTable]:
        """Return all that the theorems say of an open degree."""
        q, dual_degree = self._q, s * (self._q - 1) - u
        if (u, s, with_ones) not in self._settled:
            tables, links = {}, []
            for degree in {u, dual_degree}:
                tables[degree, s, False] = plain = yield from self._proposed(degree, s)
                if u % (q - 1) == 0:
                    tables[degree, s, True] = BoundTable(
                        q, plain.length, 0, plain.count + 1, _name(q, degree, s, True)
                    )
                    links.append(partial(_with_ones, plain, tables[degree, s, True]))
            for (degree, _, has_ones), table in tables.items():
                dual = tables[u + dual_degree - degree, s, u % (q - 1) == 0 and not has_ones]
                links.append(partial(inequalities.wei_duality, table, dual))
            yield from inequalities.settling(list(tables.values()), links)
            self._settled |= tables
        return self._settled[u, s, with_ones]

    def _proposed(self, u: int, s: int) -> Generator[None, None, BoundTable]:
        q = self._q
        table = BoundTable(q, points(q, s), 0, dimension(q, u, s), _name(q, u, s))
        if not is_open(q, u, s):
            table.fill(projective.Charts(q, u, s).pieces(1, table.count), FORMULA)
            return table
        yield from _enter_intervals(table, u, s, table.count)
        if table.count * points(q, s - 1) <= _LARGEST_RECURSION:
            outer = yield from self._lower_ends(u, s - 1)
            inner = yield from self._lower_ends(u - q + 1, s - 1)
            yield from _split_at_infinity(table, u, s, outer, inner)
        return table

    def _lower_ends(self, u: int, s: int) -> Generator[None, None, list[int]]:
        q = self._q
        if not is_open(q, u, s):
            return (yield from self._proposed(min(u, s * (q - 1) + 1), s)).lower
        if (u, s) not in self._searched:
            self._searched[u, s] = yield from self._search(q, u, s)
        return self._searched[u, s] or (yield from self.settled(u, s)).lower


def is_open(q: int, u: int, s: int) -> bool:
    return 2 < q <= u <= (s - 1) * (q - 1)


class OpenDegree(Theory):
    """The code of one degree, perhaps with the all-ones word. `search` may close a smaller code."""

    def __init__(self, q: int, u: int, s: int, with_ones: bool, search: Search) -> None:
        super().__init__(0)
        self._code, self._with_ones, self._tables = (q, u, s), with_ones, _Tables(q, search)

    @property
    def count(self) -> int:
        return dimension(*self._code) + self._with_ones

    def interval(self, m: int) -> tuple[Step, Step] | None:
        return None if self._with_ones else _interval(*self._code, m)

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        _, u, s = self._code
        if not self._with_ones:
            yield from _enter_intervals(table, u, s, last)
            yield
        known = yield from self._tables.settled(u, s, self._with_ones)
        for m in range(1, table.count + 1):
            table.enter(known.lower_step(m))
            table.enter(known.upper_step(m))
