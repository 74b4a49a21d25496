"""One step of a proof: a rule, its conclusion, and the steps that it rests on."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from rmcore._proofs import rules
from rmcore._proofs.rules import Rule

Hint = Mapping[str, Any] | Callable[[], Mapping[str, Any]] | None
"""What a checker needs besides the premises. A large one comes as a function."""
_LONGEST_REASON = 80
AFTER_SAVED = f" after a {rules.SAVED.name}"


class _Fields(NamedTuple):
    rule: Rule
    m: int
    value: int
    is_lower: bool
    subject: object = None
    """The code or pair, or the name of one that only a recursion meets."""
    premises: tuple["Step", ...] = ()
    hint: Hint = None
    is_trusted: bool = False
    """Whether it may rest on a saved result."""


class Step(_Fields):
    """Weight `m` of `subject` is at least `value`, or unless `is_lower` at most that."""

    __slots__ = ()

    # Comparing or printing the premises too would walk every path of a proof.
    __eq__, __ne__, __hash__ = object.__eq__, object.__ne__, object.__hash__

    def __repr__(self) -> str:
        return f"<Step: weight {self.m} {'>=' if self.is_lower else '<='} {self.value}>"

    @property
    def hints(self) -> Mapping[str, Any]:
        return self.hint() if callable(self.hint) else self.hint or {}

    @property
    def reason(self) -> str:
        """The statement that proves it, in a few words."""
        reason = self.rule.phrase
        if "{" in reason:
            first = self.premises[0] if self.premises else None
            is_after_search = self.is_lower and first and first.rule.is_search
            reason = reason.format(
                row=first and first.m,
                next=self.m - 1 if self.is_lower else self.m + 1,
                earlier=first.reason if first and "{earlier}" in reason else "",
                after_search=f" after {first.reason}" if first and is_after_search else "",
                **self.hints,
            )
        return reason + AFTER_SAVED * (self.is_trusted and rules.SAVED.name not in reason)


def at_least(m: int, value: int, rule: Rule, *premises: Step, hint: Hint = None) -> Step:
    """Return a lower end. The table that takes it fills in the subject."""
    return Step(rule, m, value, True, None, premises, hint, rests_on_a_file(rule, premises))


def at_most(m: int, value: int, rule: Rule, *premises: Step, hint: Hint = None) -> Step:
    """Return an upper end."""
    return Step(rule, m, value, False, None, premises, hint, rests_on_a_file(rule, premises))


def rests_on_a_file(rule: Rule, premises: Iterable[Step]) -> bool:
    return rule is rules.SAVED or any(premise.is_trusted for premise in premises)


def taken_on_trust(m: int, value: int, reason: object) -> Step:
    """Return a file's lower end. Its reason is repeated only if it is one that a rule gives."""
    text = str(reason).removeprefix(f"{rules.SAVED.name}: ").removesuffix(AFTER_SAVED)
    headings = tuple(rule.heading for rule in rules.RULES.values() if rule is not rules.SAVED)
    is_plain = text.startswith(headings) and text.replace(" ", "").replace("-", "").isalnum()
    was = f": {text}" if is_plain and len(text) < _LONGEST_REASON else ""
    return at_least(m, value, rules.SAVED, hint={"was": was})


def in_order(
    conclusions: Iterable[Step],
    premises_of: Callable[[Step], Iterable[Step]] = lambda s: s.premises,
) -> list[Step]:
    """Return these steps and all that they rest on, each once and after its premises."""
    ordered: dict[Step, None] = {}
    waiting = list(conclusions)[::-1]  # a proof can be too deep for recursion
    while waiting:
        if missing := [step for step in premises_of(waiting[-1]) if step not in ordered]:
            waiting += missing[::-1]
        else:
            ordered[waiting.pop()] = None
    return list(ordered)
