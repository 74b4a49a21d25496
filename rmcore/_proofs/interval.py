"""A proved interval, as tables and reports show it."""

from typing import NamedTuple

from rmcore._proofs.step import Step


class Interval(NamedTuple):
    """Two ends, and the reason for each."""

    lower: int
    upper: int
    """In the one case that nothing bounds a value from above, this is None."""
    lower_reason: str
    upper_reason: str

    @property
    def is_open(self) -> bool:
        return self.lower != self.upper

    def __str__(self) -> str:
        if self.upper is None:
            return f"at least {self.lower}"
        return f"{self.lower}–{self.upper}" if self.is_open else str(self.lower)


def proved_by(lower: Step, upper: Step) -> Interval:
    """Return the interval between two steps."""
    return Interval(lower.value, upper.value, lower.reason, upper.reason)
