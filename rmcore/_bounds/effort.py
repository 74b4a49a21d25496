"""Run the sources of one table, until its rows close or the time is up."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from math import inf
from threading import RLock
from typing import TYPE_CHECKING

from rmcore._bounds import rules
from rmcore._bounds.table import Table
from rmcore._bounds.weights import MAX_MATRIX_LENGTH, USE_BOUNDS, Weights
from rmcore._search.monitor import MAX_STEPS, Watcher, now, rough, watcher

if TYPE_CHECKING:
    from rmcore._bounds.solver import Solver

# Related codes share their tables, so threads take turns.
_turn = RLock()
# A search is called hopeless only after this many steps, when its upper ends are fair.
_FAIR_TRY = 300_000
_GRACE = 0.02


class Effort:
    def __init__(self, weights: Weights) -> None:
        self._weights, self._table = weights, weights.table
        self._work: Iterator[object] | None = None
        self._worked = self._working = 0
        self._settled: object = None
        self._searching = False

    def tighten(self, first: int, last: int, deadline: float) -> None:
        watching = watcher()
        deadline = min(deadline, watching.deadline)
        self._run(first, last, False, watching, lambda: now() >= deadline)

    def close(self, first: int, last: int, support: bool = False) -> None:
        watching, checked = watcher(), 0.0

        def give_up() -> bool:
            nonlocal checked
            if now() > watching.deadline:
                state = self._state(first, last)
                raise TimeoutError(
                    f"the time limit ran out before an exact answer. {state}; {USE_BOUNDS}"
                )
            if (
                watching.deadline == inf
                and self._searching
                and self._solver.spent > checked + _FAIR_TRY
            ):
                checked = 2 * self._solver.spent
                if (steps := self._solver.work_to_close(first, last)) > MAX_STEPS:
                    raise ValueError(
                        f"the search would take {rough(steps)}, which is out of reach. "
                        f"{self._state(first, last)}; {USE_BOUNDS}"
                    )
            return False

        self._run(first, last, support, watching, give_up)
        for m in self._table.open_rows(first, last):
            raise self._weights.unknown(m, self._table.lower[m], self._table.upper[m])

    @property
    def is_spent(self) -> bool:
        """Whether more time cannot help."""
        return self._table.length > MAX_MATRIX_LENGTH and not any(
            weights.effort.has_theory_left for weights in self._family
        )

    @property
    def has_theory_left(self) -> bool:
        return not self._worked or self._work is not None

    def theorize(self, last: int) -> bool:
        """Let the family's theory work for a moment. Return False if it has done all it can."""
        if last <= self._worked:
            return False
        if self._work is None or last > self._working:
            # Rounding up keeps a loop over single weights from starting afresh for each.
            self._working = min(self._table.count, max(last, 2 * self._worked, 32))
            self._work = self._weights.theory.work(self._table, self._working)
        work, self._work = self._work, None  # an exception ends a generator for good
        if next(work, StopIteration) is StopIteration:
            self._worked = self._working
        else:
            self._work = work
        return True

    def _run(
        self, first: int, last: int, support: bool, watching: Watcher, stop: Callable[[], bool]
    ) -> None:
        table, interrupted = self._table, True

        def is_open() -> bool:
            closed = table.lower[first : last + 1] == table.upper[first : last + 1]
            return not closed or (support and not table.attaining(last))

        try:
            # The first moment of a theory is free: it is what the family knows at once.
            with _turn:
                grace = 0.0 if self._working else now() + _GRACE
                while (busy := self.theorize(last)) and grace and now() < grace:
                    pass
            while busy and is_open() and not stop():
                with _turn:
                    busy = self.theorize(last)
                watching.report(lambda: self._state(first, last))
            while is_open():
                with _turn:
                    self._settle()
                    if not is_open() or stop() or not self._step(first, last, support, watching):
                        break
                watching.report(partial(self._line, first, last))
            interrupted = False
        finally:
            if self._searching:
                with _turn:
                    self._solver.pause(interrupted)

    def _step(self, first: int, last: int, support: bool, watching: Watcher) -> bool:
        for weights in self._family:
            if weights is not self._weights and weights.effort.theorize(weights.count):
                return True
        if self._table.length > MAX_MATRIX_LENGTH:
            return False
        from rmcore._bounds.solver import Goal

        self._searching = True
        self._solver.step(Goal(first, last, support), watching)
        return True

    @cached_property
    def _codes(self) -> list[tuple[Weights, Weights]]:
        """The single codes at hand, each with its dual."""
        own = self._weights
        codes = own.subject.relatives() if own.subject.inner else (own,)
        return [(code, code.subject.relatives()[0]) for code in codes]

    @cached_property
    def _family(self) -> list[Weights]:
        members = [self._weights, *(weights for pair in self._codes for weights in pair)]
        return [weights for weights in dict.fromkeys(members) if weights.count]

    @cached_property
    def _solver(self) -> "Solver":
        from rmcore._bounds.solver import Solver

        own, (code, dual) = self._weights, self._codes[0]
        if code is own:
            return Solver(own.searches, dual.searches if dual.count else None, [])
        return Solver(own.searches, None, [side.searches for side in (code, dual) if side.count])

    def _settle(self) -> None:
        tables: list[Table] = [weights.table for weights in self._family]
        links = self._solver.links if self._searching else []
        divisors = [side.divisor for side in self._solver.sides] if links else []
        if self._settled == ([table.changes for table in tables], divisors):
            return
        for code, dual in self._codes:
            links += [
                partial(rules.wei_duality, *sides)
                for sides in ((code.table, dual.table), (dual.table, code.table))
            ]
        if self._table.inner:
            links.append(partial(rules.nesting, self._table, *(c.table for c, _ in self._codes)))
        rules.settle(tables, links)
        self._settled = [table.changes for table in tables], divisors

    def _state(self, first: int, last: int) -> str:
        table, name = self._table, self._weights.name
        m = (table.open_rows(first, last) or [last])[0]
        exact = [f"{name(r).split()[0]} = {table.lower[r]}" for r in range(first, m)][-3:]
        return "Known so far: " + ", ".join(
            [*exact, f"{table.lower[m]} <= {name(m)} <= {table.upper[m]}"]
        )

    def _line(self, first: int, last: int) -> str:
        outlook = f"; {self._solver.outlook()}" if self._searching else ""
        return self._state(first, last) + outlook
