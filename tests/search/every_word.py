"""The method that the development page shows."""

from rmcore._proofs.rules import search_by
from rmcore._search import costs
from rmcore._search.method import Method, Plan
from rmcore._search.stage import Stage


class EveryWord(Method):
    def applies(self, m):
        return m == 1 and self.problem.field.q == 2 and not self.problem.inner_dimension

    def plan(self, m, target):
        steps = costs.plain_sums(self.problem.space, 2 ** min(self.problem.dimension, 99))
        return Plan(steps, target, lambda: WordTree(self.problem.basis, target))


class WordTree(Stage):
    """A node is a word, and the first row that may still be added to it."""

    rule = search_by("every word", "which weighs every word")

    def __init__(self, basis, target):
        self.basis, self.proves = basis, target + 1

    def roots(self):
        return [(0, 0)]

    def expand(self, node, finding):
        word, start = node
        if 0 < word.bit_count() < self.proves:
            finding.supports.append((1, word))
        return [(word ^ self.basis[at], at + 1) for at in range(start, len(self.basis))]
