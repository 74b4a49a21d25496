"""A seeded search for short pairs.

C2 is spanned by (I | P), and no b - 1 of those columns are dependent. Mark each coset of C2 that
holds a word lighter than a. A subspace of cosets that avoids the marks gives C1. The search changes
one column of P at a time, and prefers fewer marks.
"""

from functools import lru_cache
from itertools import pairwise
from math import exp
from random import Random

from rmcore._best.plan import Built, PairPlan, by_search, spanned
from rmcore._fields.arithmetic import field
from rmcore._fields.rows import positions_of

MOST_COSETS = 2**18
_CHANGES = 60
_CANDIDATES = 4
# A change that adds this share of marks is taken with a chance of 1/e.
_TEMPERATURE = 0.01

Rows = list[list[int]]


class VectorSets:
    """Sets of vectors over GF(q), as bits. A vector is the number whose digits are its entries."""

    def __init__(self, q: int, dimension: int) -> None:
        self._field, self._dimension, p = field(q), dimension, field(q).p
        self.everything = (1 << q**dimension) - 1
        self.units = [q**at for at in range(dimension)]
        self._places: list[int] = [p**at for at in range(dimension * self._field.degree)]
        self._firsts: list[int] = []  # for each place in base p, the first vector of each period
        for place in self._places:
            firsts, width = 1, place * p
            while width < q**dimension:
                firsts, width = firsts | firsts << width, 2 * width
            self._firsts.append(firsts & self.everything)
        self._staying = lru_cache(maxsize=256)(self._staying_afresh)

    def entries(self, vector: int) -> list[int]:
        return [vector // unit % self._field.q for unit in self.units]

    def vector(self, entries: list[int] | tuple[int, ...]) -> int:
        return sum(a * unit for a, unit in zip(entries, self.units))

    def _staying_afresh(self, at: int, digit: int) -> int:
        """Return the vectors whose digit in this place does not wrap when `digit` is added."""
        return (self._firsts[at] << (self._field.p - digit) * self._places[at]) - self._firsts[at]

    def _moved(self, vectors: int, by: int) -> int:
        p = self._field.p
        for at, place in enumerate(self._places):
            if digit := by // place % p:
                staying = vectors & self._staying(at, digit)
                vectors = staying << digit * place | (vectors ^ staying) >> (p - digit) * place
        return vectors

    def along(self, vectors: int, direction: int) -> int:
        """Return the sums of one of these vectors and any multiple of `direction`."""
        own = self._field
        for power in range(own.degree):
            if power:
                direction = self.vector(own.scale(own.p, self.entries(direction)))
            for _ in range(own.p - 1):
                vectors |= self._moved(vectors, direction)
        return vectors

    def with_column(self, sums: list[int], column: int) -> list[int]:
        """`sums[w]` has the combinations of at most w columns. Allow one more column."""
        return [1, *(more | self.along(fewer, column) for fewer, more in pairwise(sums))]

    def sums_of(self, columns: list[int], most: int) -> list[int]:
        sums = [1] * (most + 1)
        for column in columns:
            sums = self.with_column(sums, column)
        return sums

    def outside(self, vectors: int, random: Random) -> int | None:
        """Return the next vector after a random one that is not in a set."""
        free = self.everything ^ vectors
        start = random.randrange(free.bit_length() or 1)
        return start + ((rest := free >> start) & -rest).bit_length() - 1 if free else None


@lru_cache(maxsize=32)
def _sets(q: int, dimension: int) -> VectorSets:
    return VectorSets(q, dimension)


class _Search:
    def __init__(self, q: int, n: int, k2: int, a: int, b: int, seed: str) -> None:
        self._q, self._n, self._a, self._b, self._random = q, n, a, b, Random(seed)
        self._columns, self._cosets = _sets(q, k2), _sets(q, n - k2)

    def _completed(self, columns: list[int], is_greedy: bool) -> list[int] | None:
        """Add columns to P. The least one that fits gives long codes, and a random one variety."""
        sets, missing = self._columns, len(self._cosets.units) - len(columns)
        if self._b == 1:
            return columns + [0] * missing
        sums = sets.sums_of(sets.units + columns, self._b - 2)
        for _ in range(missing):
            column = sets.outside(sums[-1], self._random)
            if column is None:
                return None
            if is_greedy:
                column = (~sums[-1] & sums[-1] + 1).bit_length() - 1
            columns, sums = [*columns, column], sets.with_column(sums, column)
        return columns

    def _rows(self, columns: list[int]) -> list[tuple[int, ...]]:
        return list(zip(*map(self._columns.entries, columns)))

    def _marks(self, columns: list[int]) -> int:
        sets = self._cosets
        return sets.sums_of(sets.units + list(map(sets.vector, self._rows(columns))), self._a - 1)[
            -1
        ]

    def _subspace(self, marks: int, goal: int) -> list[int]:
        """Grow a subspace by the cosets that add the fewest marks, while it can reach the goal."""
        sets, basis = self._cosets, list[int]()
        while (free := sets.everything ^ marks) and (
            free.bit_count() >= self._q**goal - self._q ** len(basis)
        ):
            tried = [sets.outside(marks, self._random) or 0 for _ in range(_CANDIDATES)]
            tried.append(positions_of(free & -free)[0])
            grown = {coset: sets.along(marks, coset) for coset in tried}
            basis.append(min(grown, key=lambda coset: grown[coset].bit_count()))
            marks = grown[basis[-1]]
        return basis

    def run(self, goal: int) -> tuple[Rows, Rows] | None:
        random = self._random
        columns = self._completed([], random.random() < 0.5) or self._completed([], True)
        if columns is None:
            return None
        marks = self._marks(columns)
        for _ in range(_CHANGES):
            if len(basis := self._subspace(marks, goal)) >= goal:
                k2, rows = len(self._columns.units), self._rows(columns)
                inner = [[int(i == j) for j in range(k2)] + [*row] for i, row in enumerate(rows)]
                return inner, [[0] * k2 + self._cosets.entries(coset) for coset in basis]
            kept = random.sample(columns, len(columns) - random.randint(1, min(2, len(columns))))
            if changed := self._completed(kept, False):
                growth = (others := self._marks(changed)).bit_count() / marks.bit_count() - 1
                if random.random() < exp(-max(0, growth) / _TEMPERATURE):
                    columns, marks = changed, others
        return None


def attempt(q: int, n: int, k2: int, a: int, b: int, goal: int, seed: str) -> list[Rows]:
    """Return the rows of C2 and at least `goal` further rows of C1, or nothing."""
    return list(_Search(q, n, k2, a, b, seed).run(goal) or ())


def plan_of(q: int, a: int, b: int, inner: Rows, secret: Rows) -> PairPlan:
    """Return what an attempt has found."""
    n = len(secret[0])

    def build() -> Built:
        return by_search(spanned(q, n, inner + secret), spanned(q, n, inner), a, b)

    return PairPlan(n, len(secret), a, b, "search", f"codes of length {n} from a search", build)
