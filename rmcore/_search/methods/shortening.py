"""Look for a small support by shortening: make the code vanish at one position after another.

An m-dimensional subcode of least support is C1 shortened at k1 - m independent positions, and it
meets C2 only in zero if these use up all of C2. Each set of zeros is reached once, from left to
right, so a position that is passed over must stay in the support.

The pruning is the cycle lemma (Dvoretzky and Motzkin). If the support has at most w of the n
positions, then from some starting point on the circle, the first x positions hold at most x * w / n
of it, for every x. So every rotation is tried, and each may pass over positions only at that rate.
"""

from math import comb

from rmcore._kernel import compiled, twins
from rmcore._kernel.shortening import Node
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.method import Method, Plan
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage


class Shortening(Method):
    """Suits the last rows, where few shortenings are needed."""

    def applies(self, m: int) -> bool:
        return True

    def plan(self, m: int, target: int) -> Plan:
        problem, length, period = self.problem, self.problem.length, self.structure.symmetry.period
        depth = max(problem.dimension - m - 1, 0)
        reach = min(length, depth * length // max(length - target, 1)) + 1
        paths = min(comb(reach, min(depth, reach)), costs.HOPELESS)
        paths_at_the_rate = paths / (reach - depth + 1 if depth else 1)
        steps = period * (1 + paths_at_the_rate) * costs.shortening(problem.column_space, length)
        return Plan(steps, (m, target), lambda: ShorteningTree(problem, m, target, period))


class ShorteningTree(Stage):
    """`period` is a rotation that keeps both codes, or the length. Each node has its rotation."""

    rule = rules.BY_SHORTENING

    def __init__(self, problem: Problem, m: int, target: int, period: int) -> None:
        self.m, self.proves = m, target + 1
        self._space, self._columns = problem.column_space, problem.columns
        self._inner, self._period = problem.inner_dimension, period

    def roots(self) -> list[tuple[int, Node]]:
        columns, depth = self._columns, self._space.length - self.m
        return [
            (start, (columns[start:] + columns[:start], -1, depth, self._inner, 0))
            for start in range(self._period)
        ]

    def size(self, node: tuple[int, Node]) -> float:
        columns, at, depth, _, passed = node[1]
        if depth < 2:
            return 1.0
        length, target = len(columns), self.proves - 1
        passes = (at + depth - passed) * target // max(length - target, 1) - passed
        return 1.0 + min(comb(max(passes, 0) + depth - 1, depth - 1), costs.HOPELESS)

    def expand(self, node: tuple[int, Node], finding: Finding) -> list[tuple[int, Node]]:
        (rotation, start), length = node, len(self._columns)
        cost = costs.shortening(self._space, length)
        budget = 1 + int(costs.largest_node(compiled.takes(self._space)) / cost)
        support, left, visited = twins.search_shortenings(
            self._space, self._inner, self.proves - 1, start, budget
        )
        finding.steps += costs.CALL + visited * cost
        if support:
            turned_back = (support << rotation | support >> length - rotation) & (1 << length) - 1
            finding.supports.append((self.m, turned_back))
        return [(rotation, below) for below in left]
