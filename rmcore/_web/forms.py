"""From the text of a form's fields to its pair, and to hints about those fields."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from rmcore._arguments import spelled_as
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._families.declaration import Family
from rmcore._fields.spelling import USUAL, Spelling
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import (
    CUTS,
    Fields,
    family_for,
    has_cuts,
    parse_pair,
    shared_values,
    spelling_for,
)
from rmcore._reports.text.naming import rounded
from rmcore._text import is_about_a_result

if TYPE_CHECKING:
    from rmcore._input.files import Given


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
    "puncture_c1": "“Puncture C1, shorten C2”",
    "without Stim": "Stim does not run in a browser. Give",
    "save": "the button “Save”",
    "stabilizers": "“All stabilizers”",
}


class _Read(NamedTuple):
    """What a form describes."""

    code: "Given"
    notes: dict[str, str]
    """How each matrix was read."""
    loss: str
    """What puncturing and shortening did to the codimension."""
    was_read: str = ""
    spelling: Spelling = USUAL


def pair_of(form: Fields) -> CodePair:
    """Return the pair that a form describes."""
    code = code_of(form)
    if isinstance(code, CodePair):
        return code
    from rmcore._input.files import as_pair

    with spelled_as(FIELD_NAMES):
        return as_pair(code)


def code_of(form: Fields) -> "Given":
    """Return the pair, quantum code or circuit that a form describes."""
    return _read(form).code


def was_read(form: Fields) -> str:
    """Return a sentence on the size of the matrices in a form, if it has any."""
    return _read(form).was_read


def spelling_of_form(form: Fields) -> Spelling:
    """Return how a form's input writes field elements."""
    return _read(form).spelling


def notes_of(form: Fields) -> dict[str, str]:
    """Return how each matrix in a form was read."""
    read = _read(form)
    return read.notes | ({"": f"Note: {read.loss}."} if read.loss else {})


def has_pair(form: Fields) -> bool:
    """Say whether a form's input has a table of weights."""
    try:
        return bool(pair_of(form))
    except ValueError:
        return False


def _read(form: Fields) -> _Read:
    family = family_for(form)
    names = [name for field in family.fields for name in field.names] + [*CUTS, "observable"]
    names += ["modulus"] if family.fields[-1].kind == "polynomial" else []
    return _remembered(family.name, *((name, form[name]) for name in names if name in form))


@lru_cache(maxsize=6)  # a searched pair remembers its bounds from one call to the next
def _remembered(name: str, *texts: tuple[str, str]) -> _Read:
    family, fields = family_for({"family": name}), dict(texts)
    with spelled_as(FIELD_NAMES):
        if not family.takes_matrices:
            pair, loss = parse_pair(family, fields)
            return _Read(pair, {}, loss, "", spelling_for(fields, pair.q))
        return _matrices(family, {name: text for name, text in texts if text.strip()})


def _matrices(family: Family, fields: Fields) -> _Read:
    from rmcore._input.files import Choices, after_cuts, flag_of, read_code, what_was_read
    from rmcore._input.matrix_record import Matrix, spelling_in
    from rmcore._quantum.dem import is_model
    from rmcore._quantum.error_model import ErrorModel

    boxes = {
        n: field.name for field in family.fields if field.kind == "matrix" for n in field.names
    }
    files = {name: (name.capitalize(), fields[name]) for name in boxes if name in fields}
    if not files.keys() & next(f for f in family.fields if f.kind == "matrix").names:
        raise ValueError("the first matrix is empty: paste one, or upload a file")
    q, lift = (parse_integer(key, fields[key]) if key in fields else None for key in ("q", "lift"))
    read: dict[str, Matrix] = {}
    assume = fields.get("assume", "").replace(",", " ").split()
    gauge = fields.get("gauge", "0") != "0"
    choices = Choices(q, fields.get("modulus"), assume, lift, gauge, True)
    first = next(iter(files))
    if is_about_a_result(fields[first]):
        return _from_a_result(fields[first], boxes[first], fields)
    # A model or a list of operators can be nothing else, whichever box it was put in.
    if first in ("c1", "h1", "hx", "stabilizers") and is_model(fields[first]):
        files = {"dem": ("Dem", fields[first])}
    elif list(files) == ["hx"]:
        with suppress(ValueError):
            if flag_of(files["hx"], choices)[0] == "stabilizers":
                files = {"stabilizers": ("Stabilizers", fields["hx"])}
    code = read_code(files, choices, read)
    notes = {
        boxes[name]: "\n".join(
            [
                f"{len(matrix)} × {len(matrix[0])} over GF({matrix.q}), read as {matrix.format}.",
                *(f"Note: {note}." for note in matrix.notes),
            ]
        )
        for name, matrix in read.items()
    }
    size = f"Read {what_was_read(code, read)}."
    if "observable" in fields:
        if not isinstance(code, ErrorModel):
            raise ValueError("Observable is for a circuit, or for checks with logicals")
        code = code.observable(parse_integer("observable", fields["observable"]))
    cut_code, loss = after_cuts(code, fields)
    return _Read(cut_code, notes, loss, size, spelling_in(read.values()))


def _from_a_result(text: str, box: str, fields: Fields) -> _Read:
    from rmcore._families.over_zero import over_zero
    from rmcore._input.files import after_cuts
    from rmcore._results.restoring import parsed, restored

    saved = restored("The file", parsed("The file", text))[0]
    code, loss = after_cuts(
        over_zero("The file", saved) if isinstance(saved, Code) else saved, fields
    )
    note = "A saved result. Its witnesses are checked, and its lower ends are taken on trust."
    return _Read(code, {box: note}, loss)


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
        if loss := _read(form).loss:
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
