"""Slow, plain versions of the definitions. Nothing here calls rmcore's mathematics."""

import json
from functools import cache
from itertools import combinations, product
from pathlib import Path

from rmcore import AffineCartesian, CodePair, LinearCode, ReedMuller

DATA = Path(__file__).parent / "data"


def records(name):
    return [json.loads(line) for line in (DATA / f"{name}.jsonl").read_text().splitlines()]


def rm_pair(q, s, u1, u2, **_):
    return CodePair(ReedMuller(q, u1, s), ReedMuller(q, u2, s))


def grid_pair(q, sizes, u1, u2, **_):
    return CodePair(AffineCartesian(q, u1, sizes), AffineCartesian(q, u2, sizes))


def matrix_pair(q, c1, c2, **_):
    return CodePair(LinearCode(q, c1), LinearCode(q, c2 or [[0] * len(c1[0])]))


def all_orders(sizes):
    top = sum(sizes) - len(sizes)
    return [(u1, u2) for u1 in range(top + 1) for u2 in range(-1, u1)]


def points(sizes):
    """The grid in the order of positions: the first coordinate runs fastest."""
    return [point[::-1] for point in product(*map(range, sizes[::-1]))]


class SlowField:
    """Schoolbook arithmetic on digits, modulo the published Conway polynomial."""

    def __init__(self, q):
        self.q, self.p, self.modulus = q, q, [0, 1]
        for row in records("conway"):
            if row["p"] ** (len(row["modulus"]) - 1) == q:
                self.p, self.modulus = row["p"], row["modulus"]
        self.degree = len(self.modulus) - 1
        self.add, self.mul = cache(self._add), cache(self._mul)

    def digits(self, a):
        return [a // self.p**i % self.p for i in range(self.degree)]

    def number(self, digits):
        return sum(digit % self.p * self.p**i for i, digit in enumerate(digits))

    def _add(self, a, b):
        return self.number(x + y for x, y in zip(self.digits(a), self.digits(b)))

    def _mul(self, a, b):
        terms = [0] * (2 * self.degree - 1)
        for (i, x), (j, y) in product(enumerate(self.digits(a)), enumerate(self.digits(b))):
            terms[i + j] += x * y
        for top in reversed(range(self.degree, len(terms))):
            lead = terms[top]
            for i, coefficient in enumerate(self.modulus):
                terms[top - self.degree + i] -= lead * coefficient
        return self.number(terms[: self.degree])

    def sub(self, a, b):
        return self.add(a, self.mul(self.p - 1, b))

    def dot(self, left, right):
        total = 0
        for a, b in zip(left, right, strict=True):
            total = self.add(total, self.mul(a, b))
        return total

    def rank(self, rows):
        rows, rank = [list(row) for row in rows], 0
        while rows:
            pivot = rows.pop()
            lead = next((i for i, entry in enumerate(pivot) if entry), None)
            if lead is not None:
                rank += 1
                rows = [
                    [
                        self.sub(self.mul(a, pivot[lead]), self.mul(b, row[lead]))
                        for a, b in zip(row, pivot)
                    ]
                    for row in rows
                ]
        return rank

    def rank_on(self, rows, positions):
        return self.rank([row[i] for i in positions] for row in rows)

    def monomial(self, exponent, point):
        value = 1
        for power, x in zip(exponent, point):
            for _ in range(power):
                value = self.mul(value, x)
        return value

    def evaluations(self, sizes, low, high):
        """One row for each monomial with low < degree <= high, in anti-lexicographic order."""
        grid = points(sizes)
        return [[self.monomial(a, x) for x in grid] for a in grid[::-1] if low < sum(a) <= high]


slow_field = cache(SlowField)


def leakage(q, c1, c2, positions):
    field = slow_field(q)
    return field.rank_on(c1, positions) - field.rank_on(c2, positions)


def dimensions_on(q, c1, c2, support):
    """How many more dimensions C1 has on these positions than C2 has."""
    everywhere = range(len(c1[0]))
    return leakage(q, c1, c2, everywhere) - leakage(q, c1, c2, set(everywhere) - set(support))


def weights_by_definition(q, c1, c2):
    """M_m is the least |J| for which C1 has m more dimensions supported in J than C2 has."""
    n = len(c1[0])
    codimension = leakage(q, c1, c2, range(n))
    weights = []
    for size in range(1, n + 1):
        outside = combinations(range(n), n - size)
        if any(codimension - leakage(q, c1, c2, rest) > len(weights) for rest in outside):
            weights.append(size)
    return weights


def weights_by_listing(sizes, u1, u2):
    """The main theorem, applied to the whole box written out."""
    above = [a for a in points(sorted(sizes, reverse=True))[::-1] if sum(a) > u2]
    return [place for place, a in enumerate(above, 1) if sum(a) <= u1]
