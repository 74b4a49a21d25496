"""Look for a small support by shortening: make the code vanish at one position after another.

An m-dimensional subcode of least support is C1 shortened at k1 - m independent positions, and it
meets C2 only in zero if these use up all of C2. Each set of zeros is reached once, from left to
right, so a position that is passed over must stay in the support.

The pruning is the cycle lemma. If the support has at most w of the n positions, then from some
starting point on the circle, the first x positions hold at most x * w / n of it, for every x. So
every rotation is tried, and each may pass over positions only at that rate.
"""

from collections import Counter
from math import comb

from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage

# The rotation; the columns before the last shortening, and its place among them; the shortenings
# to go, and those that C2 needs; and how many positions were passed over.
_Node = tuple[int, list[int], int, int, int, int]


def estimate(problem_size: tuple[int, int, float], m: int, target: int, period: int) -> float:
    """Return the likely steps on a code without structure, given its n, k and cost of a word."""
    length, dimension, cost = problem_size
    depth = max(dimension - m - 1, 0)
    reach = min(length, depth * length // max(length - target, 1)) + 1
    paths = min(comb(reach, min(depth, reach)), 10**200) / (reach - depth + 1 if depth else 1)
    return period * (1 + paths) * (6 + 2.5 * length * cost)


class Shortening(Stage):
    """`period` is a rotation that leaves both codes as they are, or else the length."""

    method = "shortening"

    def __init__(self, problem: Problem, m: int, target: int, period: int) -> None:
        self.m, self.proves = m, target + 1
        self._space, self._columns = problem.columns
        self._inner, self._period = len(problem.inner), period
        self._inner_lanes = (1 << self._inner * self._space.stride) - 1

    def roots(self) -> list[_Node]:
        columns, depth = self._columns, self._space.length - self.m
        return [
            (start, columns[start:] + columns[:start], -1, depth, self._inner, 0)
            for start in range(self._period)
        ]

    def size(self, node: _Node) -> float:
        _, columns, at, depth, _, passed = node
        if depth < 2:
            return 1.0
        length, target = len(columns), self.proves - 1
        passes = (at + depth - passed) * target // max(length - target, 1) - passed
        return 1.0 + min(comb(max(passes, 0) + depth - 1, depth - 1), 10**200)

    def expand(self, node: _Node, finding: Finding) -> list[_Node]:
        rotation, columns, at, depth, inner, passed = node
        space, length, target = self._space, len(columns), self.proves - 1
        finding.steps += 4 + 2 * length * space.cost
        if at >= 0:
            columns = space.clear(columns, columns[at], space.lead(columns[at]))
            if at + 1 - columns[: at + 1].count(0) < passed:
                return []
        if depth <= 1:
            self._finish(rotation, columns, depth, inner, finding)
            return []
        children = []
        for position in range(at + 1, length):
            if column := columns[position]:
                left = inner - bool(column & self._inner_lanes)
                if left < depth:
                    children.append((rotation, columns, position, depth - 1, left, passed))
                passed += 1
                if passed * length > (position + 1) * target:
                    break
        return children

    def _finish(
        self, rotation: int, columns: list[int], depth: int, inner: int, finding: Finding
    ) -> None:
        """The last shortening makes a class of parallel columns zero, so take the largest."""
        space, length = self._space, len(columns)
        missing = length - columns.count(0) - (self.proves - 1)
        normal = space.normal(filter(None, columns))
        best, count = 0, 0
        if depth:
            if len(normal) - len(set(normal)) + 1 < missing:
                return
            allowed = [column for column in normal if column & self._inner_lanes or not inner]
            best, count = Counter(allowed).most_common(1)[0]
        if count >= missing:
            places = (place for place, column in enumerate(columns) if column)
            kept = (place for place, column in zip(places, normal) if column != best)
            finding.support = self.m, sum(1 << (place + rotation) % length for place in kept)
