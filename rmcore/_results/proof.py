"""The steps that a saved result holds, and the names of the codes that they speak of."""

from collections.abc import Iterable, Mapping
from typing import Any

from rmcore._codes.base import Weighted, weights_of
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._proofs import rules
from rmcore._proofs.plain import to_plain
from rmcore._proofs.step import Hint, Step, in_order
from rmcore._results import parts
from rmcore._results.inputs import Data, described, matrices_of

# The checker follows no premise of these, and proves their conclusions by itself.
_WITHOUT_PREMISES = (rules.SUBFIELD, rules.SAME_DISTANCE, rules.ALL_ONES)
# On a longer code, a search for the first weight is quicker than any for a higher one.
_LONGEST_WITH_HIGHER_SEARCHES = 32
_LONGEST_WITH_SUPPORTS = 4096


def _hint_for(step: Step) -> Hint:
    """An upper end from a theorem or a search gets the positions that attain it."""
    subject = step.subject
    if step.rule is rules.SAVED:
        return None
    if step.is_lower or step.hint or step.premises or step.rule is rules.SINGLETON:
        return step.hint
    if not isinstance(subject, Weighted) or subject.length > _LONGEST_WITH_SUPPORTS:
        return None
    found = weights_of(subject).known_support(step.m)
    return {"support": found} if found and len(found) <= step.value else None


class Proof:
    """Gathers the steps behind some claims. `named` has the codes that the checker knows."""

    def __init__(self, named: Mapping[str, object]) -> None:
        self.named = dict(named)
        self._names: dict[int, str] = {}
        self._others: dict[str, Code | CodePair] = {}
        self._claims: list[Step] = []
        self._alone: set[Step] = set()

    def add(self, step: Step) -> None:
        """Take the step that proves a claim."""
        self._claims.append(step)
        length = getattr(step.subject, "length", 0)
        is_first_of_a_long_code = step.m == 1 and length > _LONGEST_WITH_HIGHER_SEARCHES
        if is_first_of_a_long_code and any(s.rule.is_search and s.m > 1 for s in in_order([step])):
            self._alone.add(step)

    def add_alone(self, step: Step, side: str) -> None:
        """Take the last step for a distance that is no weight of the input's own pair."""
        self._claims.append(alone := step._replace(subject=side, premises=(step,), hint=None))
        self._alone.add(alone)

    def _premises(self, step: Step) -> Iterable[Step]:
        has_support = not step.is_lower and "support" in step.hints
        if has_support or step in self._alone or step.rule in _WITHOUT_PREMISES:
            return ()
        if not step.is_lower and step.rule in (rules.PUNCTURING, rules.SHORTENING):
            return ()
        can_be_written = all(
            premise.subject is step.subject or self._can_name(premise.subject)
            for premise in step.premises
        )
        return step.premises if can_be_written else ()

    def _can_name(self, subject: Any) -> bool:
        if not isinstance(subject, Weighted):
            return False
        return bool(parts.name_among(self.named, subject)) or weights_of(subject).subject.has_words

    def name_of(self, subject: Any) -> str:
        if isinstance(subject, str):
            return subject
        if id(subject) not in self._names:
            if not (name := parts.name_among(self.named, subject)):
                name = f"code {len(self._others) + 1}"
                self._others[name] = self.named[name] = subject
            self._names[id(subject)] = name
        return self._names[id(subject)]

    def steps(self) -> list[Step]:
        """Return the steps to write, each after those that it rests on."""
        written: dict[Step, Step] = {}
        for step in in_order(self._claims, self._premises):
            is_whole = len(list(self._premises(step))) == len(step.premises)
            # Premises that are left out stay what they were, so that they are not found.
            premises = tuple(written[p] for p in step.premises) if is_whole else step.premises
            hint = _hint_for(step)
            if not is_whole and not (isinstance(hint, dict) and "support" in hint):
                hint = None
            written[step] = step._replace(premises=premises, hint=hint)
        return list(written.values())

    def data(self, steps: list[Step]) -> Data:
        plain = to_plain(steps, self.name_of)
        others = {name: matrices_of(code) or described(code) for name, code in self._others.items()}
        return plain | {"codes": others}
