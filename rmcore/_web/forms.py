"""From the text of a form's fields to its pair, and to hints about those fields."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from rmcore._arguments import spelled_as
from rmcore._codes.pair import CodePair
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import (
    CUTS,
    Fields,
    family_for,
    has_cuts,
    shared_values,
)
from rmcore._reports.text.naming import rounded
from rmcore._tasks.given import Described, describe

if TYPE_CHECKING:
    from rmcore._input.files import Given
    from rmcore._input.matrix_record import Matrix


# How the page names the arguments that messages mention.
FIELD_NAMES = {
    "assume": "“{}” under Assume",
    "c1": "“Generator matrix of C1”",
    "c2": "“Generator matrix of C2”",
    "checks": "“Parity checks” above the box",
    "dem": "“Detector error model”",
    "distance": "the distance page",
    "field": "q = {}",
    "gauge": "the box “Gauge operators”",
    "gauge class": "the box “Gauge operators”",
    "generators": "“Generator matrix” above the box",
    "h1": "“Parity checks of C1”",
    "h2": "“Parity checks of C2”",
    "hx": "“X checks”",
    "hz": "“Z checks”",
    "label": "Label",
    "lift": "{} under Lift",
    "logicals": "“Logicals”",
    "missing q": "q is empty",
    "modulus": "the Modulus field",
    "observable": "Observable",
    "puncture_c1": "“Puncture C1, shorten C2”",
    "without Stim": "Stim does not run in a browser. Give",
    "save": "the button “Save”",
    "stabilizers": "“All stabilizers”",
}


class _Read(NamedTuple):
    """What a form describes."""

    described: Described
    notes: dict[str, str]
    """How each matrix was read, by its box."""


def described_by(form: Fields) -> Described:
    """Return the pair, quantum code or circuit that a form describes."""
    return _read(form).described


def code_of(form: Fields) -> "Given":
    return described_by(form).code


def pair_of(form: Fields) -> CodePair:
    """Return the pair that a form describes."""
    with spelled_as(FIELD_NAMES):
        return described_by(form).pair


def notes_of(form: Fields) -> dict[str, str]:
    """Return how each matrix in a form was read."""
    described, notes = _read(form)
    return notes | ({"": f"Note: {described.note}."} if described.note else {})


def has_pair(form: Fields) -> bool:
    """Say whether a form's input has a table of weights."""
    try:
        return bool(pair_of(form))
    except ValueError:
        return False


def input_of(form: Fields) -> tuple[tuple[str, str], ...]:
    """Return the fields that say which code is meant, and not what to show of it."""
    family = family_for(form)
    names = [name for field in family.fields for name in field.names] + [*CUTS, "observable"]
    names += ["modulus"] if family.fields[-1].kind == "polynomial" else []
    return ("family", family.name), *((n, form[n]) for n in names if form.get(n, "").strip())


def _read(form: Fields) -> _Read:
    return _remembered(input_of(form))


def read_afresh(texts: tuple[tuple[str, str], ...]) -> _Read:
    """Return what `input_of` a form describes, with nothing yet known of it."""
    fields = dict(texts)
    matrices = [field for field in family_for(fields).fields if field.kind == "matrix"]
    boxes = {name: field.name for field in matrices for name in field.names}
    given = [name for name in boxes if name in fields]
    if matrices and not set(given) & set(matrices[0].names):
        raise ValueError("the first matrix is empty: paste one, or upload a file")
    names = dict(
        zip(given, ["The input"] if len(given) == 1 else ["The first matrix", "The second"] * 3)
    )
    read: dict[str, Matrix] = {}
    with spelled_as(FIELD_NAMES):
        described = describe(fields, {name: (names[name], fields[name]) for name in given}, read)
    notes = {
        boxes[name]: "\n".join(
            [
                f"{len(matrix)} × {len(matrix[0])} over GF({matrix.q}), read as {matrix.format}.",
                *(f"Note: {note}." for note in matrix.notes),
            ]
        )
        for name, matrix in read.items()
    }
    if described.result:
        trust = "Its witnesses are checked, and its lower ends are taken on trust."
        notes[boxes[given[0]]] = f"A saved result. {trust}"
    return _Read(described, notes)


# A searched pair remembers its bounds from one call to the next.
_remembered = lru_cache(maxsize=6)(read_afresh)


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


def with_buttons(html: str) -> str:
    """Let a note offer its choice as a button."""
    button = r'<button type="button" data-assume="\1">Assume “\1”</button>'
    return re.sub(r"“([a-z-]+)” under Assume", button, html) if "Assume" in html else html
