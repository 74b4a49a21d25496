"""From a saved result back to a code that knows what the file claims."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

from rmcore import __version__, checker
from rmcore._arguments import named
from rmcore._checks import bounded, brief
from rmcore._fields.rows import bits_of
from rmcore._monitor import now, set_up_until
from rmcore._quantum.distance import AnyCode
from rmcore._quantum.results import Word
from rmcore._results import parts
from rmcore._results.inputs import Data, described, matrices_of, rebuilt
from rmcore._results.progress import go_on_from, saved_reason
from rmcore._results.record import FORMAT, KIND
from rmcore._search.remote import source_digest
from rmcore._text import decoded

_CLAIM_KEYS = f"kind format version q modulus n k {checker.DISTANCE} x z weights".split()
_CLAIM_KEYS += ["work", "input", "hints"]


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
    if data.get("format") != FORMAT:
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


def restored(name: str, data: Data) -> tuple[AnyCode, bool]:
    """Return the file's input, which knows the file's claims, and whether it took any on trust."""
    with reading(name):
        code = rebuilt(data["input"])
    return code, take_claims(name, code, data)


def take_claims(name: str, code: AnyCode, data: Data) -> bool:
    """Check the witnesses on the code itself, and enter them with the lower ends.

    Return whether a lower end was taken on trust.
    """
    with reading(name):
        are_checked, trusted = _check_witnesses(code, data), []
        for weights in parts.searched(code).values():
            weights.session.tighten(1, 1, 0)  # what is known at once keeps its own reason
        parts.trust_a_file(code)
        for side_name, side in parts.sides(code).items() if "lower" in data else ():
            claim = data if side_name == "d" else data[side_name]
            if are_checked and (found := claim["witness"]):
                values = [tuple(a) if isinstance(a, list) else a for a in found["values"]]
                side.adopt(Word(found["positions"], values, found.get("pauli")))
            lower = bounded("lower", claim["lower"], 1, None)
            trusted.append(lower > side.ends()[0].weight)
            side.trust(lower, saved_reason(claim["lower_reason"]))
        for of, rows in data.get("weights", {}).items():
            weights = parts.hierarchies(code)[of]
            for row in rows:
                m = bounded("m", row["m"], 1, weights.count)
                if are_checked and "support" in row and weights.has_table:
                    weights.subject.table.offer(m, bits_of(row["support"]))
                lower = bounded("lower", row["lower"], 1, None)
                trusted.append(weights.trust(m, lower, saved_reason(row["lower_reason"])))
        dict(data["hints"])
    return any(trusted)


def _check_witnesses(code: AnyCode, data: Data) -> bool:
    """Raise if a witness is false. Return False if the code is too long to check them on."""
    if data["q"] != code.q:
        raise ValueError("q is not its input's")
    # A person's own keys, such as a remark, are no reason to refuse a search.
    claims = {key: value for key, value in data.items() if key in _CLAIM_KEYS}
    if matrices := matrices_of(code):
        claims["matrices"] = matrices
    for status, claim, why in checker.Claims(claims, inf, prove=False).verdicts():
        if status == checker.REFUTED:
            raise ValueError(f"it claims {claim}, but {why}")
        if claim == "all further claims":
            return False
    return True


def verdicts_on(name: str, data: Data, seconds: float) -> list[checker.Verdict]:
    """Return the checker's verdicts. Whether a family has the file's matrices is judged here."""
    deadline = now() + seconds
    with reading(name), set_up_until(deadline + checker.SECONDS_TO_READ):
        is_same = None
        if "matrices" in data:
            code = rebuilt(data["input"])
            if json.dumps(described(code), sort_keys=True) != json.dumps(
                data["input"], sort_keys=True
            ):
                raise ValueError("its input is not written as rmcore writes it")
            matrices = matrices_of(code)
            is_same = matrices is not None and rebuilt(matrices) == rebuilt(data["matrices"])
        verdicts = checker.check(data, max(0.0, deadline - now()), is_same)
    if not checker.report(verdicts)[1]:  # what is confirmed must also open
        with set_up_until(now() + seconds + checker.SECONDS_TO_READ):
            take_progress(name, restored(name, data)[0], data)
    return verdicts


def take_progress(name: str, code: AnyCode, data: Data) -> tuple[str, bool]:
    """Take over the search's state. Return a note if it is dropped, and if it raised an end."""
    if not data.get("progress"):
        return "", False
    with reading(name):
        if (data["version"], data["progress"]["source"]) != (__version__, source_digest()):
            dropped = "its claims are kept, and its unfinished stages start again"
            return f"{name} is from another version: {dropped}", False
        return "", go_on_from(code, data["progress"])
