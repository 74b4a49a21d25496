"""Choose what to try next on some rows of a table, a few milliseconds at a time.

The cheapest open question goes first, whichever row it is about, in the code or in its dual. So
time is spread over the rows, and each answer makes the next ones easier. Work is counted in steps,
not seconds, and chance is seeded, so every run makes the same choices.
"""

from collections import defaultdict
from collections.abc import Iterator
from math import inf, sqrt
from random import Random
from typing import NamedTuple

from rmcore._bounds.searches import Option, Searches
from rmcore._bounds.table import BoundTable
from rmcore._kernel.compiled import suggest_compiling
from rmcore._monitor import Watcher, rough
from rmcore._search import costs
from rmcore._search.method import Method
from rmcore._search.run import MEASURABLE, Run

_HINTS_AT_ONCE = 3


class Goal(NamedTuple):
    """The rows to close."""

    first: int
    last: int
    support: bool = False
    """Whether the last row also needs a support."""

    def rows(self, table: BoundTable) -> list[int]:
        """Return the rows that still need work."""
        lacks_support = self.support and not table.attaining(self.last)
        return table.open_rows(self.first, self.last) or ([self.last] if lacks_support else [])


class _Choice(NamedTuple):
    """The best option in some state of the search, and the price of the next best."""

    state: object
    option: Option
    next_best: float


