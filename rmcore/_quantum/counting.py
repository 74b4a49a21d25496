"""Count the lightest words behind a distance."""

from collections.abc import Iterator
from itertools import islice, product
from math import prod

from rmcore._fields.rows import bits_of
from rmcore._monitor import now, watcher
from rmcore._quantum.error_model import ErrorModel, can_happen, has_exclusions, unreduced
from rmcore._quantum.formulations import word_inside
from rmcore._quantum.least_weight import LeastWeight
from rmcore._quantum.question import Question, with_word
from rmcore._quantum.results import Count, Distance, Word
from rmcore._search import costs
from rmcore._search.lightest import MOST_LISTED, Lightest

_SLICE = 0.1


class SideCount:
    """The count for one least weight. A later call goes on from where the last one stopped."""

    def __init__(self, code: object, side: LeastWeight, must_list: bool) -> None:
        self._code, self._side, self._must_list = code, side, must_list
        self._formulation = side.formulations[-1]
        self._alike: list[list[int]] = []
        """For a circuit, the errors with the effect of each position."""
        self._lightest: Lightest | None = None
        self._work: Iterator[object] | None = None
        self.is_over = self._met_lighter = False

    def step(self, deadline: float) -> None:
        """Do a slice of work: first on the weight itself, and then on its words."""
        if not self._side.is_finished:
            self._side.work(min(deadline, now() + _SLICE), deadline)
            return
        work, self._work = self._work or self._steps(), None  # an exception ends a generator
        self.is_over = next(work, StopIteration) is StopIteration
        self._work = work

    def _steps(self) -> Iterator[object]:
        lower, upper = self._side.ends()
        if isinstance(self._code, ErrorModel) and self._code.q == 2:
            # Sectors keep the distance, and not the count.
            self._formulation, self._alike = unreduced(self._code)
        subject = self._formulation.weights.subject
        if lower.value < upper.value or not subject.has_words:
            return
        while not subject.searches.is_prepared:
            with subject.lock:
                subject.searches.prepare(costs.SLICE)
            yield None
        weight, must_list = (
            lower.value * self._formulation.scale,
            self._must_list or bool(self._alike),
        )

        def lighter(size: int) -> None:
            if not has_exclusions(self._code):  # there, a lighter word may be unable to happen
                with_word(lower, size // self._formulation.scale)
            self._met_lighter = True

        structure = subject.searches.structure
        self._lightest = Lightest(subject.problem, structure, weight, must_list, lighter)
        yield from self._lightest.work()

    def counted(self, found: Distance) -> Count:
        """Return a side's distance with what is known of its count."""
        result, lightest = Count(*found), self._lightest
        supports = lightest.supports if lightest else set()
        if isinstance(model := self._code, ErrorModel) and has_exclusions(model):
            supports = {
                word
                for word in supports
                if len(word) == found.lower
                and can_happen(model, (self._alike[at][0] for at in word))
            }
        if self._alike:
            listed = sum(prod(len(self._alike[at]) for at in word) for word in supports)
        else:
            listed = len(supports)
        # The listing stops at a whole word, and so misses heavier ones that contain it.
        if lightest and not self._met_lighter:
            result.count = listed if lightest.is_complete else lightest.count
        result.count_at_least = result.count or max(int(bool(found.upper)), listed)
        if self._must_list:
            result.words = self._words(sorted(supports))
        return result

    def _words(self, supports: list[tuple[int, ...]]) -> list[Word]:
        if not self._alike:
            problem = self._formulation.weights.subject.problem if supports else None
            return [
                self._formulation.witness(word_inside(problem, bits_of(own)))
                for own in supports
                if problem
            ]
        each = (errors for own in supports for errors in product(*(self._alike[at] for at in own)))
        return [Word(sorted(errors), [1] * len(errors)) for errors in islice(each, MOST_LISTED)]


class Counting:
    """The counts for each side of a question."""

    def __init__(self, code: object, question: Question, must_list: bool) -> None:
        self._question = question
        self._sides = {
            name: SideCount(code, side, must_list) for name, side in question.sides.items()
        }

    def work(self, seconds: float) -> bool:
        """Work for at most about this long. Return whether more time could help."""
        deadline = min(now() + seconds, watcher().deadline)
        while waiting := [side for side in self._sides.values() if not side.is_over]:
            if now() >= deadline:
                return True
            for side in waiting:
                side.step(deadline)
            watcher().report(lambda: "Counting the lightest words")
        return False

    def answer(self) -> Distance:
        """Return the distance, with a `Count` for each side."""
        found = self._question.answer()
        if "" in self._sides:
            return self._sides[""].counted(found)
        sides = {name: side.counted(getattr(found, name)) for name, side in self._sides.items()}
        return found._replace(x=sides.get("x"), z=sides.get("z"))
