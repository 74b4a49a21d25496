"""A code, a pair or a circuit as plain data, and back. Only the classes listed here are built."""

from collections.abc import Callable
from functools import partial
from typing import Any

from rmcore import checker
from rmcore._checks import bounded, brief
from rmcore._codes.base import weights_of
from rmcore._codes.code import Code, CutCode, DerivedCode, cut, has_arguments
from rmcore._codes.linear import LinearCode, code_of
from rmcore._codes.pair import CodePair
from rmcore._codes.removal import checked_positions
from rmcore._families import families, family_of
from rmcore._fields.arithmetic import field, has_arithmetic
from rmcore._fields.foreign import checked_rows
from rmcore._fields.primes import field_size
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace
from rmcore._fields.vectors import space_for
from rmcore._frozen import arguments_of
from rmcore._quantum.dem import MAX_ERRORS
from rmcore._quantum.distance import AnyCode
from rmcore._quantum.error_model import ErrorModel, errors_of, model_of, observable_of
from rmcore._quantum.stabilizer import StabilizerCode

Data = dict[str, Any]


def plain_rows(rows: Rows) -> list[list[int]]:
    """A binary row is the positions of its ones, and any other row is all its entries."""
    return list(map(sorted, rows.supports)) if rows.space.field.q == 2 else rows.entries()


def described(code: AnyCode) -> Data:
    """Return what defines a code: a family by its arguments, and any other by its rows."""
    kind = {"type": type(code).__name__}
    if isinstance(code, StabilizerCode | ErrorModel):
        return kind | {"q": code.q, "n": code.n} | _quantum(code)
    if isinstance(code, LinearCode):
        return _matrix(weights_of(code).subject.problem.outer)
    if isinstance(code, DerivedCode):
        return kind | {"parent": described(code.parent), "how": code.how, "q": code.q}
    if isinstance(code, CutCode):
        cuts = {"punctured": list(code.punctured), "shortened": list(code.shortened)}
        return kind | {"parent": described(code.parent)} | cuts
    if isinstance(code, Code) and not has_arguments(code):
        return {"type": "Dual", "of": described(code.dual())}
    if isinstance(code, Code | CodePair) and family_of(code):
        return kind | {"arguments": _listed(arguments_of(code))}
    if type(code) is CodePair:
        return kind | {"c1": described(code.c1), "c2": described(code.c2)}
    raise TypeError(f"only rmcore's own codes, pairs and models can be saved, not {brief(code)}")


def _listed(value: object) -> object:
    return list(map(_listed, value)) if isinstance(value, list | tuple) else value


def _quantum(code: StabilizerCode | ErrorModel) -> Data:
    matrices = [plain_rows(rows) for rows in _matrix_arguments(code)]
    if isinstance(code, ErrorModel):
        only = {} if observable_of(code) is None else {"observable": observable_of(code)}
        if not (errors := errors_of(code)):
            return {"checks": matrices[0], "logicals": matrices[1], **only}
        impossible = [at for at, error in enumerate(errors) if not error.is_possible]
        channels = [[at, list(error.channels)] for at, error in enumerate(errors) if error.channels]
        listed: Data = {"errors": list(map(str, errors)), "impossible": impossible}
        return listed | only | ({"channels": channels} if channels else {})
    names = ("hx", "hz") if len(matrices) == 2 else ("operators",)
    return {"gauge": code.gauge, **dict(zip(names, matrices))}


def _matrix_arguments(code: StabilizerCode | ErrorModel) -> list[Rows]:
    if isinstance(code, ErrorModel) and errors_of(code):
        return []
    return [rows for rows in arguments_of(code) if isinstance(rows, Rows)]


def _matrix(code: Subspace) -> Data:
    rows = {"checks" if code.is_kernel else "generators": plain_rows(code.given)}
    return {"type": "LinearCode", "q": code.space.field.q, "n": code.space.length, **rows}


