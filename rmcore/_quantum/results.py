"""The records that `distance` returns."""

from collections.abc import Sequence
from typing import NamedTuple

from rmcore._proofs.interval import Interval


class Word(NamedTuple):
    """The non-zero entries of a word, of a Pauli operator, or of a set of errors."""

    positions: list[int]
    """In order, and counted from 0."""
    values: list[int] | list[str] | list[tuple[int, int]]
    """Field elements. For a code given by stabilizers, `X`, `Y` or `Z`, or on qudits (x, z)."""
    pauli: str | None = None
    """For a quantum code the operator, as in `IXYIZ`, or on qudits as in `X0 Z0^2 X3`."""


class Distance(NamedTuple):
    """What is proved of a distance. It prints as `[n, k, d]` or `[[n, k, d]]`."""

    n: int
    """The number of positions, qudits or errors."""
    k: int
    """The dimension, or the number of logical qudits or independent observables."""
    lower: int
    """The distance is at least this."""
    upper: int
    """The distance is at most this. It is `None` in one case: a circuit has outcomes that exclude
    each other, and no word is known that can happen."""
    lower_reason: str
    """The statement that proves the lower end."""
    upper_reason: str
    """The statement that proves the upper end."""
    witness: Word | None
    """The lightest word found. Such a circuit lacks one, as may a code too long to write out."""
    quantum: bool = False
    """Whether it is a quantum code's."""
    x: "Distance | None" = None
    """For a CSS code, the same for operators of type $X$ alone, if any counts."""
    z: "Distance | None" = None
    """And for those of type $Z$."""

    @property
    def exact(self) -> bool:
        """Whether the two ends meet."""
        return self.lower == self.upper

    def __str__(self) -> str:
        inner = f"[{self.n}, {self.k}, {Interval(*self[2:6])}]"
        return f"[{inner}]" if self.quantum else inner


class Count(Distance):
    """A distance with the number of its lightest words, up to scalars."""

    count: int | None = None  # type: ignore[assignment]
    """Their number. It is `None` if time ran out, or if over a million had to be listed."""
    count_at_least: int = 1
    """The number of those found."""
    words: Sequence[Word] = ()
    """The words found, if they were asked for."""
