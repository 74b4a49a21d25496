"""The weights of one code or pair: from its formula, or from a table that a session tightens."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from math import inf
from typing import TYPE_CHECKING

from rmcore._bounds.bound import Bound
from rmcore._bounds.subject import Subject
from rmcore._checks import listable
from rmcore._fields.rows import positions_of
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._proofs.step import Step, at_least, at_most

if TYPE_CHECKING:
    from rmcore._bounds.session import Session

_LONGEST_SUPPORT = 10**6


class Weights:
    """Answers the questions that a code or pair is asked. Arguments are already checked."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.theory, self.formula = subject, subject.theory, subject.theory.formula
        self.last_asked = 0
        """The highest row that a search has been asked for."""
        self.random_groups: object = None
        """What has been listed and sampled of a pair's groups."""

    @property
    def count(self) -> int:
        return self.subject.count

    @lazy
    def session(self) -> "Session":
        from rmcore._bounds.session import Session  # a formula never needs it

        return Session(self.subject)

    @property
    def has_table(self) -> bool:
        """Whether its weights are kept as intervals, which work can tighten."""
        return not self.formula and self.subject.fits_a_table

    def weight(self, m: int) -> int:
        return self.formula.weight(m) if self.formula else self._exactly(m, m)[0]

    def pieces(self, first: int, last: int) -> Iterator[Iterable[int]]:
        if self.formula:
            return self.formula.pieces(first, last)
        stretch = last if self.subject.fits_a_table else 1
        starts = range(first, last + 1, stretch)
        return (self._exactly(start, min(start + stretch - 1, last)) for start in starts)

    def count_up_to(self, size: int) -> int:
        """Return how many weights are at most `size`."""
        if self.formula:
            return self.formula.count_up_to(size)
        low, high = self.count_range(size)
        while low < high:
            self.session.close(middle := (low + high + 1) // 2, middle)
            with self.subject.lock:
                self.subject.table.grow()
            low, high = self.count_range(size)
        return low

    def count_range(self, size: int) -> tuple[int, int]:
        """Return the least and the most that `count_up_to` can be, by what is known."""
        if self.formula:
            return (self.formula.count_up_to(size),) * 2
        if self.subject.fits_a_table:
            table = self.subject.table
            return bisect_right(table.upper, size) - 1, bisect_right(table.lower, size) - 1
        if self.subject.inner + self.count == self.subject.length:  # C1 is the whole space
            return (min(size, self.count),) * 2
        raise ValueError(
            f"{self.subject.name(1)} has no formula, and is too long for a table of weights"
        )

    def support(self, m: int) -> list[int]:
        known = self.theory.support(m, self.weight(m))
        if known is not None:
            return known
        if self.subject.fits_a_table and (found := self.subject.table.attaining(m)):
            return positions_of(found)
        if not self.subject.is_searchable:
            raise ValueError(
                f"no support is known for {self.subject.name(m)}, and it is too long to search"
            )
        self.session.close(m, m, support=True)
        return positions_of(self.subject.table.supports[m])

    def bounds(self, first: int, last: int, seconds: float = inf) -> list[Bound]:
        """Work for at most this long, and return what is known then."""
        from rmcore._monitor import now

        deadline = now() + seconds
        listable(10 * (last - first + 1), "the fields of these records", "ask for fewer rows")
        if self.formula:
            reason, weights = self.theory.rule.phrase, chain.from_iterable(self.pieces(first, last))
            return [
                Bound(m, weight, reason, weight, reason, partial(self._listed, m, weight))
                for m, weight in enumerate(weights, first)
            ]
        self.tighten(first, last, deadline)
        return [self._known(m) for m in range(first, last + 1)]

    def tighten(self, first: int, last: int, deadline: float, support: bool = False) -> bool:
        """Work on these rows until the deadline. Return whether more time could help.

        With `support`, the last row also needs one.
        """
        if not self.has_table:
            return False
        self.last_asked = max(self.last_asked, last)
        self.session.tighten(first, last, deadline, support)
        table = self.subject.table
        is_open = bool(table.open_rows(first, last)) or (support and not table.attaining(last))
        return is_open and not self.session.is_spent

    def trust(self, step: Step) -> bool:
        """Take a lower end from a saved result. Return whether it was not known before."""
        if not self.has_table:
            if step.value > self.steps(step.m)[1].value:
                raise ValueError(f"the lower end of weight {step.m} contradicts a theorem")
            return False
        self.last_asked, table = max(self.last_asked, step.m), self.subject.table
        is_new = step.value > table.lower[step.m]
        table.enter(step)
        return is_new

    def steps(self, m: int) -> tuple[Step, Step]:
        """Return the steps that prove both ends of a row, by what is known now."""
        subject = self.subject
        if self.has_table:
            with subject.lock:
                return subject.table.lower_step(m), subject.table.upper_step(m)
        if self.formula:
            weight, rule = self.formula.weight(m), self.theory.rule
            lower, upper = at_least(m, weight, rule), at_most(m, weight, rule)
        else:
            most = subject.length - subject.inner - self.count + m
            trivial = at_least(m, m, rules.DIMENSION), at_most(m, most, rules.SINGLETON)
            lower, upper = self.theory.interval(m) or trivial
        return lower._replace(subject=subject.code), upper._replace(subject=subject.code)

    def known_support(self, m: int) -> list[int] | None:
        """Return positions that attain a row's upper end, if some are at hand."""
        if self.has_table and (found := self.subject.table.attaining(m)):
            return positions_of(found)
        return self._listed(m, self.steps(m)[1].value)

    def _known(self, m: int) -> Bound:
        with self.subject.lock:  # the support that belongs to these ends
            lower, upper = self.steps(m)
            found = self.subject.table.attaining(m) if self.has_table else None
        support = partial(positions_of, found) if found else partial(self._listed, m, upper.value)
        return Bound(m, lower.value, lower.reason, upper.value, upper.reason, support)

    def _listed(self, m: int, size: int) -> list[int] | None:
        return self.theory.support(m, size) if size <= _LONGEST_SUPPORT else None

    def _exactly(self, first: int, last: int) -> list[int]:
        if (
            first == last
            and (ends := self.theory.interval(first))
            and ends[0].value == ends[1].value
        ):
            return [ends[0].value]
        if not self.subject.fits_a_table:
            if not (bound := self._known(first)).exact:
                raise self.subject.unknown(first, bound.lower, bound.upper)
            return [bound.lower]
        self.last_asked = max(self.last_asked, last)
        if self.subject.table.open_rows(first, last):
            self.session.close(first, last)
        return self.subject.table.lower[first : last + 1]
