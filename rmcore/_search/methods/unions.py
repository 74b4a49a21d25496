"""Look for a small support among the unions of a small code's words, which are all listed.

This grows a support by light words, as `growing` does. But it counts words where that counts
ranks, which is much quicker on a long code: a set holds as many dimensions as its words number.
"""

from collections import Counter
from functools import lru_cache
from itertools import count
from math import erfc, sqrt

from rmcore._counting.distances import griesmer_distance
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.method import Method, Plan
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage

_MOST_WORDS = 2**16
_MOST_BITS = 2**24
# A support, and its parent's unions with the words of C1 (counted) and with those of C2.
_Node = tuple[int, dict[int, int], list[int]]


class Unions(Method):
    """Suits long codes of few words."""

    def applies(self, m: int) -> bool:
        q, dimension = self.problem.field.q, self.problem.dimension
        most = min(_MOST_WORDS, _MOST_BITS // self.problem.length)
        return q <= 256 and dimension <= _MOST_WORDS.bit_length() and _words(q, dimension) <= most

    def plan(self, m: int, target: int) -> Plan:
        problem = self.problem
        steps = _estimate(problem.field.q, problem.length, problem.dimension, m, target)
        return Plan(steps, (m, target), lambda: UnionTree(problem, m, target))


def _words(q: int, dimension: int) -> int:
    count: int = (q**dimension - 1) // (q - 1)
    return count


@lru_cache(maxsize=2**12)
def _estimate(q: int, length: int, dimension: int, m: int, target: int) -> float:
    """Return the likely steps, if weights were normally distributed."""
    nodes, steps = 1.0, 0.0
    for held in range(m):
        words, most = _words(q, dimension - held), griesmer_distance(q, target, m - held)
        steps += nodes * costs.unions(length, words)
        spread = sqrt(2 * max(length, 1) * (q - 1)) / q
        nodes *= words * erfc((length * (1 - 1 / q) - most - 0.5) / spread) / (2 + held)
        length, target = length - most, target - most
    return steps


@lru_cache(maxsize=2)
def _listed(problem: Problem) -> _Node:
    space, span = problem.space, [0]
    supports: list[int] = []
    for index, row in enumerate(problem.basis, 1):
        supports += map(space.packed, space.masks(space.sums(row, span)))
        if index < len(problem.basis):
            span += [word for each in space.multiples(row) for word in space.sums(each, span)]
    return 0, Counter(supports), supports[: _words(problem.field.q, problem.inner_dimension)]


class UnionTree(Stage):
    """A node is a support, with the unions of its parent and each word."""

    rule = rules.BY_LISTED_WORDS

    def __init__(self, problem: Problem, m: int, target: int) -> None:
        self.m, self.proves, self._q = m, target + 1, problem.field.q
        self._root = _listed(problem)

    def roots(self) -> list[_Node]:
        return [self._root]

    def expand(self, node: _Node, finding: Finding) -> list[_Node]:
        (support, before, inner), q, target = node, self._q, self.proves - 1
        finding.steps += costs.unions(target, len(before) + len(inner))
        inner = [union for word in inner if (union := word | support).bit_count() <= target]
        if support in inner:  # a best support holds no word of C2
            return []
        unions: dict[int, int] = {}
        for word, times in before.items():
            if (union := word | support).bit_count() <= target:
                unions[union] = unions.get(union, 0) + times
        inside = unions.get(support, 0)
        held = next(held for held in count() if _words(q, held) >= inside)
        if held >= self.m:
            finding.supports.append((held, support))
            return []
        size, ordered = support.bit_count(), sorted(unions.keys() - {support}, key=int.bit_count)
        # The subcode's other words cover each of its new positions q^(m-1) times in all.
        missing, covered = _words(q, self.m) - inside, 0
        for union in ordered:
            taken = min(missing, unions[union])
            missing, covered = missing - taken, covered + taken * (union.bit_count() - size)
            if not missing:
                break
        if missing or covered > (target - size) * q ** (self.m - 1):
            return []
        most = size + griesmer_distance(q, target - size, self.m - held)
        light = [u for u in ordered if u.bit_count() <= most and u not in finding.seen]
        finding.seen.update(light)
        return [(union, unions, inner) for union in light]
