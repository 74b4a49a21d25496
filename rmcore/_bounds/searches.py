"""The searches on one pair's matrices: what each would cost, and the ones under way."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import NamedTuple

from rmcore._bounds.table import Table
from rmcore._fields.roots import roots_of_unity
from rmcore._search import clusters, distribution, growing, shortening, unions
from rmcore._search.divisibility import divisor
from rmcore._search.information_sets import MAX_FIELD, InformationSets, Level
from rmcore._search.problem import Problem
from rmcore._search.run import Run
from rmcore._search.scout import Scout
from rmcore._search.stage import Stage
from rmcore._search.symmetry import Symmetry
from rmcore._search.vectors import SMALL_FIELD, space_for

_Key = tuple[object, ...]


class Option(NamedTuple):
    """A way to decide whether weight m is at most some target."""

    steps: float
    searches: "Searches"
    key: _Key
    stage: Callable[[], Stage]
    gain: int = 1
    """How far the lower end rises if the answer is no."""


class Searches:
    def __init__(self, table: Table, matrices: Callable[[], Problem]) -> None:
        self.table, self._matrices = table, matrices
        self._cost = space_for(table.q, table.inner + table.count).cost
        self.divisor = 1
        self.runs: dict[_Key, Run] = {}
        self._symmetry: Symmetry | None = None
        self._checks: list[Sequence[int]] = []
        self._branches = 0.0
        self._sets: InformationSets | None = None
        self._scout: Scout | None = None

    def survey(self) -> Iterator[float]:
        """Look for structure, yielding the steps taken. Until then the methods do without."""
        problem = self._matrices()
        self.divisor = divisor(problem)
        yield problem.length * len(problem.rows) / 20
        symmetry = Symmetry(problem)
        yield from symmetry.detect()
        self._symmetry = symmetry
        if symmetry.period == 1 and (roots := roots_of_unity(problem.field.q, problem.length)):
            # The zeros of a cyclic code are those that all its words share.
            zeros = set(range(problem.length))
            for row in problem.rows:
                if len(zeros := zeros & roots.zeros(row)) == problem.length - len(problem.rows):
                    break
                yield problem.length**2 / 20
            self.table.at_least(1, roots.bch_bound(zeros), "BCH bound")
        if problem.field.q <= MAX_FIELD:
            sets = InformationSets(problem)
            yield from sets.prepare()
            self._sets = sets
        checks: list[Sequence[int]] = []
        yield from clusters.sparse_checks(problem, checks)
        if checks:
            self._checks, self._branches = checks, clusters.branching(problem.field.q, checks)

    def scouting(self, random: Random, last: int, turn: int) -> Iterator[float]:
        """One randomised try at the rows up to `last`. Later turns are more patient."""
        table = self.table
        scout = self._scout = self._scout or Scout(self._matrices(), table.offer, Random(0))
        rows = table.open_rows(1, last) or [last]
        m, move = random.choice(rows), random.randrange(4)
        if not turn or move == 0:
            above = table.supports.get(min(m + random.randint(1, 3), table.count), -1)
            yield from scout.shrink(above, random.randrange(3) if turn else 0)
            return
        start = table.supports.get(m - random.randint(1, 2), 0) if move > 1 else 0
        patience = min(4 * turn, 32) * (turn & -turn)
        known = [*table.upper, table.length + 1][: rows[-1] + 2]
        reached = yield from scout.grow(start, patience, known)
        if reached and random.randrange(2):
            yield from scout.shrink(reached)

    def trimming(self, support: int) -> Iterator[float]:
        """Shorten a support of C1 until it avoids C2."""
        self._scout = self._scout or Scout(self._matrices(), self.table.offer, Random(0))
        return self._scout.shrink(support)

    def options(self, m: int, target: int) -> Iterator[Option]:
        for option in self._options(m, target):
            run = self.runs.get(option.key)
            yield option._replace(steps=run.remaining) if run and option.key[1:] else option

    def _options(self, m: int, target: int) -> Iterator[Option]:
        table, symmetry, problem = self.table, self._symmetry, self._matrices
        q, length, dimension = table.q, table.length, table.inner + table.count
        period, order = (symmetry.period, symmetry.order) if symmetry else (length, 1)
        generators, orbits = (symmetry.generators, symmetry.orbits) if symmetry else ([], [])
        yield Option(
            shortening.estimate((length, dimension, self._cost), m, target, period),
            self,
            ("shortening", m, target),
            lambda: shortening.Shortening(problem(), m, target, period),
        )
        if m > 1 or not self._sets or target <= 6:
            yield Option(
                growing.estimate(q, length, dimension, m, target, order),
                self,
                ("growing", m, target),
                lambda: growing.Growing(problem(), m, target, generators),
            )
        if unions.is_listable(q, length, dimension):
            yield Option(
                unions.estimate(q, length, dimension, m, target),
                self,
                ("unions", m, target),
                lambda: unions.Unions(problem(), m, target),
            )
        if m > 1:
            return
        if self._sets and (found := self._sets.next_level(target, table.upper[1] - 1, orbits)):
            steps, level = found
            key = ((level.index, level.chosen, level.proves),)
            run = self.runs.get(key)
            yield Option(max(steps - run.spent, 1) if run else steps, self, key, lambda: level)
        if self._checks:
            yield Option(
                clusters.estimate(self._branches, target, len(orbits) or length),
                self,
                ("clusters", m, target),
                lambda: clusters.Clusters(problem(), self._checks, target, orbits),
            )
        if q <= SMALL_FIELD and table.lower[1] < table.upper[1]:
            # This one settles the weight, where the others take a stage for each value.
            steps = distribution.estimate(q, length, (dimension, table.inner))
            yield Option(steps, self, ("words", 1), partial(_distribution, problem))

    def conclude(self, key: _Key) -> None:
        """Enter what a finished run proves."""
        table, run = self.table, self.runs[key]
        stage, (lower, exact) = run.stage, run.stage.conclusion(run.tally)
        # What the stage did find is in the table by now.
        table.at_least(stage.m, min(lower, table.upper[stage.m]), f"search by {stage.method}")
        if exact:
            table.at_most(stage.m, lower, f"search by {stage.method}")
        if isinstance(stage, Level) and self._sets:
            self._sets.finish(stage)
        del self.runs[key]


def _distribution(problem: Callable[[], Problem]) -> Stage:
    return distribution.Distribution(problem())
