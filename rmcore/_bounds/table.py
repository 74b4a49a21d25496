"""What is known of each weight of one pair, and why."""

from collections.abc import Iterable
from itertools import chain

from rmcore._proofs import rules
from rmcore._proofs.rules import Rule
from rmcore._proofs.step import Hint, Step, rests_on_a_file


class BoundTable:
    """An interval for each weight of a pair, with the steps that prove it and the best supports.

    Rows count from 1. `inner` is the dimension of C2, and supports are positions as bits.
    """

    def __init__(self, q: int, length: int, inner: int, count: int, subject: object = None) -> None:
        self.q, self.length, self.inner, self.count, self.subject = q, length, inner, count, subject
        self.lower = list(range(count + 1))
        self.upper = [0, *range(length - inner - count + 1, length - inner + 1)]
        # None is the trivial end, and another row's step means strict growth from that row. So a
        # table of a million rows need not hold a million steps.
        self._lower_steps: list[Step | None] = [None] * (count + 1)
        self._upper_steps: list[Step | None] = [None] * (count + 1)
        self.supports: dict[int, int] = {}
        """The smallest set known to hold m dimensions. A rule may have done better."""
        self.changes = 0
        self.rests_on_a_file = False
        """Whether it took something on trust from a saved result, on which a search may build."""

    def lower_step(self, m: int) -> Step:
        """Return the step that proves a row's lower end."""
        return self._step(self._lower_steps[m], m, self.lower[m], True)

    def upper_step(self, m: int) -> Step:
        """Return the step that proves a row's upper end."""
        return self._step(self._upper_steps[m], m, self.upper[m], False)

    def _step(self, stored: Step | None, m: int, value: int, is_lower: bool) -> Step:
        if stored is None:
            trivial = rules.DIMENSION if is_lower else rules.SINGLETON
            return Step(trivial, m, value, is_lower, self.subject)
        if stored.m == m:
            return stored
        premises, is_trusted = (stored,), stored.is_trusted
        return Step(rules.GROWTH, m, value, is_lower, self.subject, premises, None, is_trusted)

    def stored_rows(self) -> list[tuple[int, Step]]:
        """Return each row with the stored step of either end, from which `enter` gives that end."""
        both = chain(enumerate(self._lower_steps), enumerate(self._upper_steps))
        return [(m, step) for m, step in both if step]

    def at_least(self, m: int, weight: int, rule: Rule, *premises: Step, hint: Hint = None) -> None:
        if weight > self.lower[m]:
            self._store(m, self._made(rule, m, weight, True, premises, hint))

    def at_most(self, m: int, weight: int, rule: Rule, *premises: Step, hint: Hint = None) -> None:
        if weight < self.upper[m]:
            self._store(m, self._made(rule, m, weight, False, premises, hint))

    def _made(
        self, rule: Rule, m: int, value: int, is_lower: bool, premises: tuple[Step, ...], hint: Hint
    ) -> Step:
        is_trusted = rests_on_a_file(rule, premises) or (rule.is_search and self.rests_on_a_file)
        return Step(rule, m, value, is_lower, self.subject, premises, hint, is_trusted)

    def enter(self, step: Step, m: int = 0) -> None:
        """Take a step that was made elsewhere, or with `m` what strict growth makes of it there."""
        m = m or step.m
        value = step.value + m - step.m
        if value > self.lower[m] if step.is_lower else value < self.upper[m]:
            is_ours = step.subject is self.subject
            self._store(m, step if is_ours else step._replace(subject=self.subject))

    def grow(self) -> None:
        """Each weight exceeds the one before it."""
        lower, upper = self.lower, self.upper
        for m in range(1, self.count):
            if lower[m + 1] <= lower[m] and (step := self._lower_steps[m]):
                self._store(m + 1, step)
        for m in range(self.count, 1, -1):
            if upper[m - 1] >= upper[m] and (step := self._upper_steps[m]):
                self._store(m - 1, step)
            if support := self.supports.get(m):
                self.offer(m - 1, support & support - 1)

    def _store(self, m: int, step: Step) -> None:
        value = step.value + m - step.m
        if value > self.upper[m] if step.is_lower else value < self.lower[m]:
            other = self.upper_step(m) if step.is_lower else self.lower_step(m)
            raise contradiction(self._step(step, m, value, step.is_lower), other)
        if step.is_lower:
            self._lower_steps[m], self.lower[m] = step, value
        else:
            self._upper_steps[m], self.upper[m] = step, value
        self.rests_on_a_file |= step.is_trusted
        self.changes += 1

    def offer(self, m: int, support: int, rule: Rule = rules.FOUND, *premises: Step) -> None:
        """Take a set of positions that holds m dimensions."""
        if m not in self.supports or support.bit_count() < self.supports[m].bit_count():
            # The upper end first: a search that is cut short by a stored support must find that
            # support counted there, even if Ctrl-C comes between these lines.
            self.at_most(m, support.bit_count(), rule, *premises, hint={"support": support})
            self.changes += 1
            self.supports[m] = support

    def fill(self, pieces: Iterable[Iterable[int]], rule: Rule) -> None:
        """Take a whole hierarchy."""
        for m, weight in enumerate(chain.from_iterable(pieces), 1):
            self.at_least(m, weight, rule)
            self.at_most(m, weight, rule)

    def attaining(self, m: int) -> int | None:
        support = self.supports.get(m)
        return support if support and support.bit_count() == self.upper[m] else None

    def open_rows(self, first: int, last: int) -> list[int]:
        lower, upper = self.lower, self.upper
        return [m for m in range(first, last + 1) if lower[m] < upper[m]]


def contradiction(*ends: Step) -> Exception:
    """Return the error for two ends that cross: a file is false, or else we have a fault."""
    upper, lower = sorted(ends, key=lambda step: step.is_lower)
    clash = (
        f"weight {lower.m} is at least {lower.value} ({lower.reason}) "
        f"and at most {upper.value} ({upper.reason})"
    )
    if lower.is_trusted or upper.is_trusted:
        return ValueError(f"the saved result is false: {clash}")
    return AssertionError(clash)
