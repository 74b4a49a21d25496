"""The record that `bounds` returns."""

from collections.abc import Callable

from rmcore._frozen import Frozen
from rmcore._lazy import lazy
from rmcore._proofs.interval import Interval


class Bound(Frozen):
    """What is proved of one weight. It prints as the weight if that is known, else as a range."""

    m: int
    """The number of the weight."""
    lower: int
    """The weight is at least this."""
    upper: int
    """The weight is at most this."""
    exact: bool
    """Whether the two ends meet."""
    lower_reason: str
    """The statement that proves the lower end."""
    upper_reason: str
    """The statement that proves the upper end."""
    _support: Callable[[], list[int] | None] | list[int] | None

    def __init__(
        self,
        m: int,
        lower: int,
        lower_reason: str,
        upper: int,
        upper_reason: str,
        support: Callable[[], list[int] | None] | list[int] | None = None,
    ) -> None:
        self._set(m=m, lower=lower, upper=upper, exact=lower == upper, _support=support)
        self._set(lower_reason=lower_reason, upper_reason=upper_reason)

    @property
    def support(self) -> list[int] | None:
        """`upper` sorted positions that hold m dimensions, or `None` if none are at hand."""
        return self._lazy_support

    @lazy
    def _lazy_support(self) -> list[int] | None:
        return self._support() if callable(self._support) else self._support

    def _identity(self) -> tuple[object, ...]:
        return "bound", self.m, self.lower, self.lower_reason, self.upper, self.upper_reason

    def _arguments(self) -> tuple[object, ...]:
        return *self._identity()[1:], self.support

    def __repr__(self) -> str:
        return f"<Bound {self.m}: {self}>"

    def __str__(self) -> str:
        return str(interval_of(self))


def interval_of(bound: Bound) -> Interval:
    """Return a bound's ends and reasons."""
    return Interval(bound.lower, bound.upper, bound.lower_reason, bound.upper_reason)
