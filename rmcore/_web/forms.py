"""A form's pair, as the page shows it, and hints about the form's fields."""

from typing import TYPE_CHECKING

from rmcore._codes.pair import CodePair
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import (
    Fields,
    family_for,
    has_cuts,
    shared_values,
)
from rmcore._reports.text.naming import rounded
from rmcore._tasks.given import Described
from rmcore._web.inputs import Read, input_of, remembered

if TYPE_CHECKING:
    from rmcore._input.files import Given


def described_by(form: Fields) -> Described:
    """Return the pair, quantum code or circuit that a form describes."""
    return _read(form).described


def code_of(form: Fields) -> "Given":
    return described_by(form).code


def pair_of(form: Fields) -> CodePair:
    """Return the pair that a form describes."""
    return described_by(form).pair


def options_used(form: Fields) -> str:
    """Name the options that decide what a form's matrices mean."""
    if not family_for(form).takes_matrices:
        return ""
    labels = {
        "q": "q = {}",
        "modulus": "the modulus {}",
        "assume": "{} assumed",
        "lift": "the lift {}",
    }
    labels |= {"gauge": "gauge operators", "observable": "observable {} alone"}
    given = {name: form.get(name, "").strip() for name in labels}
    used = [labels[n].format(t) for n, t in given.items() if t and (n, t) != ("gauge", "0")]
    return f"With {' and '.join(used)}." if used else ""


def notes_of(form: Fields) -> dict[str, str]:
    """Return how each matrix in a form was read."""
    described, notes, _ = _read(form)
    return notes | ({"": f"Note: {described.note}."} if described.note else {})


def has_pair(form: Fields) -> bool:
    """Say whether a form's input has a table of weights."""
    try:
        return bool(pair_of(form))
    except ValueError:
        return False


def _read(form: Fields) -> Read:
    if not form.get("shown"):
        return remembered(input_of(form))
    from rmcore._web.shown import as_shown

    return as_shown(input_of(form), form["shown"])


def hints(form: Fields) -> dict[str, str]:
    """Return the valid range of each field, as far as the fields before it allow."""
    found = {}
    try:
        family = family_for(form)
        if family.span:
            zero, whole = family.span(shared_values(family, form))
            step, (first, second) = (1 if zero < whole else -1), family.fields[-2:]
            found[first.name] = _between(zero + step, whole)
            order = parse_integer(first.name, form.get(first.name, ""))
            if 0 < (order - zero) * step <= (whole - zero) * step:
                found[second.name] = _between(zero, order - step)
        found |= _read(form).notes
        if loss := described_by(form).note:
            found["cuts" if has_cuts(form) else family.fields[-2].name] = f"Note: {loss}."
        pair = pair_of(form)
        found |= {"m": _between(1, pair.codimension), "size": _between(0, pair.length)}
    except ValueError:
        pass  # the table reports it
    return found


def _between(*ends: int) -> str:
    return " to ".join(map(rounded, sorted(ends))).replace("-", "−")