def _checker_builds(data: Data) -> bool:
    if data["type"] in checker.UNBUILT or data.get("how") == "subfield_subcode":
        return False
    return all(_checker_builds(part) for part in data.values() if isinstance(part, dict))


def matrices_of(code: AnyCode) -> Data | None:
    """Return a family's codes as matrices, if the checker cannot build them."""
    is_plain = isinstance(code, LinearCode | StabilizerCode | ErrorModel)
    return None if is_plain or _checker_builds(described(code)) else as_matrices(code)


def as_matrices(code: AnyCode) -> Data | None:
    """Return a family's codes as matrices, if they are short enough."""
    if isinstance(code, StabilizerCode | ErrorModel) or not has_arithmetic(code.q):
        return None
    codes = [code.c1, code.c2] if isinstance(code, CodePair) else [code]
    subjects = [weights_of(own).subject for own in codes]
    if all(isinstance(c, LinearCode) for c in codes) or not all(s.has_matrices for s in subjects):
        return None
    first, *second = (_matrix(subject.problem.outer) for subject in subjects)
    return {"type": "CodePair", "c1": first, "c2": second[0]} if second else first


def _rows(data: Data, key: str, blocks: int = 1) -> Rows:
    q, length = field_size(data["q"]), blocks * bounded("n", data["n"], 1, MAX_ERRORS)
    if not data[key]:
        return Rows(space_for(q, length), [])
    if q == 2:
        supports = [list(checked_positions(row, length)) for row in data[key]]
        return Rows(space_for(q, length), supports=supports)
    rows = checked_rows(field(q), data[key], key, blocks)
    bounded(f"the length of {key}", rows.space.length, length, length)
    return rows


def rebuilt(data: Data) -> AnyCode:
    """Return the code that `described` gave this for."""
    kind = data["type"]
    if kind == "ErrorModel":
        if "errors" in data:
            channels = dict(data.get("channels", ()))
            model = model_of(data["errors"], set(data["impossible"]), channels)
        else:
            matrices = _any(_rows(data, "checks"), _rows(data, "logicals"))
            model = ErrorModel.from_checks(data["q"], *matrices)
        return model.observable(data["observable"]) if "observable" in data else model
    if kind == "StabilizerCode" and "operators" in data:
        return StabilizerCode(data["q"], _rows(data, "operators", 2), gauge=data["gauge"])
    if kind == "StabilizerCode":
        checks = _any(_rows(data, "hx"), _rows(data, "hz"))
        return StabilizerCode.from_checks(data["q"], *checks, gauge=data["gauge"])
    if kind == "CodePair":
        return CodePair(_code(data["c1"]), _code(data["c2"]))
    if kind == "LinearCode":
        is_kernel = "generators" not in data
        code = code_of(Subspace.spanned_by(_rows(data, "checks" if is_kernel else "generators")))
        return code.dual() if is_kernel else code
    if kind == "Dual":
        return _code(data["of"]).dual()
    if kind == "DerivedCode":
        parent = _code(data["parent"])
        subcode = partial(parent.subfield_subcode, data["q"])
        made: dict[str, Callable[[], Code]] = {"dual": parent.dual, "extend": parent.extend}
        return (made | {"subfield_subcode": subcode})[data["how"]]()
    if kind == "CutCode":
        parent, cuts = _code(data["parent"]), (data["punctured"], data["shortened"])
        checked_positions([*cuts[0], *cuts[1]], parent.length)
        return cut(parent, *(checked_positions(own, parent.length) for own in cuts))
    for family in families():
        if (make := family.code or family.pair) and make.__name__ == kind:
            return (family.make or make)(*data["arguments"])
    raise ValueError(f"the input's type {brief(kind)} is unknown")


def _any(*matrices: Rows) -> tuple[Any, ...]:
    """The public calls take checked rows too, which their annotations do not say."""
    return matrices


def _code(data: Data) -> Code:
    if not isinstance(code := rebuilt(data), Code):
        raise ValueError(f"a {data['type']} stands where a code should")
    return code
