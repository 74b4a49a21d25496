"""The methods of search on one pair's matrices, and their stages that are under way."""

from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from rmcore._bounds.table import BoundTable
from rmcore._monitor import set_up_for_at_least
from rmcore._search import costs, methods
from rmcore._search.method import Method, Plan
from rmcore._search.problem import Problem
from rmcore._search.run import Run, RunState
from rmcore._search.structure import Structure

if TYPE_CHECKING:
    from concurrent.futures import Executor

# A row reduction that is stopped starts again, so a set-up may pass the time limit by this much.
_SECONDS_FOR_A_STEP = 0.5


class Option(NamedTuple):
    """A plan that the scheduler may choose."""

    steps: float
    """The likely steps until its question is answered."""
    searches: "Searches"
    method: Method
    plan: Plan
    gain: int = 1
    """How far the lower end rises if the answer is no."""

    @property
    def price(self) -> float:
        return self.steps / self.gain


class Searches:
    """Runs the methods on one problem, and enters what they find and prove in its table."""

    def __init__(self, table: BoundTable, problem: Problem) -> None:
        self.table, self.structure = table, Structure(problem)
        fitting = [kind for kind in methods.METHODS if problem.length <= kind.longest]
        self._methods = [kind(problem, self.structure, table) for kind in fitting]
        self._runs: dict[tuple[Method, Hashable], Run] = {}
        self._saved: dict[tuple[int, Hashable], RunState] = {}
        """Runs from a saved result, by the method's number, until their plans come up again."""
        self._preparation: Iterator[float] | None = None
        self.is_prepared, self.stages_ended = False, 0

    def prepare(self, budget: float) -> float:
        """Look for structure and set up the methods for about this long. Return the steps taken."""
        # An exception ends a generator for good, so it is put back only after a clean stop.
        preparation, self._preparation = self._preparation or self._prepare(), None
        taken = 0.0
        with set_up_for_at_least(_SECONDS_FOR_A_STEP):
            for steps in preparation:
                if (taken := taken + steps) >= budget:
                    self._preparation = preparation
                    break
        return taken

    def _prepare(self) -> Iterator[float]:
        yield from self.structure.detect()
        for method in self._methods:
            yield from method.prepare()
        self.is_prepared = True

    def options(self, m: int, target: int, proofs: bool = True) -> Iterator[Option]:
        """Yield the ways to decide whether weight m is at most `target`, or else to show it."""
        for number, method in enumerate(self._methods):
            if method.proves == proofs and method.applies(m) and (plan := method.plan(m, target)):
                saved = self._saved.get((number, plan.key))
                steps = (saved[0] if saved else plan.steps) + plan.later_steps
                option = Option(steps, self, method, plan)
                yield self.repriced(option) if self._runs else option

    def repriced(self, option: Option) -> Option:
        """Return an option with the steps that its stage has left, if that is under way."""
        if (run := self._runs.get((option.method, option.plan.key))) is None:
            return option
        # A stage that has shown its true cost would otherwise lose to a like one that has not.
        head_start = min(run.spent, run.remaining / 2)
        return option._replace(steps=run.remaining - head_start + option.plan.later_steps)

    def run_of(self, option: Option) -> Run:
        key = option.method, option.plan.key
        if key not in self._runs:
            run = Run(option.plan.stage(), option.plan.steps)
            number = self._methods.index(option.method)
            if saved := self._saved.pop((number, option.plan.key), None):
                run.go_on_from(saved)
            self._runs[key] = run
        return self._runs[key]

    def advance(self, option: Option, executor: "Executor | None", budget: float = 0) -> float:
        """Work on an option for a slice, enter what it proves if it ends, and return the steps."""
        table, run = self.table, self.run_of(option)
        stage, m = run.stage, run.stage.m
        limit = table.upper[m] - (self.structure.divisor if table.attaining(m) else 0)
        steps = run.advance(limit, table.offer, executor, budget or costs.SLICE)
        is_answered = run.has_found and stage.stops_at_a_find
        if run.finished and not is_answered:
            lower, is_exact = stage.conclusion(run.tally)
            # What the stage did find is in the table by now.
            table.at_least(m, min(lower, table.upper[m]), stage.rule)
            if is_exact:
                table.at_most(m, lower, stage.rule)
            option.method.finished(stage, run.spent)
        if run.finished or is_answered:
            self._runs.pop((option.method, option.plan.key)).recall()
            self.stages_ended += option.method.proves
        return steps

    def pause(self) -> None:
        """Call back the pieces that are out, and forget the stages that can prove nothing new."""
        for key, run in list(self._runs.items()):
            run.recall()
            if run.stage.stops_at_a_find and 0 < run.stage.proves <= self.table.lower[run.stage.m]:
                del self._runs[key]

    def state(self) -> tuple[list[list[object]], dict[tuple[int, Hashable], RunState]]:
        """Return what each method remembers, and the stages under way."""
        runs = {
            (self._methods.index(method), key): state
            for (method, key), run in self._runs.items()
            if run.spent > costs.SLICE and (state := run.state())
        }
        memory = [[getattr(method, name) for name in method.remembers] for method in self._methods]
        return memory, self._saved | runs

    def go_on_from(
        self, memory: list[list[object]], runs: dict[tuple[int, Hashable], RunState]
    ) -> None:
        """Take over the `state` of an earlier search on the same matrices."""
        for method, values in zip(self._methods, memory, strict=True):
            vars(method).update(zip(method.remembers, values, strict=True))
        self._saved = runs
