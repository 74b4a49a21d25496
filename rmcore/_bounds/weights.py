"""The weights of one code or pair: from its formula, or from a table that sources tighten."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import chain
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from rmcore._bounds.bound import Bound
from rmcore._bounds.table import Table
from rmcore._bounds.theory import End, Theory
from rmcore._checks import brief, listable

if TYPE_CHECKING:
    from rmcore._bounds.effort import Effort
    from rmcore._bounds.searches import Searches
    from rmcore._search.problem import Problem

MAX_MATRIX_LENGTH = 1024
MAX_TABLE_LENGTH = 2**18
_LONGEST_SUPPORT = 10**6


class Subject(NamedTuple):
    """A code or pair, as far as its weights care. What is costly comes as a function."""

    q: int
    length: int
    inner: int
    """The dimension of C2, or 0 for a single code."""
    matrices: Callable[[], "Problem"]
    relatives: Callable[[], tuple["Weights", ...]]
    """A code's dual, or a pair's C1 and C2."""


class Weights:
    """Arguments are already checked."""

    def __init__(self, theory: Theory, subject: Subject) -> None:
        self.theory, self.subject, self.formula = theory, subject, theory.formula

    @cached_property
    def count(self) -> int:
        return self.theory.count

    @cached_property
    def problem(self) -> "Problem":
        if self.subject.length > MAX_MATRIX_LENGTH:
            raise ValueError(
                f"length {brief(self.subject.length)} is over the limit of {MAX_MATRIX_LENGTH} "
                "for work on generator matrices"
            )
        return self.subject.matrices()

    @cached_property
    def table(self) -> Table:
        table = Table(*self.subject[:3], self.count)
        if self.formula and self.count:
            table.fill(self.pieces(1, self.count), self.theory.reason)
        return table

    @cached_property
    def searches(self) -> "Searches":
        from rmcore._bounds.searches import Searches

        return Searches(self.table, lambda: self.problem)

    @cached_property
    def effort(self) -> "Effort":
        from rmcore._bounds.effort import Effort

        return Effort(self)

    def name(self, m: int) -> str:
        length, inner = map(brief, self.subject[1:3])
        if self.subject.inner:
            outer = brief(self.subject.inner + self.count)
            return f"M_{m} of the [{length}, {outer}]/[{length}, {inner}] pair"
        return f"d_{m} of the [{length}, {brief(self.count)}] code"

    def weight(self, m: int) -> int:
        return self.formula.weight(m) if self.formula else self._exactly(m, m)[0]

    def pieces(self, first: int, last: int) -> Iterator[Iterable[int]]:
        if self.formula:
            return self.formula.pieces(first, last)
        stretch = last if self.subject.length <= MAX_TABLE_LENGTH else 1
        starts = range(first, last + 1, stretch)
        return (self._exactly(start, min(start + stretch - 1, last)) for start in starts)

    def count_up_to(self, size: int) -> int:
        """Return how many weights are at most `size`."""
        if self.formula:
            return self.formula.count_up_to(size)
        from rmcore._bounds.rules import strict_growth

        low, high = self.count_range(size)
        while low < high:
            self.effort.close(middle := (low + high + 1) // 2, middle)
            strict_growth(self.table)
            low, high = self.count_range(size)
        return low

    def count_range(self, size: int) -> tuple[int, int]:
        """Return the least and the most that `count_up_to` can be, by what is known."""
        if self.formula:
            return (self.formula.count_up_to(size),) * 2
        if self.subject.length <= MAX_TABLE_LENGTH:
            table = self.table
            return bisect_right(table.upper, size) - 1, bisect_right(table.lower, size) - 1
        if self.subject.inner + self.count == self.subject.length:  # C1 is the whole space
            return (min(size, self.count),) * 2
        raise ValueError(f"{self.name(1)} has no formula, and is too long for a table of weights")

    def support(self, m: int) -> list[int]:
        known = self.theory.support(m, self.weight(m))
        if known is not None:
            return known
        if self.subject.length > MAX_MATRIX_LENGTH:
            raise ValueError(
                f"no support is known for {self.name(m)}, and it is too long to search"
            )
        self.effort.close(m, m, support=True)
        return _positions(self.table.supports[m])

    def bounds(self, first: int, last: int, seconds: float = inf) -> list[Bound]:
        """Work for at most this long, and return what is known then."""
        from rmcore._search.monitor import now

        deadline = now() + seconds
        listable(10 * (last - first + 1), "the fields of these records", "ask for fewer rows")
        if self.formula:
            reason, weights = self.theory.reason, chain.from_iterable(self.pieces(first, last))
            return [
                Bound(m, weight, reason, weight, reason, partial(self._listed, m, weight))
                for m, weight in enumerate(weights, first)
            ]
        self.tighten(first, last, deadline)
        return [self._known(m) for m in range(first, last + 1)]

    def tighten(self, first: int, last: int, deadline: float) -> bool:
        """Work on these rows until the deadline. Return whether more time could help."""
        if self.formula or self.subject.length > MAX_TABLE_LENGTH:
            return False
        self.effort.tighten(first, last, deadline)
        return bool(self.table.open_rows(first, last)) and not self.effort.is_spent

    def _known(self, m: int) -> Bound:
        if self.subject.length > MAX_TABLE_LENGTH:
            most = self.subject.length - self.subject.inner - self.count + m
            trivial = End(m, "strict growth"), End(most, "Singleton bound")
            lower, upper = self.theory.interval(m) or trivial
            return Bound(m, *lower, *upper, partial(self._listed, m, upper.weight))
        table = self.table
        found = table.attaining(m)
        support = partial(_positions, found) if found else partial(self._listed, m, table.upper[m])
        ends = table.lower[m], table.lower_reasons[m], table.upper[m], table.upper_reasons[m]
        return Bound(m, *ends, support)

    def _listed(self, m: int, size: int) -> list[int] | None:
        return self.theory.support(m, size) if size <= _LONGEST_SUPPORT else None

    def _exactly(self, first: int, last: int) -> list[int]:
        if first == last and (ends := self.theory.interval(first)) and ends[0][0] == ends[1][0]:
            return [ends[0].weight]
        if self.subject.length > MAX_TABLE_LENGTH:
            if not (bound := self._known(first)).exact:
                raise self.unknown(first, bound.lower, bound.upper)
            return [bound.lower]
        if self.table.open_rows(first, last):
            self.effort.close(first, last)
        return self.table.lower[first : last + 1]

    def unknown(self, m: int, lower: int, upper: int) -> ValueError:
        return ValueError(
            f"{self.name(m)} is only known to be from {brief(lower)} to {brief(upper)}, and the "
            f"length is over the limit of {MAX_MATRIX_LENGTH} for a search; {USE_BOUNDS}"
        )


USE_BOUNDS = "bounds() or --bounds gives every weight as a proved interval"


def _positions(bits: int) -> list[int]:
    return [at for at, digit in enumerate(bin(bits)[:1:-1]) if digit == "1"]
