"""A pair of codes from the matrices that a person gave."""

from collections.abc import Mapping, Sequence

from rmcore._codes.linear import LinearCode
from rmcore._codes.pair import CodePair
from rmcore._input.matrices import Matrix, Reading, common_field
from rmcore._input.stabilizers import css_checks

ROLES = {
    **dict.fromkeys(("c1", "c2"), "generator"),
    **dict.fromkeys(("h1", "h2"), "checks"),
    **dict.fromkeys(("hx", "hz"), ""),
    "stabilizers": "stabilizers",
}
_COMBINATIONS = [
    *({first} for first in ("c1", "h1", "stabilizers")),
    *({first, second} for first in ("c1", "h1") for second in ("c2", "h2")),
    {"hx", "hz"},
]


def matrix_pair(
    files: Mapping[str, tuple[str, str | bytes]],
    q: int | None,
    modulus: str | None,
    assume: Sequence[str],
    read: dict[str, Matrix],
) -> CodePair:
    """`files` has each matrix's name in messages and its content. `read` gets them as read."""
    if set(files) not in _COMBINATIONS:
        raise ValueError(
            "give C1 as --c1 or --h1, perhaps with C2 as --c2 or --h2; "
            "or give both --hx and --hz; or --stabilizers alone"
        )
    readings = {key: Reading(*file, assume, ROLES[key]) for key, file in files.items()}
    if q is None:
        q = next(filter(None, (reading.stated_field() for reading in readings.values())), None)
        q = q or common_field([reading.least_field() or 0 for reading in readings.values()])
    for key, reading in readings.items():
        read[key] = reading.matrix(q, modulus)
        q = read[key].q
    assert q is not None
    if "stabilizers" in read:
        return CodePair.from_checks(q, *css_checks(readings["stabilizers"], read["stabilizers"]))
    if "hx" in read:
        return CodePair.from_checks(q, read["hx"], read["hz"])
    codes = {
        key[1]: (LinearCode if key[0] == "c" else LinearCode.from_parity_check)(q, rows)
        for key, rows in read.items()
    }
    if not codes["1"].dimension:
        problem = (
            f"{files['c1'][0]} is all zeros" if "c1" in files else f"{files['h1'][0]} has full rank"
        )
        raise ValueError(f"{problem}: the zero code has no weights")
    return CodePair(codes["1"], codes.get("2") or LinearCode(q, [[0] * codes["1"].length]))
