"""From a saved result back to a code that knows what the file claims."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

from rmcore import __version__, checker
from rmcore._arguments import named
from rmcore._checks import bounded, brief
from rmcore._codes.base import weights_of
from rmcore._fields.rows import bits_of
from rmcore._monitor import now, set_up_until
from rmcore._proofs.rules import CONSTRUCTION, RULES
from rmcore._proofs.step import taken_on_trust
from rmcore._quantum.distance import AnyCode
from rmcore._quantum.results import Word
from rmcore._results import parts
from rmcore._results.inputs import Data, as_matrices, described, matrices_of, rebuilt
from rmcore._results.progress import go_on_from
from rmcore._results.record import FORMAT, KIND
from rmcore._search.remote import source_digest
from rmcore._text import decoded

_CLAIM_KEYS = f"kind version q modulus n k {checker.DISTANCE} x z weights work input hints".split()


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turn whatever a damaged file causes inside a block into one clear error."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{name} is damaged: {error}") from None
    except (LookupError, TypeError, AttributeError, RecursionError, OverflowError) as error:
        problem = (
            f"{error} is missing" if isinstance(error, KeyError) else "a value has the wrong form"
        )
        raise ValueError(f"{name} is damaged: {problem}") from None


def parsed(name: str, content: str | bytes) -> Data:
    """Return a result's data, if it is one that this version can read."""
    with reading(name):
        data = checker.parsed(
            (content if isinstance(content, str) else decoded(content)).lstrip("\ufeff")
        )
    if not isinstance(data, dict) or data.get("kind") != KIND:
        raise ValueError(f"{name} {_what_else(data)}")
    if data.get("format") not in range(1, FORMAT + 1):
        raise ValueError(f"{name} has format {brief(data.get('format'))}, and needs a newer rmcore")
    return data


def _what_else(data: object) -> str:
    """Say what some JSON is that is no result."""
    keys = data.keys() if isinstance(data, dict) else set()
    if keys >= {"input", "work"}:
        return f"is a saved result whose kind is damaged: it should be {json.dumps(KIND)}"
    if "lower_reason" in keys or keys >= {"rows", "n"}:
        return (
            "is an answer that rmcore printed as JSON, which does not hold the code; "
            f"a result that can be opened and checked comes from {named('save')}"
        )
    return "is no result that rmcore saved"


