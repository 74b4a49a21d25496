"""Steps as JSON, and back. The site's page on the format of results describes each key."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from rmcore._proofs.rules import RULES
from rmcore._proofs.step import Step, rests_on_a_file

Data = dict[str, Any]


def to_plain(steps: Sequence[Step], name_of: Callable[[Any], str], is_brief: bool = False) -> Data:
    """Return steps that are `in_order` as data. A hint that many share is written once.

    A step whose premises are not all among them is written without any. `is_brief` writes
    supports as hexadecimal bits, and says which steps rest on a file.
    """
    number = {step: at for at, step in enumerate(steps)}
    hints: dict[str, int] = {}
    texts: dict[object, str] = {}
    listed = []
    for step in steps:
        end = "lower" if step.is_lower else "upper"
        entry: Data = {"rule": step.rule.name, "of": name_of(step.subject), "m": step.m}
        entry[end] = step.value
        if all(premise in number for premise in step.premises):
            entry["from"] = [number[premise] for premise in step.premises]
        if step.hint:
            key = step.hint if callable(step.hint) else id(step.hint)
            if key not in texts:
                texts[key] = json.dumps(_plain_hint(step.hints, is_brief))
            entry["hint"] = hints.setdefault(texts[key], len(hints))
        listed.append(entry | ({"trusted": True} if is_brief and step.is_trusted else {}))
    return {"steps": listed, "hints": list(map(json.loads, hints))}


def _plain_hint(hint: Mapping[str, Any], is_brief: bool) -> Data:
    if isinstance(bits := hint.get("support"), int):
        if is_brief:
            return {"support": hex(bits)}
        return {"support": [at for at, digit in enumerate(bin(bits)[:1:-1]) if digit == "1"]}
    return dict(hint)


def from_plain(proof: Data, subject_named: Callable[[str], object]) -> list[Step]:
    """Return the steps that `to_plain` gave this for. Nothing is verified."""
    steps: list[Step] = []
    for entry in proof["steps"]:
        rule, is_lower = RULES[entry["rule"]], "lower" in entry
        premises = tuple(steps[at] for at in entry.get("from", ()))
        hint = proof["hints"][entry["hint"]] if "hint" in entry else None
        if hint and isinstance(hint.get("support"), str):
            hint = {"support": int(hint["support"], 16)}
        value, subject = entry["lower" if is_lower else "upper"], subject_named(entry["of"])
        is_trusted = "trusted" in entry or rests_on_a_file(rule, premises)
        steps.append(Step(rule, entry["m"], value, is_lower, subject, premises, hint, is_trusted))
    return steps
