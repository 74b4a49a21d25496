"""The one path from what a person typed or uploaded to a code, for the commands and the pages."""

from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from rmcore._arguments import named
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._fields.spelling import USUAL, Spelling
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import Fields, family_for, has_cuts, parse_pair, spelling_for
from rmcore._text import is_about_a_result

if TYPE_CHECKING:
    from rmcore._input.files import Choices, File, Given
    from rmcore._input.matrix_record import Matrix
    from rmcore._results.restoring import OpenedResult

READING_OPTIONS = ("q", "modulus", "assume", "lift", "gauge")


class Described(NamedTuple):
    """A pair, a quantum code or a circuit, and what there is to say of how it was given."""

    code: "Given"
    note: str = ""
    """Such as what puncturing did to the codimension."""
    was_read: str = ""
    """The size of the matrices, as a sentence."""
    spelling: Spelling = USUAL
    result: "OpenedResult | None" = None
    """The saved result that it came from."""
    is_changed: bool = False
    """Whether options have made it another input than that result's."""

    @property
    def pair(self) -> CodePair:
        """The pair behind it. What has only a distance raises `ValueError`."""
        if isinstance(self.code, CodePair):
            return self.code
        from rmcore._input.files import as_pair

        return as_pair(self.code)


def choices_from(fields: Fields, is_binary: bool = True) -> "Choices":
    """Return how some fields ask for matrices to be read."""
    from rmcore._input.files import Choices

    given = {name: text for name in READING_OPTIONS if (text := fields.get(name, "").strip())}
    q, lift = (
        parse_integer(name, given[name]) if name in given else None for name in ("q", "lift")
    )
    assume, gauge = (
        given.get("assume", "").replace(",", " ").split(),
        given.get("gauge", "0") != "0",
    )
    return Choices(q, given.get("modulus"), assume, lift, gauge, is_binary)


def describe(
    fields: Fields,
    files: "Mapping[str, File]",
    read: "dict[str, Matrix]",
    is_binary: bool = True,
) -> Described:
    """Return what the fields of a family give, or else some files, which come by their flags.

    A file under the empty flag must say what it is. `read` gets each matrix with its notes, also if
    there is an error later. `is_binary` takes zeros and ones for binary unless q says otherwise.
    """
    if not files:
        pair, note = parse_pair(family_for(fields), fields)
        _observable_of(pair, fields)
        return Described(pair, note, spelling=spelling_for(fields, pair.q))
    from rmcore._input.files import after_cuts, read_code, what_was_read
    from rmcore._input.matrix_record import spelling_in

    choices, (flag, file), *others = choices_from(fields, is_binary), *files.items()
    if not others and is_about_a_result(file[1]):
        return _from_a_result(file, fields, choices)
    own_flag, guess = (flag, "") if others else _flag_for(flag, file, choices)
    matrices: dict[str, Matrix] = {}
    try:
        uncut = read_code(files if others else {own_flag: file}, choices, matrices)
    finally:
        read |= {key if others else flag: matrix for key, matrix in matrices.items()}
        if guess and flag in read:
            read[flag].notes.insert(0, guess)
    code, note = after_cuts(uncut, fields)
    size = f"Read {what_was_read(uncut, matrices)}."
    # A file's way of writing elements says nothing of a subfield's.
    spelling = spelling_in(matrix for matrix in matrices.values() if matrix.q == code.q)
    return Described(_observable_of(code, fields), note, size, spelling)


def _flag_for(flag: str, file: "File", choices: "Choices") -> tuple[str, str]:
    """A model or a list of operators can be nothing else, under whichever flag it comes alone."""
    from rmcore._input.files import flag_of
    from rmcore._quantum.dem import is_model

    if not flag:
        return flag_of(file, choices)
    if isinstance(file[1], str) and is_model(file[1]):
        return "dem", ""
    with suppress(ValueError):
        if flag == "hx" and flag_of(file, choices)[0] == "stabilizers":
            return "stabilizers", ""
    return flag, ""


def _observable_of(code: "Given", fields: Fields) -> "Given":
    if not (text := fields.get("observable", "").strip()):
        return code
    if not hasattr(code, "observable"):
        raise ValueError(f"{named('observable')} is for a circuit, or for checks with logicals")
    one = code.observable(parse_integer("observable", text))
    return code if one == code else one


def _from_a_result(file: "File", fields: Fields, choices: "Choices") -> Described:
    from rmcore._families.over_zero import over_zero
    from rmcore._input.files import after_cuts
    from rmcore._results.restoring import OpenedResult, parsed

    name, content = file
    if choices.gauge or choices.lift or choices.modulus or choices.assume:
        raise ValueError(f"{name} is a saved result, so leave out the options on how to read it")
    result = OpenedResult(name, parsed(name, content))
    if choices.q not in (None, result.code.q):
        raise ValueError(f"{name} is a result for q = {result.code.q}")
    whole = over_zero(name, result.code) if isinstance(result.code, Code) else result.code
    code, loss = after_cuts(whole, fields)
    code = _observable_of(code, fields)
    note = "; ".join(filter(None, [result.dropped, loss]))
    return Described(code, note, result=result, is_changed=has_cuts(fields) or code is not whole)
