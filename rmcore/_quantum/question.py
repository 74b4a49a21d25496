"""Share time among the pairs that give one distance, and gather what they have proved."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from rmcore._bounds.table import FOUND, SAVED
from rmcore._bounds.theory import End
from rmcore._fields.rows import bits_of
from rmcore._monitor import headed_by, now, watcher
from rmcore._quantum.forms import Formulation, word_inside
from rmcore._quantum.results import Distance, Word

_FIRST_ROUND = 0.02
# The form that last raised the lower end is likely to do so again.
_LEADERS_SHARE = 4
_SECONDS_FOR_THE_OTHER_SIDE = 10.0


def require_order(lower: End, weight: int) -> None:
    """Raise if a word is lighter than a lower end."""
    if weight < lower.weight:
        clash = f"a word of weight {weight} contradicts the lower end {lower.weight}"
        if SAVED in lower.reason:
            raise ValueError(f"the saved result is false: {clash}")
        raise AssertionError(f"{clash} ({lower.reason})")


class Side:
    """One least weight. Each of its forms gives it, and they pass their bounds to each other."""

    def __init__(self, *forms: Formulation) -> None:
        self.forms, self._forms = forms, list(forms)
        self._adopted: list[Word] = []
        self._spent: list[Formulation] = []
        self._witness_from = lru_cache(maxsize=1)(self._word_from)

    def adopt(self, witness: Word) -> None:
        """Take a witness that has been checked against the input."""
        size = len(witness.positions)
        for form in (form for form in self.forms if form.weights.has_table):
            table = form.weights.subject.table
            if form.has_own_positions:
                table.at_most(1, size * form.scale, FOUND)
                self._adopted = [witness]
            else:
                table.offer(1, bits_of(witness.positions))

    def trust(self, lower: int, reason: str) -> None:
        """Take a lower end from a saved result."""
        for form in self.forms:
            form.weights.trust(1, lower * form.scale, reason)

    def ends(self) -> tuple[End, End]:
        known = [(form.scale, form.weights.bounds(1, 1, 0)[0]) for form in self._forms]
        lower = [End(-(-bound.lower // scale), bound.lower_reason) for scale, bound in known]
        upper = [End(bound.upper // scale, bound.upper_reason) for scale, bound in known]
        return max(lower, key=lambda end: end.weight), min(upper, key=lambda end: end.weight)

    @property
    def is_finished(self) -> bool:
        lower, upper = self.ends()
        found = [support.bit_count() // form.scale for form, support in self._supports()]
        found += [len(word.positions) for word in self._adopted]
        return (
            all(form in self._spent for form in self._forms)
            or lower.weight == upper.weight in found
        )

    def work(self, seconds: float, deadline: float) -> None:
        for share, form in zip((_LEADERS_SHARE, 1), list(self._forms)):
            if form in self._spent or self.is_finished:
                continue
            before = self.ends()[0].weight
            if not form.weights.tighten(1, 1, min(deadline, now() + share * seconds), support=True):
                self._spent.append(form)
            lower, upper = self.ends()
            if lower.weight > before:
                # A new list, since another thread would see one that is being sorted as empty.
                self._forms = sorted(self._forms, key=lambda other: other is not form)
            for other in self._forms if len(self._forms) > 1 else ():
                with (subject := other.weights.subject).lock:
                    subject.table.at_least(1, lower.weight * other.scale, lower.reason)
                    subject.table.at_most(1, upper.weight * other.scale, upper.reason)

    def _supports(self) -> list[tuple[Formulation, int]]:
        subjects = ((form, form.weights.subject) for form in self._forms)
        return [
            (form, subject.table.supports[1])
            for form, subject in subjects
            if subject.is_searchable and not form.weights.formula and 1 in subject.table.supports
        ]

    def witness(self) -> Word | None:
        """Return the lightest word found, which may be lighter than its support in the table."""
        words = filter(None, [*self._adopted, self._own_witness()])
        return min(words, key=lambda word: len(word.positions), default=None)

    def _own_witness(self) -> Word | None:
        form = self._forms[0]
        if found := self._supports():
            form, support = min(found, key=lambda both: both[1].bit_count() / both[0].scale)
            return self._witness_from(form.scale, support)
        weights, subject = form.weights, form.weights.subject
        if entries := weights.theory.lightest_word():
            return form.witness(entries)
        if not subject.fits_a_table or not subject.has_words:
            return None
        listed = weights.bounds(1, 1, 0)[0].support
        space, word = subject.problem.space, subject.problem.some_word
        support = sum(1 << at for at in listed) if listed else space.packed(space.support([word]))
        return self._witness_from(form.scale, support)

    def _word_from(self, scale: int, support: int) -> Word:
        form = next(form for form in self._forms if form.scale == scale)
        return form.witness(word_inside(form.weights.subject.problem, support))


class LeastOf(Side):
    """The least of several weights, as of a circuit's sectors."""

    def __init__(self, *forms: Formulation) -> None:
        super().__init__(*forms)
        self._parts = [Side(form) for form in forms]

    def adopt(self, witness: Word) -> None:
        self._adopted = [witness]

    def ends(self) -> tuple[End, End]:
        lower, upper = zip(*(part.ends() for part in self._parts))
        adopted = [End(len(word.positions), FOUND) for word in self._adopted]
        return min(lower, key=lambda end: end.weight), min(
            [*upper, *adopted], key=lambda end: end.weight
        )

    def _open(self) -> list[Side]:
        """Return the parts that could still change the least weight, or give its witness."""
        upper = self.ends()[1].weight
        finished = [part.ends()[1].weight for part in self._parts if part.is_finished]
        has_witness = upper in finished or any(len(w.positions) == upper for w in self._adopted)
        limit = upper if has_witness else upper + 1
        return [p for p in self._parts if p.ends()[0].weight < limit and not p.is_finished]

    @property
    def is_finished(self) -> bool:
        return not self._open()

    def work(self, seconds: float, deadline: float) -> None:
        """A slice at a time, since a part must stop once another's word is as light as its end."""
        stop = min(deadline, now() + seconds)
        while parts := self._open():
            min(parts, key=lambda part: part.ends()[0].weight).work(_FIRST_ROUND, deadline)
            if now() >= stop:
                return

    def _own_witness(self) -> Word | None:
        return min(self._parts, key=lambda part: part.ends()[1].weight).witness()


