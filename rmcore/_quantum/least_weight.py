"""A least weight: as the first weight of some pairs, or as the least of several such weights."""

from abc import abstractmethod
from collections.abc import Iterable
from functools import lru_cache

from rmcore._bounds.time_sharing import Contender, take_turns
from rmcore._fields.rows import bits_of
from rmcore._proofs import rules
from rmcore._proofs.step import Step, at_most
from rmcore._quantum.formulations import Formulation, word_inside
from rmcore._quantum.results import Word

# What has the lowest lower end sets the answer, and what last raised one is likely to do so again.
_LEADERS_SHARE = 4


def value_of(step: Step) -> int:
    return step.value


def lightest(words: Iterable[Word | None]) -> Word | None:
    """Return the first of the lightest among some words, if there are any."""
    return min(filter(None, words), key=lambda word: len(word.positions), default=None)


class LeastWeight(Contender):
    """The least weight of a harmful word, in the user's positions."""

    formulations: tuple[Formulation, ...]
    """The pairs that its searches work on."""
    adopted: Word | None = None

    def adopt(self, witness: Word) -> None:
        """Take a witness that has been checked against the input."""
        self.adopted = lightest([self.adopted, witness])

    def trust(self, step: Step) -> None:
        """Take a lower end from a saved result."""
        for formulation in self.formulations:
            formulation.weights.trust(step._replace(value=step.value * formulation.scale))

    @abstractmethod
    def ends(self) -> tuple[Step, Step]: ...

    @property
    @abstractmethod
    def is_finished(self) -> bool: ...

    @abstractmethod
    def witness(self) -> Word | None:
        """Return the lightest word found, which may be lighter than its support in a table."""


class _Search(Contender):
    def __init__(self, formulation: Formulation) -> None:
        self.formulation, self.is_spent = formulation, False

    def work(self, until: float, deadline: float) -> None:
        self.is_spent = not self.formulation.weights.tighten(1, 1, until, support=True)


class FirstWeight(LeastWeight):
    """Each of its formulations gives it, and they pass their bounds to each other."""

    def __init__(self, *formulations: Formulation) -> None:
        self.formulations = formulations
        self._searches = list(map(_Search, formulations))
        self._witness_from = lru_cache(maxsize=1)(self._word_from)

    def adopt(self, witness: Word) -> None:
        for formulation in (each for each in self.formulations if each.weights.has_table):
            table = formulation.weights.subject.table
            if formulation.has_own_positions:
                table.at_most(1, len(witness.positions) * formulation.scale, rules.FOUND)
                super().adopt(witness)
            else:
                table.offer(1, bits_of(witness.positions))

    def ends(self) -> tuple[Step, Step]:
        lower, upper = zip(*(formulation.ends() for formulation in self.formulations))
        return max(lower, key=value_of), min(upper, key=value_of)

    @property
    def is_finished(self) -> bool:
        lower, upper = self.ends()
        found = [support.bit_count() // each.scale for each, support in self._supports()]
        found += [len(self.adopted.positions)] if self.adopted else []
        is_spent = all(search.is_spent for search in self._searches)
        return is_spent or lower.value == upper.value in found

    def work(self, until: float, deadline: float) -> None:
        if len(self._searches) == 1:
            self._searches[0].work(until, deadline)
        else:
            take_turns(self._shares, until, deadline)

    def _shares(self) -> dict[Contender, float]:
        """Pass the ends on, and favour the formulation that proved the lower one."""
        lower, upper = self.ends()
        shares: dict[Contender, float] = {}
        for search in self._searches:
            subject, scale = search.formulation.weights.subject, search.formulation.scale
            with subject.lock:
                subject.table.at_least(1, lower.value * scale, rules.SAME_DISTANCE, lower)
                subject.table.at_most(1, upper.value * scale, rules.SAME_DISTANCE, upper)
                is_leader = subject.table.lower_step(1).rule is not rules.SAME_DISTANCE
            if not search.is_spent:
                shares[search] = _LEADERS_SHARE if is_leader else 1
        return {} if self.is_finished else shares

    def _supports(self) -> list[tuple[Formulation, int]]:
        subjects = ((each, each.weights.subject) for each in self.formulations)
        return [
            (each, subject.table.supports[1])
            for each, subject in subjects
            if subject.is_searchable and not each.weights.formula and 1 in subject.table.supports
        ]

    def witness(self) -> Word | None:
        return lightest([self.adopted, self._found_witness()])

    def _found_witness(self) -> Word | None:
        if found := self._supports():
            formulation, support = min(found, key=lambda both: both[1].bit_count() / both[0].scale)
            return self._witness_from(formulation.scale, support)
        formulation = self.formulations[0]
        weights, subject = formulation.weights, formulation.weights.subject
        if entries := weights.theory.lightest_word():
            return formulation.witness(entries)
        if not subject.fits_a_table or not subject.has_words:
            return None
        listed = weights.known_support(1)
        space, word = subject.problem.space, subject.problem.some_word
        support = bits_of(listed) if listed else space.packed(space.support([word]))
        return self._witness_from(formulation.scale, support)

    def _word_from(self, scale: int, support: int) -> Word:
        formulation = next(each for each in self.formulations if each.scale == scale)
        return formulation.witness(word_inside(formulation.weights.subject.problem, support))


class LeastOf(LeastWeight):
    """The least of several weights: of a CSS code's two sides, or of a circuit's sectors."""

    def __init__(self, parts: Iterable[LeastWeight]) -> None:
        self.parts = list(parts)
        self.formulations = tuple(each for part in self.parts for each in part.formulations)

    def ends(self) -> tuple[Step, Step]:
        lower, upper = zip(*(part.ends() for part in self.parts))
        adopted = [at_most(1, len(self.adopted.positions), rules.FOUND)] if self.adopted else []
        return min(lower, key=value_of), min([*upper, *adopted], key=value_of)

    def shares(self) -> dict[Contender, float]:
        """Return the parts that could still change the least weight, or give its witness."""
        upper, unfinished = self.ends()[1].value, [p for p in self.parts if not p.is_finished]
        attained = [part.ends()[1].value for part in self.parts if part not in unfinished]
        attained += [len(self.adopted.positions)] if self.adopted else []
        # Until some part has a witness of that weight, a part that ties may still give it.
        limit = upper if upper in attained else upper + 1
        lower = {part: part.ends()[0].value for part in unfinished}
        lowest = min(lower.values(), default=0)
        return {
            p: _LEADERS_SHARE if end == lowest else 1 for p, end in lower.items() if end < limit
        }

    @property
    def is_finished(self) -> bool:
        return not self.shares()

    def work(self, until: float, deadline: float) -> None:
        take_turns(self.shares, until, deadline)

    def witness(self) -> Word | None:
        best = min(self.parts, key=lambda part: part.ends()[1].value)
        return lightest([self.adopted, best.witness()])
