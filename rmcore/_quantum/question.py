"""The distance of one code: its sides, and what has been proved of them."""

from typing import Any

from rmcore._bounds.table import contradiction
from rmcore._bounds.time_sharing import Contender, take_turns
from rmcore._monitor import headed_by, now, watcher
from rmcore._proofs import rules
from rmcore._proofs.interval import proved_by
from rmcore._proofs.step import Step, at_most
from rmcore._quantum.least_weight import LeastOf, LeastWeight, lightest
from rmcore._quantum.results import Distance

_SECONDS_FOR_THE_OTHER_SIDE = 10.0


def with_word(lower: Step, weight: int) -> Step:
    """Return the upper end that a word proves, or raise if it is lighter than the lower end."""
    upper = at_most(1, weight, rules.FOUND)
    if weight < lower.value:
        raise contradiction(lower, upper)
    return upper


class Question:
    """The least weight over its sides: "x" and "z" for operators of one type, or else ""."""

    def __init__(
        self, n: int, k: int, sides: dict[str, LeastWeight], quantum: bool = False
    ) -> None:
        self._n, self._k, self.sides, self._quantum = n, k, sides, quantum
        self._least = LeastOf(sides.values())

    def work(self, seconds: float) -> bool:
        """Work for at most this long. Return whether more time could help."""
        deadline = min(now() + seconds, watcher().deadline)
        with headed_by(self._state):
            if take_turns(self._least.shares, deadline, deadline):
                return True
            deadline = min(deadline, now() + _SECONDS_FOR_THE_OTHER_SIDE)
            return take_turns(self._unfinished, deadline, deadline)

    def _unfinished(self) -> dict[Contender, float]:
        return {side: 1 for side in self.sides.values() if not side.is_finished}

    def _state(self) -> str:
        ends = {name: side.ends() for name, side in self.sides.items()}
        return ", ".join(
            f"{lower.value} <= {f'd_{name}' if name else 'd'} <= {upper.value}"
            for name, (lower, upper) in ends.items()
        )

    def answer(self) -> Distance:
        known = {name: self._known(side) for name, side in self.sides.items()}
        lowest = min(known.values(), key=lambda side: side.lower)
        best = min(known.values(), key=lambda side: side.upper)
        upper: Any = best.upper if best.upper <= self._n else None
        return best._replace(
            lower=lowest.lower,
            lower_reason=lowest.lower_reason,
            upper=upper,
            witness=lightest(side.witness for side in known.values()),
            x=known.get("x"),
            z=known.get("z"),
        )

    def _known(self, side: LeastWeight) -> Distance:
        witness, (lower, upper) = side.witness(), side.ends()
        if witness and len(witness.positions) < upper.value:
            upper = with_word(lower, len(witness.positions))
        if lower.value > upper.value:
            raise contradiction(lower, upper)
        return Distance(self._n, self._k, *proved_by(lower, upper), witness, self._quantum)
