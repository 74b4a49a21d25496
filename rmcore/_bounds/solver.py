"""Choose what to try next on some rows of a table, a few milliseconds at a time.

The cheapest open question goes first, whichever row it is about, in the code or in its dual. So
time is spread over the rows, and each answer makes the next ones easier. Work is counted in steps,
not seconds, and chance is seeded, so every run makes the same choices.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from math import sqrt
from random import Random
from typing import NamedTuple

from rmcore._bounds import rules
from rmcore._bounds.searches import Option, Searches
from rmcore._bounds.table import Table
from rmcore._search.monitor import Watcher, rough
from rmcore._search.run import SLICE, Run

# Below this many steps, looking for structure or for luck costs more than it saves.
_CHEAP = 1500
_EAGER = 1_000_000
_ROWS_WEIGHED = 16


class Goal(NamedTuple):
    first: int
    last: int
    support: bool = False
    """Whether the last row also needs a support."""

    def rows(self, table: Table) -> list[int]:
        missing = self.support and not table.attaining(self.last)
        return table.open_rows(self.first, self.last) or [self.last] * missing


class Solver:
    """`dual` is the dual of a single code. For a pair, `helpers` are C1 and its dual."""

    def __init__(self, own: Searches, dual: Searches | None, helpers: list[Searches]) -> None:
        self._own, self._dual, self._helpers = own, dual, helpers
        self.sides = [own, *filter(None, [dual])]
        self._random = Random(0)
        self._surveys = [side.survey() for side in self.sides]
        self._scouting: Iterator[float] = iter(())
        self._turns = count()
        self._trimmed: set[int] = set()
        self.spent = self._surveyed = self._scouted = self._luckless = 0.0
        self._run: Run | None = None

    @property
    def links(self) -> list[Callable[[], None]]:
        return [partial(rules.divisibility, side.table, side.divisor) for side in self.sides]

    def step(self, goal: Goal, watcher: Watcher) -> None:
        table = self._own.table
        option = min(self._options(goal), key=lambda option: option.steps / option.gain)
        hard = option.steps > _CHEAP or self.spent > 4 * _CHEAP
        if not table.supports or (hard and self._luckless < self._allowance(goal, option.steps)):
            self._scout(goal, min(SLICE, _CHEAP + self._scouted))
        elif hard and self._surveys and 2 * self._surveyed < self.spent + 10 * option.steps:
            # Looking for structure never takes much more than the searches themselves.
            self._survey()
        else:
            self._search(option, watcher)

    def _allowance(self, goal: Goal, cheapest: float) -> float:
        """Luck gets most of the work at first while no proof is near, and then ever less."""
        hardest = min(self.work_to_close(goal.first, goal.last) / 1000, _EAGER, 4 * self.spent)
        work = self.spent + min(cheapest, 9 * self.spent)
        return min(work, sqrt(work * _EAGER)) / 10 + hardest + _CHEAP

    def pause(self, interrupted: bool) -> None:
        for side in self.sides:
            for run in side.runs.values():
                run.recall()
        if interrupted and self._surveys:  # an exception ends a generator for good
            self._surveys = [side.survey() for side in self.sides]

    def work_to_close(self, first: int, last: int) -> float:
        """Return the likely steps for the hardest row, if its upper end is the weight."""
        table = self._own.table
        if self._surveys:
            return 0
        questions = (self._ways(m, table.upper[m] - 1) for m in _some(table.open_rows(first, last)))
        return max((min(way.steps for way in ways) for ways in questions), default=0)

    def outlook(self) -> str:
        """Speak only of the question in hand: how many more will follow is not known."""
        run = self._run
        if run is None or run.finished:
            return "looking for small supports"
        left = run.remaining * run.seconds / max(run.spent, 1)
        share = f"{run.done:.0%} of a stage of {rough(run.spent + run.remaining)}"
        time = f", some {left:.0f} s left in it" * (run.done > 0.1)
        return f"{share}{time}; more stages may follow"

    def _ways(self, m: int, target: int) -> Iterator[Option]:
        yield from self._own.options(m, target)
        if self._dual and (r := m + self._dual.table.count - target) >= 1:
            yield from self._dual.options(r, self._own.table.length - target)

    def _options(self, goal: Goal) -> Iterator[Option]:
        table = self._own.table
        rows = goal.rows(table)
        if not table.open_rows(rows[0], rows[0]):  # the weight is known, and its support is not
            yield from self._ways(rows[0], table.upper[rows[0]])
            return
        for m in {*_some(rows), *table.open_rows(1, 1)}:
            for target in _targets(table, m):
                gain = target + 1 - table.lower[m]
                yield from (way._replace(gain=gain) for way in self._ways(m, target))
        if self._dual:
            dual = self._dual.table
            for r in _some(dual.open_rows(1, dual.count)):
                if rows[0] <= r + table.count - dual.lower[r] <= rows[-1]:
                    yield from self._dual.options(r, dual.lower[r])

    def _search(self, option: Option, watcher: Watcher) -> None:
        searches, table = option.searches, option.searches.table
        if option.key not in searches.runs:
            searches.runs[option.key] = Run(option.stage(), option.steps)
        run = searches.runs[option.key]
        if self._run and self._run is not run:
            self._run.recall()
        self._run, m = run, run.stage.m
        limit = table.upper[m] - (searches.divisor if table.attaining(m) else 0)
        self.spent += 50 + run.advance(limit, table.offer, watcher.executor)
        if run.stage.stops_at_a_find and len(option.key) == 3:
            found = (r for r in table.supports if r >= m)
            if any(table.supports[r].bit_count() - r + m < run.stage.proves for r in found):
                searches.runs.pop(option.key).recall()
                return
        if run.finished:
            searches.conclude(option.key)

    def _survey(self) -> None:
        steps = 0.0
        while self._surveys and steps < SLICE:
            if (more := next(self._surveys[0], None)) is None:
                del self._surveys[0]
            steps += more or 0
        self.spent += steps
        self._surveyed += steps

    def _scout(self, goal: Goal, budget: float) -> None:
        table, steps = self._own.table, 0.0
        before = sum(table.upper[goal.first : goal.last + 1])
        while steps < budget:
            if (more := next(self._scouting, None)) is None:
                if steps and self._scouted + steps < _CHEAP:
                    break
                self._scouting = self._next_try(goal)
            steps += more or 20
        self._scouted += steps
        lucky = sum(table.upper[goal.first : goal.last + 1]) < before
        self._luckless = self._luckless / 2 if lucky else self._luckless + steps

    def _next_try(self, goal: Goal) -> Iterator[float]:
        turn, random, own = next(self._turns), self._random, self._own
        others = [side for side in (self._dual, *self._helpers) if side]
        if turn % 2 == 0 or not others or (goal.last == 1 and turn % 16 != 1):
            yield from own.scouting(random, goal.last, turn // 2)
            return
        side = random.choice(others)
        yield from side.scouting(random, side.table.count, turn // 2)
        if self._helpers:
            outer = self._helpers[0].table
            fresh = [s for s in outer.supports.values() if s not in self._trimmed]
            for support in random.sample(fresh, min(len(fresh), 3)):
                self._trimmed.add(support)
                yield from own.trimming(support)


def _targets(table: Table, m: int) -> set[int]:
    """Ask about the lower end. Where the gap is wide, one dearer question may do for many."""
    lower, upper = table.lower[m], table.upper[m]
    return {lower, upper - 1} if table.attaining(m) else {lower}


def _some(rows: list[int]) -> list[int]:
    """The rows at both ends are the easy ones."""
    if len(rows) <= 2 * _ROWS_WEIGHED:
        return rows
    return rows[:_ROWS_WEIGHED] + rows[-_ROWS_WEIGHED:]
