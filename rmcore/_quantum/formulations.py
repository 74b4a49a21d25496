"""Ask for a distance as the first weight of a pair, and turn the pair's supports into words."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rmcore._bounds.weights import Weights
from rmcore._codes.base import Weighted, weights_of
from rmcore._codes.linear import code_of
from rmcore._codes.pair import CodePair
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace
from rmcore._proofs.step import Step
from rmcore._quantum.results import Word
from rmcore._search.problem import Problem
from rmcore._search.subcodes import subcode_inside

Entries = dict[int, int]
"""A word by its non-zero entries, in order."""


class Formulation(NamedTuple):
    """A code or pair whose first weight is `scale` times a distance."""

    codes: Weighted
    witness: Callable[[Entries], Word]
    """From a word of C1 outside C2 to the user's terms."""
    scale: int = 1
    has_own_positions: bool = False
    """Whether its positions differ from the user's."""

    @property
    def weights(self) -> Weights:
        return weights_of(self.codes)

    def ends(self) -> tuple[Step, Step]:
        """Return what is known of the distance."""
        self.weights.tighten(1, 1, 0)
        lower, upper = self.weights.steps(1)
        if self.scale == 1:
            return lower, upper
        least = -(-lower.value // self.scale)
        return lower._replace(value=least), upper._replace(value=upper.value // self.scale)


def pair_of(outer: Subspace, inner: Subspace) -> CodePair:
    """Return the pair of two subspaces that are known to be nested."""
    return CodePair._of_nested(code_of(outer), code_of(inner))


def plain_word(entries: Entries) -> Word:
    """Return a classical word as the public record."""
    return Word(list(entries), list(entries.values()))


def nonzero_entries(rows: Rows) -> Entries:
    """Return those of the first row."""
    entries = rows.space.entries(rows.words[0])
    return {at: entries[at] for at in sorted(rows.supports[0])}


def word_inside(problem: Problem, support: int) -> Entries:
    """Return a word of C1 outside C2, from positions that are known to hold one."""
    words = subcode_inside(problem, support, 1)
    assert len(words), "the support holds no word outside C2"
    entries = nonzero_entries(words)
    require(holds(problem.outer, entries) and not holds(problem.inner, entries))
    return entries


def holds(code: Subspace, entries: Mapping[int, int]) -> bool:
    """Test a word on the rows that were given: by its syndrome, or by their rank with it."""
    space, field = code.space, code.space.field
    word = space.word([entries.get(at, 0) for at in range(space.length)])
    if not code.is_kernel:
        return code.first_outside(Rows(space, [word])) is None
    if field.q == 2:
        return not any((row & word).bit_count() % 2 for row in code.given.words)
    for row in map(space.entries, code.given.words):
        total = 0
        for at, value in entries.items():
            total = field.add(total, field.mul(row[at], value))
        if total:
            return False
    return True


def require(is_right: bool) -> None:
    """Unlike `assert`, this holds under `python -O` too."""
    if not is_right:
        raise AssertionError("the witness fails its check against the input; please report this")
