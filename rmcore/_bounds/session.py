"""Work on a code or pair and its relatives, until some rows close or the time is up."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from math import inf
from typing import TYPE_CHECKING

from rmcore._bounds import inequalities
from rmcore._bounds.scheduler import Goal, Scheduler
from rmcore._bounds.subject import MAX_MATRIX_LENGTH, Subject, use_bounds
from rmcore._lazy import lazy
from rmcore._monitor import (
    MAX_STEPS,
    SetUpTimeoutError,
    headline,
    may_work,
    now,
    rough,
    set_up_until,
    watcher,
)

if TYPE_CHECKING:
    from rmcore._bounds.scheduler import Scheduler

# What a family's theory gives in this many seconds counts as known at once, whatever the limit.
_GRACE = 0.02


class Session:
    """Owns the work on one group of related codes: their theories, the rules, and the searches.

    A code can belong to several groups, so a session holds its members' locks for each slice.
    """

    def __init__(self, subject: Subject) -> None:
        self._subject, self._table = subject, subject.table
        self._settled: object = None
        self._is_stuck, self._work_taken = False, 0.0
        self._scheduler: Scheduler | None = None

    def tighten(self, first: int, last: int, deadline: float, support: bool = False) -> None:
        """Work on these rows until they close, or until the deadline."""
        if not may_work():
            return
        deadline = min(deadline, watcher().deadline)
        with suppress(SetUpTimeoutError), set_up_until(deadline):
            self._run(first, last, support, lambda: now() >= deadline)

    def close(self, first: int, last: int, support: bool = False) -> None:
        """Close these rows, or raise. With `support`, also find one for the last row."""
        deadline, checked = watcher().deadline, 0.0

        def refuse_if_hopeless() -> bool:
            nonlocal checked
            if now() >= deadline:
                state = self._state(first, last)
                raise TimeoutError(
                    f"the time limit ran out before an exact answer. {state}; {use_bounds()}"
                )
            scheduler = self._scheduler
            if deadline == inf and scheduler and scheduler.has_had_a_fair_try(checked):
                checked = 2 * scheduler.all_steps
                if (steps := scheduler.work_to_close(first, last)) > MAX_STEPS:
                    raise ValueError(
                        f"the search would take {rough(steps)}, which is out of reach. "
                        f"{self._state(first, last)}; {use_bounds()}"
                    )
            return False

        with set_up_until(deadline):
            self._run(first, last, support, refuse_if_hopeless)
        if rows := self._table.open_rows(first, last):
            raise self._subject.unknown(
                rows[0], self._table.lower[rows[0]], self._table.upper[rows[0]]
            )

    def take_work(self) -> float:
        """Return the work that its searches have done since this was last asked."""
        done = self._scheduler.all_steps if self._scheduler else 0
        new, self._work_taken = max(0, done - self._work_taken), done
        return new

    @property
    def is_spent(self) -> bool:
        """Whether more time cannot help."""
        has_theory = any(member.has_theory_left for member in self.members)
        return not has_theory and (self._is_stuck or not self._subject.is_searchable)

    def _run(self, first: int, last: int, support: bool, stop: Callable[[], bool]) -> None:
        subject, table, watching = self._subject, self._table, watcher()

        def is_open() -> bool:
            closed = table.lower[first : last + 1] == table.upper[first : last + 1]
            return not closed or (support and not table.attaining(last))

        with subject.lock:
            grace = -inf if subject.rows_begun else now() + _GRACE
            while (is_busy := subject.apply_theory(last)) and grace > -inf and now() < grace:
                pass
        while is_busy and is_open() and not stop():
            with subject.lock:
                is_busy = subject.apply_theory(last)
            watching.report(partial(self._state, first, last))
        try:
            while is_open():
                with self._locked():
                    self._settle()
                    if not is_open() or stop() or not self._step(first, last, support):
                        break
                watching.report(partial(self._progress, first, last))
        finally:
            watching.rest()
            if self._scheduler:
                with self._locked():
                    for searches in self._scheduler.searches:
                        searches.pause()

    @contextmanager
    def _locked(self) -> Iterator[None]:
        with ExitStack() as held:
            for member in sorted(self.members, key=id):  # one order, so no two sessions deadlock
                held.enter_context(member.lock)
            yield

    def _step(self, first: int, last: int, support: bool) -> bool:
        """Do a slice of a relative's theory, or else of search. Return False if neither is left."""
        for member in self.members[1:]:
            if member.apply_theory(member.count):
                return True
        if not self._subject.is_searchable:
            return False

        searched = self._subject.leader[0] if self._subject.leader else self._subject
        if self._scheduler is None or self._scheduler.searches[0] is not searched.searches:
            self._scheduler = self._scheduler_for(searched)
        self._is_stuck = not self._scheduler.step(Goal(first, last, support), watcher())
        images, dual_pair = searched.searches.structure.symmetry.exchange, self._dual_pair
        if images and dual_pair and searched is self._subject and not dual_pair.leader:
            dual_pair.leader = searched, images
        return not self._is_stuck

    def _scheduler_for(self, searched: Subject) -> "Scheduler":

        if searched is not self._subject or not self._codes:
            return Scheduler(searched.searches, None, [])
        code, dual = self._codes[0]
        if code is searched:
            return Scheduler(code.searches, dual.searches if dual.count else None, [])
        return Scheduler(searched.searches, None, [s.searches for s in (code, dual) if s.count])

    @lazy
    def _codes(self) -> list[tuple[Subject, Subject]]:
        """The single codes of the group, each with its dual."""
        subject = self._subject
        if subject.is_searchable and subject.length > MAX_MATRIX_LENGTH:
            return []  # only first weights are searched, and the other tables would be huge
        return [
            (code, code.relatives()[0])
            for code in (subject.relatives()[:2] if subject.inner else [subject])
        ]

    @lazy
    def _dual_pair(self) -> Subject | None:
        """The dual pair, if it has the same dimensions."""
        subject = self._subject
        has_equal_dimensions = (
            subject.inner > 0 and 2 * subject.inner + subject.count == subject.length
        )
        if not has_equal_dimensions:
            return None
        _, _, dual_pair = subject.relatives()
        return dual_pair

    @lazy
    def members(self) -> list[Subject]:
        """The subject, and then its relatives."""
        members = [
            self._subject,
            self._dual_pair,
            *(member for both in self._codes for member in both),
        ]
        return [member for member in dict.fromkeys(members) if member and member.count]

    def _settle(self) -> None:
        """Apply the rules, within each table and between them, if anything has changed."""
        tables = [member.table for member in self.members]
        searches = self._scheduler.searches if self._scheduler else []
        facts = (
            [s.structure.divisor for s in searches],
            self._dual_pair and self._dual_pair.leader is None,
        )
        if self._settled == ([table.changes for table in tables], facts):
            return
        links = [partial(inequalities.divisibility, s.table, s.structure.divisor) for s in searches]
        for code, dual in self._codes:
            links.append(partial(inequalities.wei_duality, code.table, dual.table))
            links.append(partial(inequalities.wei_duality, dual.table, code.table))
        for follower in (self._subject, self._dual_pair):
            if follower and follower.leader:
                leader, images = follower.leader
                back = sorted(range(len(images)), key=images.__getitem__)
                links.append(
                    partial(inequalities.exchanged_sides, leader.table, follower.table, images)
                )
                links.append(
                    partial(inequalities.exchanged_sides, follower.table, leader.table, back)
                )
        if self._table.inner and self._codes:
            links.append(
                partial(inequalities.nesting, self._table, *(c.table for c, _ in self._codes))
            )
        inequalities.settle(tables, links)
        self._settled = [table.changes for table in tables], facts

    def _state(self, first: int, last: int) -> str:
        table, name = self._table, self._subject.name
        m = (table.open_rows(first, last) or [last])[0]
        exact = [f"{name(r).split()[0]} = {table.lower[r]}" for r in range(max(first, m - 3), m)]
        return "Known so far: " + ", ".join(
            [*exact, f"{table.lower[m]} <= {name(m)} <= {table.upper[m]}"]
        )

    def _progress(self, first: int, last: int) -> str:
        outlook = f"; {self._scheduler.outlook()}" if self._scheduler else ""
        return (headline() or self._state(first, last)) + outlook
