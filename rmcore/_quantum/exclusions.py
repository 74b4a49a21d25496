"""The distance of a circuit in which some outcomes exclude each other.

Without that condition the distance is a first weight, and so a lower end. If the lightest word has
errors that cannot all happen, each word that can lacks one of them: that gives one case for each.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from rmcore._bounds.table import FOUND
from rmcore._bounds.theory import End
from rmcore._monitor import now
from rmcore._quantum.dem import Error
from rmcore._quantum.question import Side
from rmcore._quantum.results import Word

NO_WORD = "no word is known that can happen, since some outcomes exclude each other"
_SLICE = 0.02
Channels = Mapping[int, Sequence[int]]
"""For each error that only channels with exclusions give, those channels."""


def matching(errors: Iterable[int], channels: Channels) -> tuple[dict[int, int], set[int]]:
    """Give each error a channel of its own. Also return errors that have too few, if there are."""
    holder: dict[int, int] = {}

    def place(error: int, tried: set[int]) -> bool:
        for channel in channels[error]:
            if channel not in tried:
                tried.add(channel)
                if channel not in holder or place(holder[channel], tried):
                    holder[channel] = error
                    return True
        return False

    for error in filter(channels.__contains__, errors):
        if not place(error, tried := set[int]()):
            return {}, {error, *(holder[channel] for channel in tried)}
    return {error: channel for channel, error in holder.items()}, set()


def always_noticed(errors: Sequence[Error]) -> frozenset[int]:
    """Return the errors with a detector that only their own channel flips, such as a herald."""
    flipping = defaultdict(list)
    for at, error in enumerate(errors):
        for detector in error.detectors if error.is_possible else ():
            flipping[detector].append(at)
    heralded = (
        group
        for group in flipping.values()
        if len(only := errors[group[0]].channels) == 1
        and all(errors[at].channels == only for at in group)
    )
    return frozenset(at for group in heralded for at in group)


def beyond_one_outcome(channels: Channels, left_out: frozenset[int]) -> frozenset[int]:
    """Return errors to leave out, so that all the others can happen together."""
    taken: set[int] = set()
    surplus = set(left_out)
    for error in channels.keys() - left_out:
        if free := set(channels[error]) - taken:
            taken.add(min(free))
        else:
            surplus.add(error)
    return frozenset(surplus)


class WithExclusions(Side):
    """`relaxed` ignores the exclusions. `without` does too, but leaves out some errors.

    It returns None if the others make no harmful word. While no word is known that can happen,
    the upper end is one more than the number of errors.
    """

    def __init__(
        self,
        relaxed: Side,
        without: Callable[[frozenset[int]], Side | None],
        errors: Sequence[Error],
    ) -> None:
        super().__init__(*relaxed.forms)
        self._without, self._no_word = without, End(len(errors) + 1, NO_WORD)
        self._channels = {at: error.channels for at, error in enumerate(errors) if error.channels}
        left_out = always_noticed(errors)
        self._floor = End(1, "strict growth")
        self._cases: dict[frozenset[int], End] = {left_out: self._floor}
        """For the errors that each open case leaves out, its lower end."""
        self._sides: dict[frozenset[int], Side | None] = {} if left_out else {left_out: relaxed}
        self._safe = without(beyond_one_outcome(self._channels, left_out))
        """Every word of this one can happen, so it gives an upper end early."""
        self._advance(left_out, 0)

    def adopt(self, witness: Word) -> None:
        """Keep the lightest word that can happen."""
        self._adopted = [min([*self._adopted, witness], key=lambda word: len(word.positions))]

    def trust(self, lower: int, reason: str) -> None:
        self._floor = max(self._floor, End(lower, reason), key=lambda end: end.weight)

    def ends(self) -> tuple[End, End]:
        if not (self._cases or self._adopted):
            raise ValueError(
                "the errors that would flip a logical observable unnoticed exclude each other, "
                "so there is no distance"
            )
        upper = End(len(self._adopted[0].positions), FOUND) if self._adopted else self._no_word
        closed = [End(upper.weight, "search by cases")] if self._adopted else []
        lower = min([*self._cases.values(), *closed], key=lambda end: end.weight)
        return max(lower, self._floor, key=lambda end: end.weight), upper

    @property
    def is_finished(self) -> bool:
        lower, upper = self.ends()
        return lower.weight >= upper.weight

    def _own_witness(self) -> None:
        return None

    def work(self, seconds: float, deadline: float) -> None:
        stop = min(deadline, now() + seconds)
        while not self.is_finished:
            if self._safe:
                self._safe.work(_SLICE, deadline)
                self._offer(self._safe.witness())
                self._safe = None if self._safe.is_finished else self._safe
            # Of equal cases, the one with the fewest errors is the closest to a real word.
            self._advance(
                min(self._cases, key=lambda c: (self._cases[c].weight, -len(c))), deadline
            )
            if now() >= stop:
                return

    def _offer(self, word: Word | None) -> set[int]:
        """Keep a word if it can happen, and otherwise return errors of it that clash."""
        clash = matching(word.positions, self._channels)[1] if word else set()
        if word and not clash:
            self.adopt(word)
        return clash

    def _advance(self, case: frozenset[int], deadline: float) -> None:
        """Work on a case. Once its lightest word is known, close it or split it."""
        if case not in self._sides:
            self._sides[case] = self._without(case)
        if side := self._sides[case]:
            side.work(_SLICE, deadline)
            clash, (lower, upper) = self._offer(side.witness()), side.ends()
            self._cases[case] = max(self._cases[case], lower, key=lambda end: end.weight)
            if not (side.is_finished and lower.weight == upper.weight):
                return
            for error in clash:
                self._cases.setdefault(case | {error}, self._cases[case])
        del self._cases[case], self._sides[case]