class Scheduler:
    """Divides the work among proofs, random search for supports, and the look for structure.

    `dual` is the dual of a single code. For a pair, `helpers` are C1 and its dual, whose supports
    may give the pair's.
    """

    def __init__(self, main: Searches, dual: Searches | None, helpers: list[Searches]) -> None:
        self._main, self._dual, self._helpers = main, dual, helpers
        self.searches = [main, dual] if dual else [main]
        self._random = Random(0)
        self.spent = 0.0
        """The steps spent on proofs and on structure."""
        self._on_structure = self._on_supports = self._since_improvement = 0.0
        self._by_method: dict[Method, float] = defaultdict(float)
        self._attempts, self._has_just_looked = 0, False
        self._attempt: Option | None = None
        self._hinted: set[int] = set()
        self._run: Run | None = None
        self._choice: _Choice | None = None
        self._hardest: tuple[object, float] = None, 0.0

    def step(self, goal: Goal, watcher: Watcher) -> bool:
        """Do one slice of whichever work is due. Return False if no method can help."""
        if self.all_steps > costs.LONG_SEARCH:
            suggest_compiling()
        option = self._choose(goal)
        cheapest = option.steps if option else costs.HOPELESS
        is_hard = cheapest > costs.CHEAP or self.spent > costs.CHEAP_PROOFS * costs.CHEAP
        unprepared = next(
            (searches for searches in self.searches if not searches.is_prepared), None
        )
        is_settling = option is not None and option.plan.settles
        is_due = (
            is_hard
            and not is_settling
            and self._since_improvement < self._allowance(goal, cheapest)
        )
        # Workers would stand idle through a long random search here, so they get turns in between.
        is_workers_turn = watcher.executor and self._has_just_looked and option
        self._has_just_looked = False
        if (is_due or not self._on_supports) and not is_workers_turn:
            self._has_just_looked = self._look_for_supports(goal, cheapest)
            if self._has_just_looked:
                return True
        for_structure = (
            costs.STRUCTURE_PER_SPENT * self.spent + costs.STRUCTURE_PER_PLANNED * cheapest
        )
        if is_hard and unprepared and not is_settling and self._on_structure < for_structure:
            steps = unprepared.prepare(costs.SLICE)
            self.spent += steps
            self._on_structure += steps
        elif option:
            run = option.searches.run_of(option)
            if self._run and self._run is not run:
                self._run.recall()
            self._run = run
            self.spent += costs.CHOICE + option.searches.advance(option, watcher.executor)
        else:
            self.spent += costs.SLICE
            return bool(self._main.table.open_rows(1, 1)) and self._look_for_supports(
                goal, cheapest
            )
        return True

    def _state(self, goal: Goal) -> object:
        """Return what the plans depend on, but for the progress of their stages."""
        return goal, [(s.table.changes, s.stages_ended, s.is_prepared) for s in self.searches]

    def _choose(self, goal: Goal) -> Option | None:
        """Return the cheapest option. To price them all can take longer than a cheap one does."""
        state, choice = self._state(goal), self._choice
        if choice and choice.state == state:
            option = choice.option.searches.repriced(choice.option)
            if option.price <= choice.next_best:
                return option
        options = list(self._options(goal, costs.ROWS_WEIGHED_FIRST))
        if all(option.steps > costs.WORTH_WEIGHING for option in options):
            options = list(self._options(goal, costs.ROWS_WEIGHED))
        if not options:
            return None
        best = min(options, key=lambda option: option.price)
        others = (o for o in options if (o.method, o.plan.key) != (best.method, best.plan.key))
        self._choice = _Choice(state, best, min((o.price for o in others), default=inf))
        return best

    def _allowance(self, goal: Goal, cheapest: float) -> float:
        """Return how many steps random search may spend without improving an upper end."""
        if self._hardest[0] != (state := self._state(goal)):
            self._hardest = state, self.work_to_close(goal.first, goal.last)
        hardest = self._hardest[1]
        if goal.last == 1:
            for_hardest = costs.RANDOM_PER_DISTANCE * hardest
        else:
            for_hardest = min(costs.RANDOM_PER_HARDEST * hardest, costs.RANDOM_FOR_HARDEST)
        work = self.spent + min(cheapest, costs.PLANNED_PER_SPENT * self.spent)
        for_work = costs.RANDOM_SHARE * min(work, sqrt(work * costs.RANDOM_EAGER))
        return costs.CHEAP + for_work + min(for_hardest, costs.RANDOM_PER_SPENT * self.spent)

    @property
    def all_steps(self) -> float:
        """The steps spent on anything, random search too."""
        return self.spent + self._on_supports

    def has_had_a_fair_try(self, since: float) -> bool:
        """Say whether it is time to ask again if the search is hopeless."""
        is_prepared = all(searches.is_prepared for searches in self.searches)
        return is_prepared and self.all_steps > since + costs.FAIR_TRY

    def work_to_close(self, first: int, last: int) -> float:
        """Return the likely steps for the hardest row, if its upper end is the weight."""
        table, hardest = self._main.table, 0.0
        if all(searches.is_prepared for searches in self.searches):
            for m in _at_both_ends(table.open_rows(first, last), costs.ROWS_WEIGHED):
                ways = self._ways(m, table.upper[m] - 1)
                hardest = max(hardest, min((way.steps for way in ways), default=costs.HOPELESS))
        return hardest

    def outlook(self) -> str:
        """Speak only of the question in hand: how many more will follow is not known."""
        run = self._run
        if run is None or run.finished:
            return "looking for small supports"
        left = run.remaining * run.seconds / max(run.spent, 1)
        share = f"{run.done:.0%} of a stage of {rough(run.spent + run.remaining)}"
        time = f", some {left:.0f} s left in it" if run.done > MEASURABLE else ""
        return f"{share}{time}; more stages may follow"

    def _ways(self, m: int, target: int) -> Iterator[Option]:
        """Yield the ways to decide one question, which Wei duality also turns into the dual's."""
        yield from self._main.options(m, target)
        if self._dual and (r := m + self._dual.table.count - target) >= 1:
            yield from self._dual.options(r, self._main.table.length - target)

    def _options(self, goal: Goal, count: int) -> Iterator[Option]:
        """Yield the options for this many open rows at each end."""
        table = self._main.table
        rows = goal.rows(table)
        if not table.open_rows(rows[0], rows[0]):  # the weight is known, and its support is not
            yield from self._ways(rows[0], table.upper[rows[0]])
            return
        for m in {*_at_both_ends(rows, count), *table.open_rows(1, 1)}:
            # Ask about the lower end. Where the gap is wide, one dearer question may do for many.
            lower = table.lower[m]
            for target in {lower, table.upper[m] - 1} if table.attaining(m) else {lower}:
                yield from (way._replace(gain=target + 1 - lower) for way in self._ways(m, target))
        if self._dual:
            dual = self._dual.table
            for r in _at_both_ends(dual.open_rows(1, dual.count), count):
                if rows[0] <= r + table.count - dual.lower[r] <= rows[-1]:
                    yield from self._dual.options(r, dual.lower[r])

    def _look_for_supports(self, goal: Goal, cheapest: float) -> bool:
        """Do a slice of random search. Return False if none is worth its set-up yet."""
        wanted, steps = slice(goal.first, goal.last + 1), 0.0
        before = self._main.table.upper[wanted]
        budget = min(costs.SLICE, costs.CHEAP + self._on_supports)
        while steps < budget:
            if not self._attempt and steps and self._on_supports + steps < costs.CHEAP:
                break  # on a small code, one attempt may do
            option = self._attempt = self._attempt or self._next_attempt(goal, cheapest)
            if option is None:
                break
            run = option.searches.run_of(option)
            taken = costs.ATTEMPT + option.searches.advance(option, None, budget - steps)
            self._by_method[option.method] += taken
            steps += taken
            if run.finished:
                self._attempt = None
        self._on_supports += steps
        if self._main.table.upper[wanted] != before:
            self._since_improvement /= 2
        else:
            self._since_improvement += steps
        return steps > 0

    def _next_attempt(self, goal: Goal, cheapest: float) -> Option | None:
        """Return an attempt by the method that is furthest behind its share."""
        self._attempts += 1
        searches, last = self._main, goal.last
        relatives = [self._dual] if self._dual else self._helpers
        if last > 1 and relatives and self._attempts % costs.RELATIVE_EVERY == 0:
            searches = self._random.choice(relatives)
            last = searches.table.count
        elif (self._attempts + 1) % costs.FIRST_ROW_EVERY == 0 and searches.table.open_rows(1, 1):
            last = 1
        elif self._helpers:
            fresh = [s for s in self._helpers[0].table.supports.values() if s not in self._hinted]
            searches.structure.hints += self._random.sample(fresh, min(len(fresh), _HINTS_AT_ONCE))
            self._hinted.update(searches.structure.hints)
        options = [*searches.options(last, 0, proofs=False)] or searches.options(1, 0, proofs=False)
        affordable = [o for o in options if o.plan.steps <= costs.CHEAP + self.spent + cheapest]
        return min(
            affordable, key=lambda o: self._by_method[o.method] / o.method.share, default=None
        )


def _at_both_ends(rows: list[int], count: int) -> list[int]:
    return rows if len(rows) <= 2 * count else rows[:count] + rows[-count:]
