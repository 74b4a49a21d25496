"""A code, a pair or a circuit from the files that a person gave."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from typing import NamedTuple

from rmcore._arguments import named
from rmcore._checks import counted
from rmcore._codes.code import Code
from rmcore._codes.linear import LinearCode
from rmcore._codes.pair import CodePair
from rmcore._fields.moduli import spelled
from rmcore._input.elements import common_field
from rmcore._input.matrices import decode
from rmcore._input.matrix_record import Matrix, transpose
from rmcore._input.pairs import has_cuts, with_cuts
from rmcore._input.reading import Reading
from rmcore._input.stabilizers import stabilizer_code
from rmcore._quantum.dem import is_model
from rmcore._quantum.error_model import ErrorModel
from rmcore._quantum.stabilizer import StabilizerCode, css_pair

ROLES = {
    **dict.fromkeys(("c1", "c2"), "generator"),
    **dict.fromkeys(("h1", "h2"), "checks"),
    **dict.fromkeys(("hx", "hz", "logicals"), "quantum checks"),
    "stabilizers": "stabilizers",
}
_ROW_NAMES = {
    **dict.fromkeys(("c1", "c2"), "generator"),
    **dict.fromkeys(("h1", "h2"), "parity check"),
    "hx": "X check",
    "hz": "Z check",
    "logicals": "logical",
    "stabilizers": "operator",
}
_COMBINATIONS = [
    *({first} for first in ("c1", "h1", "stabilizers", "dem")),
    *({first, second} for first in ("c1", "h1") for second in ("c2", "h2")),
    {"hx", "hz"},
    {"h1", "logicals"},
]
File = tuple[str, str | bytes]
"""A name for messages, and the content."""
Given = CodePair | StabilizerCode | ErrorModel
Uncut = Given | tuple[Code, Code]
"""Two equal codes are no pair, but become one if C1 is punctured where C2 is shortened."""


class Choices(NamedTuple):
    """How to read the files."""

    q: int | None = None
    modulus: str | None = None
    assume: Sequence[str] = ()
    lift: int | None = None
    gauge: bool = False
    binary: bool = False
    """Whether zeros and ones are binary in any matrix, as they always are in quantum checks."""


def read_code(files: Mapping[str, File], choices: Choices, read: dict[str, Matrix]) -> Uncut:
    """`files` has them by their flags. `read` gets the matrices as read, with their notes."""
    _check_combination(set(files), choices)
    if "dem" in files:
        return _error_model(*files["dem"])
    readings = {
        key: Reading(*file, choices.assume, ROLES[key], choices.lift, choices.q, choices.gauge)
        for key, file in files.items()
    }
    if (q := choices.q) is None:
        q = next(filter(None, (reading.stated_field() for reading in readings.values())), None)
        q = q or common_field([reading.least_field() or 0 for reading in readings.values()])
    may_be_binary = choices.binary or not files.keys() & {"c1", "h1"} or "logicals" in files
    if is_binary := q is None and may_be_binary and all(r.is_zero_one() for r in readings.values()):
        q = 2
    moduli = {key: reading.stated_modulus(q) if q else None for key, reading in readings.items()}
    stated = sorted({spelled(modulus) for modulus in moduli.values() if modulus})
    if len(stated) > 1:
        raise ValueError(
            f"one file is modulo {stated[0]} and the other modulo {stated[1]}, and they do not say "
            "which element of one field is which of the other; write both in one field"
        )
    for key, reading in readings.items():
        read[key] = reading.matrix(q, choices.modulus or next(iter(stated), None))
        q = read[key].q
        if stated and not (moduli[key] or choices.modulus):
            read[key].notes.append(f"read modulo {stated[0]}, which the other file states")
    if is_binary:
        next(iter(read.values())).notes.append(
            f"zeros and ones were read as binary ({named('field', 2)} confirms)"
        )
    code = _in_some_orientation(readings, read, choices)
    if isinstance(code, StabilizerCode):
        _note_other_parameters(code, readings, read)
    return code


def what_was_read(code: Uncut, read: Mapping[str, Matrix]) -> str:
    """Return the size of the input in words, as in "4 operators on 5 qubits"."""
    if not read:
        assert isinstance(code, ErrorModel)
        return f"a model of {counted(code.n, 'error')}"
    rows = " and ".join(
        counted(len(matrix), _ROW_NAMES[key])
        + (f" of C{key[1]}" if read.keys() & {"c2", "h2"} else "")
        for key, matrix in read.items()
    )
    if isinstance(code, StabilizerCode):
        return f"{rows} on {counted(code.n, 'qubit' if code.q == 2 else 'qudit')}"
    first = next(iter(read.values()))
    return f"{rows}, of length {len(first[0])} over GF({first.q})"


def as_pair(given: Given) -> CodePair:
    """Return the pair behind what was read, or raise if it has only a distance."""
    if isinstance(given, ErrorModel):
        raise ValueError(f"an error model has a distance and no table; use {named('distance')}")
    return css_pair(given) if isinstance(given, StabilizerCode) else given


def flag_of(file: File, choices: Choices) -> tuple[str, str]:
    """Return the flag that a file's content calls for, and a note if that is a guess."""
    name, content = file
    text = content if isinstance(content, str) else decode(name, content)
    if is_model(text):
        return "dem", ""
    sheet = Reading(
        *file, choices.assume, "stabilizers", choices.lift, choices.q, choices.gauge
    ).sheet
    height, width = sheet.shape
    claims = {claim.numbers for claim in (*sheet.stated.quantum_codes, *sheet.stated.codes)}
    if sheet.stated.role == "stabilizers" or (width // 2, width // 2 - height) in claims:
        return "stabilizers", ""
    if sheet.stated.role:
        key, what = (
            ("h1", "parity checks") if sheet.stated.role == "checks" else ("c1", "generators")
        )
        return key, f"read as the {what} of a classical code ({named(key)} confirms)"
    if sheet.usually_holds_checks:
        return "h1", f"read as the parity checks of a classical code ({named('h1')} confirms)"
    # A systematic generator matrix is often printed with a bar too.
    diagonal = [row[index].text for index, row in enumerate(sheet.rows[:width])]
    if sheet.bars == {width / 2} and (2 * height != width or set(diagonal) != {"1"}):
        return "stabilizers", f"read as rows of X and Z parts ({named('stabilizers')} confirms)"
    raise ValueError(
        f"{name} does not say what it is. Give it as {named('c1')} (a generator matrix), "
        f"{named('h1')} (parity "
        f"checks), {named('hx')} with {named('hz')} (quantum checks), {named('h1')} with "
        f"{named('logicals')}, or {named('stabilizers')}"
    )


def _check_combination(keys: set[str], choices: Choices) -> None:
    if keys not in _COMBINATIONS:
        raise ValueError(
            f"give C1 as {named('c1')} or {named('h1')}, perhaps with C2 as {named('c2')} or "
            f"{named('h2')}; or both {named('hx')} and {named('hz')}; "
            f"or {named('stabilizers')} alone; or for a distance {named('h1')} with "
            f"{named('logicals')}, or {named('dem')} alone"
        )
    if choices.gauge and not keys & {"stabilizers", "hx"}:
        raise ValueError("gauge operators come as stabilizers do, or as X checks and Z checks")
    if "dem" in keys and (choices.q not in (None, 2) or choices.lift):
        raise ValueError("an error model is binary, and has no exponents to lift")


def _error_model(name: str, content: str | bytes) -> ErrorModel:
    text = content if isinstance(content, str) else decode(name, content)
    try:
        return ErrorModel(text + "\n")  # with a second line, it cannot pass for a path
    except ValueError as error:
        raise ValueError(f"{name}, {error}") from None


def _in_some_orientation(
    readings: Mapping[str, Reading], read: dict[str, Matrix], choices: Choices
) -> Uncut:
    """Programs disagree on the order of an alist, so try the other where the usual one fails."""
    try:
        return _code(readings, read, choices.gauge)
    except ValueError as error:
        is_stated = "transposed" in choices.assume
        alists = [key for key in read if readings[key].sheet.may_be_transposed and not is_stated]
        for keys in dict.fromkeys([tuple(alists), *zip(alists)] if alists else []):
            trial = read | {key: deepcopy(read[key]) for key in keys}
            for key in keys:
                transpose(trial[key], f"in the usual reading {str(error).partition(';')[0]}")
            with suppress(ValueError):
                code = _code(readings, trial, choices.gauge)
                read |= trial
                return code
        raise


def _code(readings: Mapping[str, Reading], read: Mapping[str, Matrix], gauge: bool) -> Uncut:
    q = next(iter(read.values())).q
    if "stabilizers" in read:
        return stabilizer_code(readings["stabilizers"], read["stabilizers"], gauge)
    if "hx" in read:
        return StabilizerCode.from_checks(q, read["hx"], read["hz"], gauge=gauge)
    if "logicals" in read:
        return ErrorModel.from_checks(q, read["h1"], read["logicals"])
    codes = {
        key[1]: (LinearCode if key[0] == "c" else LinearCode.from_parity_check)(q, rows)
        for key, rows in read.items()
    }
    if not codes["1"].dimension:
        key, problem = ("c1", "is all zeros") if "c1" in read else ("h1", "has full rank")
        raise ValueError(f"{readings[key].name} {problem}: the zero code has no weights")
    if "2" in codes and codes["1"].dimension == codes["2"].dimension and codes["1"] == codes["2"]:
        return codes["1"], codes["2"]
    return CodePair(codes["1"], codes.get("2") or LinearCode(q, [[0] * codes["1"].length]))


def _note_other_parameters(
    code: StabilizerCode, readings: Mapping[str, Reading], read: Mapping[str, Matrix]
) -> None:
    for key, reading in readings.items():
        for n, k in {claim.numbers for claim in reading.sheet.stated.quantum_codes}:
            if (n, k) != (code.n, code.k):
                read[key].notes.append(
                    f"it speaks of a [[{n}, {k}]] code, but these are [[{code.n}, {code.k}]]"
                )


def after_cuts(given: Uncut, fields: Mapping[str, str]) -> tuple[Given, str]:
    """Puncture and shorten what files gave. Also return a note if it has lost codimension."""
    if isinstance(given, tuple):
        return with_cuts(given, fields)
    if not has_cuts(fields):
        return given, ""
    try:
        pair = as_pair(given)
    except ValueError:
        raise ValueError(
            "only classical codes, pairs and CSS codes can be punctured or shortened"
        ) from None
    return with_cuts(pair, fields)
