"""The one scheduler for several questions at once: rows of tables, or the parts of a distance."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping

from rmcore._bounds.weights import Weights
from rmcore._monitor import now, watcher

SHORTEST_TURN, _INSTANT = 0.02, 1e-6
# A turn is this part of the time that its question has had, so that long searches switch seldom.
_TURN_PER_SPENT = 0.25


class Contender(ABC):
    """A question that takes turns. It remembers its time, so short calls add up to a fair share."""

    seconds = 0.0

    @abstractmethod
    def work(self, until: float, deadline: float) -> None:
        """Work until about this time, and never past the deadline."""


def take_turns(
    shares: Callable[[], Mapping[Contender, float]], until: float, deadline: float
) -> bool:
    """Give turns to whichever is furthest behind its share. Return whether any is still open.

    `shares` has the questions that are open now.
    """
    for contender in [each for each in shares() if not each.seconds]:
        contender.work(0, deadline)  # what is known at once
        contender.seconds = _INSTANT
    while waiting := shares():
        if (start := now()) >= until:
            return True
        contender = min(waiting, key=lambda each: each.seconds / waiting[each])
        turn = max(SHORTEST_TURN, _TURN_PER_SPENT * contender.seconds)
        contender.work(min(until, start + turn), deadline)
        contender.seconds += max(now() - start, _INSTANT)
    return False


class _Rows(Contender):
    def __init__(self, weights: Weights, first: int, last: int, support: bool) -> None:
        self._weights, self._rows, self._support = weights, (first, last), support
        self.is_open = True

    def work(self, until: float, deadline: float) -> None:
        self.is_open = self._weights.tighten(*self._rows, until, self._support)


def share_time(
    wanted: Iterable[tuple[Weights, int, int]], seconds: float, support: bool = False
) -> bool:
    """Work on some first and last rows for at most this long. Return whether more could help."""
    deadline = min(now() + seconds, watcher().deadline)
    rows = [_Rows(*each, support) for each in dict.fromkeys(wanted)]
    return take_turns(lambda: {each: 1 for each in rows if each.is_open}, deadline, deadline)
