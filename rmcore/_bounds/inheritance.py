"""The bounds and supports that a punctured or shortened pair takes over from its parent."""

import random
from collections.abc import Callable, Iterator, Sequence

from rmcore._bounds.subject import MAX_TABLE_LENGTH
from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._bounds.weights import Weights
from rmcore._fields.rows import bits_of
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._proofs.step import Step, at_least, at_most

Permutation = tuple[int, ...]
LONGEST_WITH_SUPPORTS = 4096
# Enough for the whole orbit of one position, and fewer where many are removed.
_MOST_IMAGES, _MOST_POSITIONS_MOVED = LONGEST_WITH_SUPPORTS, 2**15
_ROWS_AT_ONCE = 16
_PRODUCTS, _FACTORS = 3, 40


def _long_products(generators: list[Permutation]) -> list[Permutation]:
    """Return a few random elements of the group. The generators alone keep near positions near."""
    choices = random.Random(0)
    products = []
    for _ in range(_PRODUCTS if generators else 0):
        product = generators[0]
        for move in choices.choices(generators, k=_FACTORS):
            product = tuple(map(move.__getitem__, product))
        products.append(product)
    return products


class _Images:
    """Some images of the removed positions under a group. A support may move the opposite way."""

    def __init__(
        self, punctured: Sequence[int], shortened: Sequence[int], generators: list[Permutation]
    ) -> None:
        start = frozenset(punctured), frozenset(shortened)
        if len(punctured) + len(shortened) > 1:
            generators = [*_long_products(generators), *generators]
        # Each image, with the one that it came from and the generator that led here.
        self._steps = [(0, 0)]
        images, seen = [start], {start}
        most = min(_MOST_IMAGES, _MOST_POSITIONS_MOVED // (len(punctured) + len(shortened)))
        for index, (first, second) in enumerate(images):
            for number, move in enumerate(generators if len(images) < most else ()):
                image = frozenset(move[at] for at in first), frozenset(move[at] for at in second)
                if image not in seen:
                    seen.add(image)
                    images.append(image)
                    self._steps.append((index, number))
        self._bits = [(bits_of(list(first)), bits_of(list(second))) for first, second in images]
        self._inverses = [sorted(range(len(g)), key=g.__getitem__) for g in generators]

    def __len__(self) -> int:
        return len(self._bits)

    def best_placed(self, support: list[int]) -> list[int]:
        """Return the image of a support with the fewest shortened and most punctured positions."""
        bits = bits_of(support)
        scores = [((bits & off).bit_count(), -(bits & on).bit_count()) for on, off in self._bits]
        index = scores.index(min(scores))
        while index:
            index, number = self._steps[index]
            support = list(map(self._inverses[number].__getitem__, support))
        return support


class Inherited(Theory):
    """`moves` gives permutations that keep the parent's supports."""

    def __init__(
        self,
        count: int,
        parent: Weights,
        punctured: Sequence[int],
        shortened: Sequence[int],
        moves: Callable[[], list[Permutation]],
    ) -> None:
        super().__init__(count)
        self._parent, self._moves = parent, moves
        self._punctured, self._shortened = punctured, shortened
        self._rule = rules.PUNCTURING if punctured else rules.SHORTENING

    @lazy
    def _lost(self) -> int:
        """At most this many dimensions vanish when punctured. Each is a word on those positions."""
        is_too_few = len(self._punctured) < least_weight(self._parent)
        return 0 if is_too_few else self._parent.count - self.count

    def _lower(self, known: Step) -> Step:
        hint = {"punctured": self._punctured, "shortened": self._shortened}
        return at_least(known.m, known.value - len(self._punctured), self._rule, known, hint=hint)

    def interval(self, m: int) -> tuple[Step, Step] | None:
        parent, shortened = self._parent, len(self._shortened)
        if parent.subject.length <= MAX_TABLE_LENGTH:
            return None
        lower = self._lower(parent.steps(m)[0])
        lower = lower if lower.value > m else at_least(m, m, rules.DIMENSION)
        if (row := m + shortened + self._lost) <= parent.count:
            upper = parent.steps(row)[1]
            return lower, at_most(m, upper.value - shortened, self._rule, upper)
        length = parent.subject.length - len(self._punctured) - shortened
        return lower, at_most(m, length - self.count + m, rules.GROWTH_FROM_THE_LENGTH)

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        parent, subject = self._parent, self._parent.subject
        rows = min(parent.count, last + len(self._shortened) + self._lost)
        is_busy = not parent.formula and subject.length <= MAX_TABLE_LENGTH
        while is_busy:
            with subject.lock:
                is_busy = subject.apply_theory(rows)
            yield
        has_supports = subject.length <= LONGEST_WITH_SUPPORTS
        images = _Images(self._punctured, self._shortened, self._moves() if has_supports else [])
        removed = len(self._punctured) + len(self._shortened)
        is_transitive = removed == 1 and len(images) == subject.length
        for first in range(1, rows + 1, _ROWS_AT_ONCE):
            for bound in parent.bounds(first, min(first + _ROWS_AT_ONCE - 1, rows), 0):
                lower, upper = parent.steps(bound.m)
                if bound.m <= table.count:
                    table.enter(self._lower(lower))
                self._enter_upper(table, upper, is_transitive)
                if has_supports and bound.support:
                    self._enter_support(table, upper, images.best_placed(bound.support))
            yield

    def _enter_upper(self, table: BoundTable, known: Step, is_transitive: bool) -> None:
        # Each shortened position inside a support costs it a dimension. A transitive group moves
        # any support off one such position, or onto a punctured one.
        inside = 0 if is_transitive and known.value <= table.length else len(self._shortened)
        removed = inside + (len(self._punctured) if is_transitive else 0)
        if 1 <= (m := known.m - inside - self._lost) <= table.count:
            table.at_most(m, known.value - removed, self._rule, known)

    def _enter_support(self, table: BoundTable, known: Step, support: list[int]) -> None:
        m = known.m - len(set(support) & set(self._shortened)) - self._lost
        if m >= 1:
            kept = bits_of([self._renumbered[at] for at in support if at in self._renumbered])
            table.offer(min(m, table.count), kept, self._rule, known)

    @lazy
    def _renumbered(self) -> dict[int, int]:
        kept = set(range(self._parent.subject.length)) - {*self._punctured, *self._shortened}
        return {at: place for place, at in enumerate(sorted(kept))}


def least_weight(weights: Weights) -> int:
    """Return a lower bound on the first weight that takes no work."""
    if weights.formula:
        return weights.formula.weight(1)
    return ends[0].value if (ends := weights.theory.interval(1)) else 1