class Question:
    """The distance of one code: the least weight over its sides, which are "x" and "z", or ""."""

    def __init__(self, n: int, k: int, sides: dict[str, Side], quantum: bool = False) -> None:
        self._n, self._k, self.sides, self._quantum = n, k, sides, quantum
        self._round = _FIRST_ROUND

    def work(self, seconds: float) -> bool:
        """Work for at most this long. Return whether more time could help."""
        deadline, is_known = min(now() + seconds, watcher().deadline), False
        with headed_by(self._state):
            while waiting := [side for side in self.sides.values() if not side.is_finished]:
                deciding = self._deciding(waiting)
                if not deciding and not is_known:
                    deadline, is_known = min(deadline, now() + _SECONDS_FOR_THE_OTHER_SIDE), True
                if now() >= deadline:
                    return True
                longest = min(self._round, (deadline - now()) / (_LEADERS_SHARE + 1))
                for side in deciding or waiting:
                    side.work(max(longest, _FIRST_ROUND), deadline)
                self._round = max(self._round, 2 * longest)
        return False

    def _deciding(self, waiting: Sequence[Side]) -> list[Side]:
        """Return the sides that could still change the distance, or give its witness."""
        finished = [side.ends()[1].weight for side in self.sides.values() if side not in waiting]
        upper = min(side.ends()[1].weight for side in self.sides.values())
        # Until some side has a witness of that weight, a side that ties may still give it.
        limit = upper if upper in finished else upper + 1
        return [side for side in waiting if side.ends()[0].weight < limit]

    def _state(self) -> str:
        ends = {name: side.ends() for name, side in self.sides.items()}
        return ", ".join(
            f"{lower.weight} <= {f'd_{name}' if name else 'd'} <= {upper.weight}"
            for name, (lower, upper) in ends.items()
        )

    def answer(self) -> Distance:
        known = {name: self._known(side) for name, side in self.sides.items()}
        lowest = min(known.values(), key=lambda side: side.lower)
        lightest = min(known.values(), key=lambda side: side.upper)
        found = [side.witness for side in known.values() if side.witness]
        upper: Any = lightest.upper if lightest.upper <= self._n else None
        return lightest._replace(
            upper=upper,
            lower=lowest.lower,
            lower_reason=lowest.lower_reason,
            witness=min(found, key=lambda word: len(word.positions), default=None),
            x=known.get("x"),
            z=known.get("z"),
        )

    def _known(self, side: Side) -> Distance:
        witness, (lower, upper) = side.witness(), side.ends()
        if witness and len(witness.positions) < upper.weight:
            upper = End(len(witness.positions), FOUND)
        require_order(lower, upper.weight)
        ends = lower.weight, upper.weight, lower.reason, upper.reason
        return Distance(self._n, self._k, *ends, witness, self._quantum)
