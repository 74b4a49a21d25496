"""The distance of a circuit in which some outcomes exclude each other.

Without that condition the distance is a first weight, and so a lower end. If the lightest word has
errors that cannot all happen, each word that can lacks one of them: that gives one case for each.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from rmcore._bounds.time_sharing import SHORTEST_TURN
from rmcore._monitor import now
from rmcore._proofs import rules
from rmcore._proofs.step import Step, at_least, at_most
from rmcore._quantum.dem import Error
from rmcore._quantum.least_weight import LeastWeight, value_of
from rmcore._quantum.results import Word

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


class WithExclusions(LeastWeight):
    """`relaxed` ignores the exclusions. `without` does too, but leaves out some errors.

    It returns None if the others make no harmful word. While no word is known that can happen,
    the upper end is one more than the number of errors.
    """

    def __init__(
        self,
        relaxed: LeastWeight,
        without: Callable[[frozenset[int]], LeastWeight | None],
        errors: Sequence[Error],
    ) -> None:
        self.formulations, self._without = relaxed.formulations, without
        self._no_word = at_most(1, len(errors) + 1, rules.NO_WORD)
        self._channels = {at: error.channels for at, error in enumerate(errors) if error.channels}
        left_out = always_noticed(errors)
        self._floor = at_least(1, 1, rules.DIMENSION)
        self._cases: dict[frozenset[int], Step] = {left_out: self._floor}
        """For the errors that each open case leaves out, its lower end."""
        self._begun: dict[frozenset[int], LeastWeight | None] = (
            {} if left_out else {left_out: relaxed}
        )
        self._safe = without(beyond_one_outcome(self._channels, left_out))
        """Every word of this one can happen, so it gives an upper end early."""
        self._advance(left_out, 0)

    def trust(self, step: Step) -> None:
        self._floor = max(self._floor, step, key=value_of)

    def ends(self) -> tuple[Step, Step]:
        if not (self._cases or self.adopted):
            raise ValueError(
                "the errors that would flip a logical observable unnoticed exclude each other, "
                "so there is no distance"
            )
        lower, upper = list(self._cases.values()), self._no_word
        if self.adopted:
            upper = at_most(1, len(self.adopted.positions), rules.FOUND)
            lower.append(at_least(1, upper.value, rules.BY_CASES))
        return max(min(lower, key=value_of), self._floor, key=value_of), upper

    @property
    def is_finished(self) -> bool:
        lower, upper = self.ends()
        return lower.value >= upper.value

    def witness(self) -> Word | None:
        return self.adopted

    def work(self, until: float, deadline: float) -> None:
        while not self.is_finished and now() < until:
            if self._safe:
                self._safe.work(min(deadline, now() + SHORTEST_TURN), deadline)
                self._offer(self._safe.witness())
                self._safe = None if self._safe.is_finished else self._safe
            # Of equal cases, the one with the fewest errors is the closest to a real word.
            self._advance(min(self._cases, key=lambda c: (self._cases[c].value, -len(c))), deadline)

    def _offer(self, word: Word | None) -> set[int]:
        """Keep a word if it can happen, and otherwise return errors of it that clash."""
        clash = matching(word.positions, self._channels)[1] if word else set()
        if word and not clash:
            self.adopt(word)
        return clash

    def _advance(self, case: frozenset[int], deadline: float) -> None:
        """Work on a case. Once its lightest word is known, close it or split it."""
        if case not in self._begun:
            self._begun[case] = self._without(case)
        if least := self._begun[case]:
            least.work(min(deadline, now() + SHORTEST_TURN), deadline)
            clash, (lower, upper) = self._offer(least.witness()), least.ends()
            self._cases[case] = max(self._cases[case], lower, key=value_of)
            if not (least.is_finished and lower.value == upper.value):
                return
            for error in clash:
                self._cases.setdefault(case | {error}, self._cases[case])
        del self._cases[case], self._begun[case]
