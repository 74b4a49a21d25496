"""Share some time among the rows of several tables."""

from collections.abc import Iterable

from rmcore._bounds.weights import Weights
from rmcore._checks import brief
from rmcore._search.monitor import now, watcher

# The first and the last row that are wanted of some weights.
Rows = tuple[Weights, int, int]
_FIRST_TURN = 0.05


def checked_seconds(time_limit: float | None) -> float:
    if time_limit is None:
        return float("inf")
    if not time_limit >= 0:
        raise ValueError(f"time_limit = {brief(time_limit)} is not a number of seconds")
    return float(time_limit)


def take_turns(wanted: Iterable[Rows], seconds: float) -> bool:
    """Work for at most this long, in ever longer turns. Return whether more time could help."""
    deadline, turn = min(now() + seconds, watcher().deadline), _FIRST_TURN
    waiting = list(dict.fromkeys(wanted))
    while True:
        waiting = [
            (weights, first, last)
            for done, (weights, first, last) in enumerate(waiting)
            for share in [(deadline - now()) / (len(waiting) - done)]
            if weights.tighten(first, last, now() + min(turn, share))
        ]
        if not waiting or now() >= deadline:
            return bool(waiting)
        turn *= 2
