"""Look for a small support among the unions of a small code's words, which are all listed.

This grows a support by light words, as `growing` does. But it counts words where that counts
ranks, which is much quicker on a long code: a set holds as many dimensions as its words number.
"""

from collections import Counter
from functools import lru_cache
from math import erfc, sqrt

from rmcore._counting.distances import griesmer_distance
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage

_MOST_WORDS = 2**16
_MOST_BITS = 2**24
# A support, and its parent's unions with the words of C1 (counted) and with those of C2.
_Node = tuple[int, dict[int, int], list[int]]


def is_listable(q: int, length: int, dimension: int) -> bool:
    return (
        q <= 256
        and dimension <= 16
        and _words(q, dimension) <= min(_MOST_WORDS, _MOST_BITS // length)
    )


def _words(q: int, dimension: int) -> int:
    count: int = (q**dimension - 1) // (q - 1)
    return count


@lru_cache(maxsize=2**12)
def estimate(q: int, length: int, dimension: int, m: int, target: int) -> float:
    """Return the likely steps, if weights were normally distributed."""
    nodes, steps, cost = 1.0, 0.0, 0.2 + length / 4000
    for held in range(m):
        words, most = _words(q, dimension - held), griesmer_distance(q, target, m - held)
        steps += nodes * (10 + words * cost)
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
    return 0, Counter(supports), supports[: _words(problem.field.q, len(problem.inner))]


class Unions(Stage):
    method = "listed words"

    def __init__(self, problem: Problem, m: int, target: int) -> None:
        self.m, self.proves, self._q = m, target + 1, problem.field.q
        self._root = _listed(problem)

    def roots(self) -> list[_Node]:
        return [self._root]

    def expand(self, node: _Node, finding: Finding) -> list[_Node]:
        (support, before, inner), q, target = node, self._q, self.proves - 1
        finding.steps += 8 + 0.25 * (len(before) + len(inner))
        inner = [union for word in inner if (union := word | support).bit_count() <= target]
        if support in inner:  # a best support holds no word of C2
            return []
        unions: dict[int, int] = {}
        for word, count in before.items():
            if (union := word | support).bit_count() <= target:
                unions[union] = unions.get(union, 0) + count
        inside = unions.get(support, 0)
        held = next(held for held in range(17) if _words(q, held) >= inside)
        if held >= self.m:
            finding.support = held, support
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
