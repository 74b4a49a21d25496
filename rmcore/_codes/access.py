"""The minimal groups that learn some symbols.

A group learns m symbols just if it holds the support of m words of the dual of C2 that are
independent modulo the dual of C1. It is minimal if it holds no further word.
"""

from collections.abc import Iterator
from typing import NamedTuple

from rmcore._fields.subspace import Complement, Subspace
from rmcore._fields.vectors import Space
from rmcore._monitor import Task

Group = tuple[int, ...]

# Up to this many words, going through all of them beats going through their sets of zeros.
_MOST_LISTED_WORDS = 2**14


class _Vanishing(NamedTuple):
    """The words of a pair that are zero on some positions, those of the smaller code first."""

    words: list[int]
    inner: int

    @property
    def codimension(self) -> int:
        return len(self.words) - self.inner

    def also_at(self, space: Space, position: int) -> "_Vanishing | None":
        """Return those that are zero at one more position, or None if all of them are."""
        if not space.support(self.words) & space.moved(1, position):
            return None
        spent, words = space.shorten(self.words, position)
        return _Vanishing(words, self.inner - (spent < self.inner))


def _whole(outer: Subspace, inner: Subspace) -> _Vanishing:
    return _Vanishing(inner.basis.words + Complement(outer, inner).rows().words, inner.dimension)


def minimal_groups(outer: Subspace, inner: Subspace, m: int) -> Iterator[Group]:
    """Yield each minimal group that learns m symbols in the scheme of these codes, once."""
    space, dual = outer.space, _whole(inner.dual, outer.dual)
    if m == 1 and space.field.q ** len(dual.words) <= _MOST_LISTED_WORDS:
        return _by_words(space, dual, inner.basis.words)
    return _by_positions(space, _whole(outer, inner), dual, m)


def _by_words(space: Space, dual: _Vanishing, of_c2: list[int]) -> Iterator[Group]:
    """A support is minimal if all but one of its columns of C2 are independent."""
    earlier, task = [0], Task("The groups are not all listed")
    for index, last in enumerate(dual.words):
        for mask in space.masks(space.sums(last, earlier)) if index >= dual.inner else ():
            task.tick()
            group, left = tuple(space.offsets(mask)), _Vanishing(of_c2, 0)
            if len(group) <= len(of_c2) + 1:
                for at in group:
                    left = left.also_at(space, at) or left
                if len(of_c2) - len(left.words) == len(group) - 1:
                    yield group
        earlier += [word for own in space.multiples(last) for word in space.sums(own, earlier)]


def _by_positions(space: Space, pair: _Vanishing, dual: _Vanishing, m: int) -> Iterator[Group]:
    """Leave out or take each position in turn.

    `dual` has the words that avoid those left out, and `pair` the words that vanish on those taken.
    """
    enough, task = pair.codimension - m, Task("The groups are not all listed")
    waiting = [(pair, dual, 0, -1)]  # then the mask of those taken, and a position to take first
    while waiting:
        task.tick()
        pair, dual, taken, position = waiting.pop()
        if position >= 0:
            # A share that the others determine, or that comes after m symbols, is not needed.
            if pair.codimension == enough or not (fewer := pair.also_at(space, position)):
                continue
            pair, taken = fewer, taken | space.moved(1, position)
        support = space.support(dual.words)
        if taken & ~support:
            continue
        if len(dual.words) == m:
            yield tuple(space.offsets(support))
        elif undecided := support ^ taken:
            waiting.append((pair, dual, taken, position := space.lead(undecided)))
            if (fewer := dual.also_at(space, position)) and fewer.codimension >= m:
                waiting.append((pair, fewer, taken, -1))
