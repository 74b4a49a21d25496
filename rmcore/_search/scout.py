"""A randomised search for small supports, which gives upper bounds for all weights at once.

Two moves start from the best supports known. *Growing* adds the word that brings the fewest new
positions, as far as a walk through random information sets can find. *Shrinking* shortens the
subcode where that frees the most positions. One after the other, they swap part of a support.
"""

from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from random import Random

from rmcore._search.problem import Problem

Offer = Callable[[int, int], object]


class Scout:
    """Supports are sets of positions as bits. Each move yields the steps that it takes."""

    def __init__(self, problem: Problem, offer: Offer, random: Random) -> None:
        self._problem, self._offer, self._random = problem, offer, random
        self._rows = problem.tagged[1]

    def shrink(self, support: int, slack: int = 0) -> Iterator[float]:
        """The first `slack` shortenings are at random, and the rest greedy."""
        (space, columns), random = self._problem.columns, self._random
        dimension, inner = space.length, len(self._problem.inner)
        inner_lanes = (1 << inner * space.stride) - 1
        outside = [at for at in range(len(columns)) if not support >> at & 1]
        while dimension:
            while outside and not columns[outside[-1]]:
                outside.pop()
            if outside:
                pivot = columns[outside.pop()]
            else:
                if dimension > inner:
                    bits = sum(1 << at for at, column in enumerate(columns) if column)
                    self._offer(dimension - inner, bits)
                useful = [c for c in columns if (c & inner_lanes if inner else c)]
                counts = Counter(space.normal(useful))
                most = 0 if (slack := slack - 1) >= 0 else max(counts.values())
                pivot = random.choice([column for column in counts if counts[column] >= most])
                yield 10 + len(columns) * (0.15 + 2 * space.cost)
            inner -= bool(pivot & inner_lanes)
            columns, dimension = space.clear(columns, pivot, space.lead(pivot)), dimension - 1
            yield 2 + len(columns) * space.cost

    def grow(
        self, support: int, patience: int, known: Sequence[int]
    ) -> Generator[float, None, int]:
        """Grow with `patience` swaps a word, and return the support.

        `known` has the sizes to beat. Growth ends with them, or once it lags two dimensions behind.
        """
        space, everywhere = self._problem.tagged[0], self._problem.space.ones
        live, rows, dimension = everywhere ^ space.unpacked(support), self._rows, 0
        tagged, positions = bool(self._problem.inner), everywhere * space.lane
        pivots = [0] * len(rows)
        while True:
            index = 0
            while index < len(rows):
                row = rows[index]
                if pivots[index] & live:
                    index += 1
                    continue
                if row & live * space.lane:
                    rows = self._pivoted(rows, pivots, index, live)
                else:  # this word lies in the support
                    rows = rows[:index] + rows[index + 1 :]
                    del pivots[index]
                    dimension += bool(row > positions or not tagged)
                    if row > positions:
                        rows = space.clear(rows, row, (row.bit_length() - 1) // space.stride)
                yield 3 + len(rows) * space.cost
            if dimension:
                self._offer(dimension, space.packed(everywhere ^ live))
            size, last = (everywhere ^ live).bit_count(), len(known) - 1
            if dimension >= last or not rows or size >= known[min(dimension + 2, last)]:
                return space.packed(everywhere ^ live)
            best, least = 0, space.length + 1
            for swap in range(patience + 1):
                words = rows
                if space.field.q == 2 and swap % 4 == 3:
                    words = [
                        a ^ b for a in self._random.sample(rows, min(len(rows), 12)) for b in rows
                    ]
                masks = [m & live for m in space.masks(words) if m > (everywhere if tagged else 0)]
                lightest = min(masks, key=int.bit_count, default=0)
                if lightest and lightest.bit_count() < least:
                    best, least = lightest, lightest.bit_count()
                if least <= 2:
                    break
                rows = self._pivoted(rows, pivots, self._random.randrange(len(rows)), live)
                yield 6 + len(words) * 0.12 + len(rows) * 1.5 * space.cost
            if not best:  # all that is left lies in C2
                return space.packed(everywhere ^ live)
            if live == everywhere:
                self._rows = rows  # the next walk goes on from here
            live ^= best

    def _pivoted(self, rows: list[int], pivots: list[int], index: int, live: int) -> list[int]:
        """Give a row a new pivot at random."""
        space, row = self._problem.tagged[0], rows[index]
        choices = space.support((row,)) & live
        start = self._random.randrange(choices.bit_length())
        at = space.lead(choices >> start << start)
        rows = space.clear(rows, row, at)
        rows[index], pivots[index] = row, 1 << at * space.stride
        return rows
