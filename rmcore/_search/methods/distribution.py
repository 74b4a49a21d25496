"""The weights of all words, counted in the code or, by the MacWilliams identities, in its dual."""

from collections import Counter

from rmcore._fields.vectors import SMALL_FIELD
from rmcore._kernel import twins
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.method import Method, Plan
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage

# The most words in one call: in Python's bit-sliced tables, and in C.
_WIDTH, _COMPILED_WIDTH = 2**15, 2**23
# Which code, the word so far, how many rows are still to be chosen, and what each word counts for.
_Node = tuple[int, int, int, int]


def estimate(problem: Problem) -> float:
    """Return the steps to count the words of both codes."""
    q, length = problem.field.q, problem.length
    smaller = (min(k, length - k) for k in (problem.dimension, problem.inner_dimension))
    words = sum(min(q**k, costs.HOPELESS) for k in smaller) / (q - 1)
    return costs.counting_set_up(problem.space) + costs.counting(problem.space, words)


class Distribution(Method):
    """Settles the first weight in one stage, where the code or its dual has few words."""

    def applies(self, m: int) -> bool:
        is_open = self.known.lower[1] < self.known.upper[1]  # it gives no support
        return m == 1 and self.problem.field.q <= SMALL_FIELD and is_open

    def plan(self, m: int, target: int) -> Plan:
        return Plan(estimate(self.problem), (), lambda: WordCount(self.problem))


class WordCount(Stage):
    """Counts the words of C1 and of C2. The first weight at which they differ is M_1."""

    rule = rules.BY_DISTRIBUTION

    def __init__(self, problem: Problem) -> None:
        space = self._space = problem.space
        # For C1 and for C2: whether the dual is the smaller, and the rows of the smaller.
        self._sides = []
        for code in (problem.outer, problem.inner):
            in_dual = 2 * code.dimension > problem.length
            self._sides.append((in_dual, tuple((code.dual if in_dual else code).basis.words)))
        self._depth = max(d for d in range(1, 16) if d == 1 or space.field.q**d <= _WIDTH)

    def roots(self) -> list[_Node]:
        """Multiples of a word have its weight, so the last row in a sum is taken once."""
        nodes = []
        for side, (_, rows) in enumerate(self._sides):
            nodes.append((side, 0, min(self._depth, len(rows)), 1))
            for last in range(self._depth, len(rows)):
                nodes.append((side, rows[last], last, self._space.field.q - 1))
        return nodes

    def size(self, node: _Node) -> float:
        return float(min(self._space.field.q ** node[2], costs.HOPELESS))

    def expand(self, node: _Node, finding: Finding) -> list[_Node]:
        (side, word, left, times), space = node, self._space
        rows = self._sides[side][1]
        width = _COMPILED_WIDTH if twins.takes_counting(space) else _WIDTH
        if left > 1 and space.field.q**left > width:
            words = [word, *space.sums(word, space.multiples(rows[left - 1]))]
            return [(side, longer, left - 1, times) for longer in words]
        finding.steps += costs.counting(space, space.field.q**left)
        for weight, count in twins.coset_weights(space, rows[:left], word).items():
            finding.tally[2 * weight + side] += count * times
        return []

    def words(self, tally: Counter[int]) -> list[int]:
        """Return how many words of C1 outside C2 have each weight."""
        length, q = self._space.length, self._space.field.q
        both = []
        for side, (in_dual, _) in enumerate(self._sides):
            counts = [tally[2 * weight + side] for weight in range(length + 1)]
            both.append(macwilliams(q, counts) if in_dual else counts)
        return [outer - inner for outer, inner in zip(*both)]

    def conclusion(self, tally: Counter[int]) -> tuple[int, bool]:
        return next(weight for weight, count in enumerate(self.words(tally)) if count), True


def macwilliams(q: int, counts: list[int]) -> list[int]:
    """Return the dual's weight distribution, with Krawtchouk polynomials from their recurrence."""
    length, totals = len(counts) - 1, [0] * len(counts)
    for weight, count in enumerate(counts):
        before, value = 0, count
        for j in range(length + 1 if count else 0):
            totals[j] += value
            factor = (length - j) * (q - 1) + j - q * weight
            before, value = value, (factor * value - (q - 1) * (length - j + 1) * before) // (j + 1)
    size = sum(counts)
    return [total // size for total in totals]
