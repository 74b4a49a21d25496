"""Grow a support by filtering one list of light words, level by level.

At each level some words have been chosen, and a word's *weight* counts only the positions outside
their support. A level's list has the lightest lift of each coset that may still be in the subcode,
in buckets by weight. It is filtered from the list above, as far as it is asked for.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rmcore._kernel.word_lists import LightWords

Place = tuple[int, int]
"""A bucket, and an index in it."""
# The places of the words chosen so far; and the first and the last place to try next.
Node = tuple[tuple[Place, ...], Place, Place]
END = 2**30, 0
# Any masks would do. Each gives a linear form on binary words, the parity of their part in it.
FORMS = 0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9, 0xD6E8FEB86659FD93


class Limits(NamedTuple):
    """What holds where some dimensions are missing, and some positions are left for them."""

    lightest: int
    heaviest: int
    """The next word weighs from the one to the other."""
    needed: int
    """The levels below need the words up to this weight."""
    forms: int
    """If the next word has the heaviest weight, it may be asked to be zero under so many forms."""


class Filtered(NamedTuple):
    """What a call comes back with."""

    support: int
    """A mask that holds m dimensions, or 0."""
    left: list[Node]
    work: int


# Work is counted in scanned words. A word that passes the scan is then compared with its lifts.
WORK_OF_A_NODE, WORK_OF_A_LIFT = 1500, 100


class _Level:
    def __init__(self, live: int, limits: Limits, buckets: list[list[int]]) -> None:
        self.live, self.limits, self.buckets = live, limits, buckets
        self.place, self.word, self.tag = END, 0, 0
        self.filled = 0
        """The buckets up to this weight are complete."""


@lru_cache(maxsize=2)
def _unpacked(words: LightWords) -> list[list[int]]:
    return list(map(words.words, range(len(words.buckets))))


def filter_words(
    words: LightWords,
    m: int,
    target: int,
    limits: Sequence[Sequence[Limits]],
    nodes: Sequence[Node],
    budget: int,
) -> Filtered:
    """Search below some nodes in order. `limits` goes by the dimensions missing, and the room."""
    search = _Search(words, m, target, limits, budget)
    for index, node in enumerate(nodes):
        if support := search.below(node, 0):
            return Filtered(support, [], search.work)
        if search.work >= budget:
            return Filtered(0, [*search.left, *nodes[index + 1 :]], search.work)
    return Filtered(0, [], search.work)


class _Search:
    def __init__(
        self,
        words: LightWords,
        m: int,
        target: int,
        limits: Sequence[Sequence[Limits]],
        budget: int,
    ) -> None:
        space = self._space = words.space
        self._m, self._target, self._limits, self._budget = m, target, limits, budget
        self._everywhere = space.ones & space.first(words.length)
        self._is_tagged = space.length > words.length
        top = [*_unpacked(words), *([] for _ in range(target + 1))]
        self._levels = [_Level(self._everywhere, limits[m][target], top)]
        self.work, self._has_tried = 0, False
        self.left: list[Node] = []

    def below(self, node: Node, depth: int) -> int:
        """Follow a node's path, and try its places. What the budget leaves is put in `left`."""
        path, first, last = node
        level = self._levels[depth]
        if depth < len(path):
            self._fill(depth, path[depth][0])
            self._choose(depth, path[depth])
            return self.below(node, depth + 1)
        heaviest = min(level.limits.heaviest, last[0])
        self._fill(depth, heaviest)
        for weight in range(max(first[0], level.limits.lightest), heaviest + 1):
            bucket = level.buckets[weight]
            stop = min(last[1] + 1, len(bucket)) if weight == last[0] else len(bucket)
            for index in range(first[1] if weight == first[0] else 0, stop):
                if self._has_tried and self.work >= self._budget:
                    self.left.append((path, (weight, index), last))
                    return 0
                self._has_tried = True
                if self._is_set_aside(level, weight, bucket[index]):
                    continue
                if not self._choose(depth, (weight, index)):
                    continue
                if depth + 1 == self._m:
                    return self._everywhere ^ self._levels[depth + 1].live
                if support := self.below(((*path, (weight, index)), (1, 0), END), depth + 1):
                    return support
        return 0

    def _is_set_aside(self, level: _Level, weight: int, word: int) -> bool:
        forms = FORMS[: level.limits.forms if weight == level.limits.heaviest else 0]
        return any((word & level.live & form).bit_count() % 2 for form in forms)

    def _choose(self, depth: int, place: Place) -> bool:
        """Start the next level, unless the word's tag depends on those chosen before."""
        space, level = self._space, self._levels[depth]
        self.work += WORK_OF_A_NODE
        level.place, level.word = place, level.buckets[place[0]][place[1]]
        level.tag = level.word & ~space.selector(self._everywhere)
        for earlier in self._levels[:depth] if self._is_tagged else ():
            (level.tag,) = space.clear([level.tag], earlier.tag, space.lead(earlier.tag))
        if self._is_tagged and not level.tag:
            return False
        live = level.live & ~space.support([level.word])
        room = self._target - (self._everywhere ^ live).bit_count()
        limits = self._limits[self._m - depth - 1][room]
        self._levels[depth + 1 :] = [_Level(live, limits, [[] for _ in range(limits.needed + 1)])]
        return True

    def _fill(self, depth: int, weight: int) -> None:
        """Complete the buckets up to a weight."""
        level, q = self._levels[depth], self._space.field.q
        if not depth or weight <= level.filled:
            return
        above, first = self._levels[depth - 1], level.filled + 1
        # A lightest lift has at most (q - 1)/q of the last word's positions.
        most = above.place[0] * (q - 1) // q
        self._fill(depth - 1, weight + most)
        for source in range(max(first, above.place[0]), weight + most + 1):
            self._scan(level, above, source, range(source - weight, min(source - first, most) + 1))
        level.filled = weight

    def _scan(self, level: _Level, above: _Level, weight: int, overlaps: range) -> None:
        """Take the lightest lifts from a bucket above that have so many of the word's positions."""
        space, shared, bucket = self._space, above.live ^ level.live, above.buckets[weight]
        self.work += len(bucket)
        if weight == above.place[0]:  # of the earlier words, only those that had no turn
            earlier, later = bucket[: above.place[1]], bucket[above.place[1] + 1 :]
            bucket = [word for word in earlier if self._is_set_aside(above, weight, word)] + later
        multiples = space.multiples(above.word) if bucket else []
        for word, mask in zip(bucket, space.masks(bucket)):
            if (overlap := (mask & shared).bit_count()) in overlaps:
                self.work += WORK_OF_A_LIFT
                # Of equally light lifts, keep the one that is zero first.
                lifts = mask, *space.masks(space.sums(word, multiples))
                ranks = [(-own.bit_count(), own & -own) for own in (shared & ~m for m in lifts)]
                if ranks[0] == min(ranks):
                    level.buckets[weight - overlap].append(word)