class OpenedResult:
    """A saved result, and a code that knows all that it claims.

    That is the file's own input, unless an equal `code` is given.
    """

    def __init__(self, name: str, data: Data, code: AnyCode | None = None) -> None:
        self.name, self.data = name, data
        self.is_trusted = False
        """Whether something that the code did not know was taken on trust."""
        self.dropped = ""
        """A note, if a part of the file could not be used."""
        with reading(name):
            self.code = rebuilt(data["input"]) if code is None else code
            are_checked = self._check_witnesses()
            self._settle()  # what is known at once keeps its own reason
            self._take_searches()
            self._take_distance(are_checked)
            self._take_rows(are_checked)
            self._take_hints()
            self._take_progress()

    @property
    def trust_note(self) -> str:
        return f"lower ends from {self.name} are taken on trust; `rmcore check` proves what it can"

    def _settle(self) -> None:
        for weights in parts.searched(self.code).values():
            weights.session.tighten(1, weights.count if weights.subject.is_searchable else 1, 0)

    def _check_witnesses(self) -> bool:
        """Raise if a witness is false. Return False if the code is too long to check them on."""
        if self.data["q"] != self.code.q:
            raise ValueError("q is not its input's")
        # A person's own keys, such as a remark, are no reason to refuse a search.
        claims = {key: value for key, value in self.data.items() if key in _CLAIM_KEYS}
        if matrices := matrices_of(self.code):
            claims["matrices"] = matrices
        for status, claim, why in checker.Claims(claims | {"format": 1}, inf, False).verdicts():
            if status == checker.REFUTED:
                raise ValueError(f"it claims {claim}, but {why}")
            if claim == "all further claims":
                return False
        return True

    def _take_searches(self) -> None:
        """Trust only what searches have proved, where the other steps follow again from that."""
        related = parts.related(self.code)
        for step in self.data.get("proof", {}).get("steps", ()):
            rule = RULES[step["rule"]]
            is_given = rule.is_search or rule is CONSTRUCTION or "from" not in step
            if "lower" in step and step["of"] in related and is_given:
                weights = weights_of(related[step["of"]])
                m, lower = bounded("m", step["m"], 1, weights.count), step["lower"]
                if (
                    weights.has_table
                    and bounded("lower", lower, 1, None) > weights.steps(m)[0].value
                ):
                    trusted = taken_on_trust(m, lower, rule.phrase)
                    if rule is CONSTRUCTION:  # its recipe must outlive the next save
                        hint = self.data["proof"]["hints"][step["hint"]]
                        trusted = trusted._replace(rule=rule, hint=hint)
                    weights.subject.table.enter(trusted)
                    self.is_trusted = True
        if self.is_trusted:
            self._settle()

    def _take_distance(self, with_witnesses: bool) -> None:
        for name, side in parts.sides(self.code).items() if "lower" in self.data else ():
            claim = self.data if name == "d" else self.data[name]
            if with_witnesses and (found := claim["witness"]):
                values = [tuple(a) if isinstance(a, list) else a for a in found["values"]]
                side.adopt(Word(found["positions"], values, found.get("pauli")))
            lower = bounded("lower", claim["lower"], 1, None)
            self.is_trusted |= lower > side.ends()[0].value
            side.trust(taken_on_trust(1, lower, claim["lower_reason"]))

    def _take_rows(self, with_witnesses: bool) -> None:
        for of, rows in self.data.get("weights", {}).items():
            weights = parts.hierarchies(self.code)[of]
            for row in rows:
                m = bounded("m", row["m"], 1, weights.count)
                if with_witnesses and "support" in row and weights.has_table:
                    weights.subject.table.offer(m, bits_of(row["support"]))
                lower = bounded("lower", row["lower"], 1, None)
                self.is_trusted |= weights.trust(taken_on_trust(m, lower, row["lower_reason"]))

    def _take_hints(self) -> None:
        related = parts.related(self.code)
        sides = parts.sides(self.code) if "lower" in self.data else {}
        for name, hints in self.data["hints"].items():
            if name in sides:
                sides[name].formulations[-1].weights.subject.saved_hints = dict(hints)
            elif name in related:
                weights_of(related[name]).subject.saved_hints = dict(hints)

    def _take_progress(self) -> None:
        if not (progress := self.data.get("progress")):
            return
        if (self.data["version"], progress["source"]) == (__version__, source_digest()):
            self.is_trusted |= go_on_from(self.code, progress)
        else:
            self.dropped = (
                f"{self.name} is from another version: its claims are kept, and its unfinished "
                "stages start again"
            )


def verdicts_on(name: str, data: Data, seconds: float) -> list[checker.Verdict]:
    """Return the checker's verdicts. Whether a family has the file's matrices is judged here."""
    deadline = now() + seconds
    with reading(name), set_up_until(deadline + checker.SECONDS_TO_READ):
        is_same = None
        if "matrices" in data:
            code = rebuilt(data["input"])
            if _as_text(described(code)) != _as_text(data["input"]):
                raise ValueError("its input is not written as rmcore writes it")
            matrices = as_matrices(code)
            is_same = matrices is not None and rebuilt(matrices) == rebuilt(data["matrices"])
        verdicts = checker.check(data, max(0.0, deadline - now()), is_same)
    if not checker.report(verdicts)[1]:  # what is confirmed must also open
        with set_up_until(now() + seconds + checker.SECONDS_TO_READ):
            OpenedResult(name, data)
    return verdicts


def _as_text(data: Data) -> str:
    return json.dumps(data, sort_keys=True)
