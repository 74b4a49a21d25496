"""A distance and its witness, for people and for programs."""

import json
import textwrap
from itertools import zip_longest
from typing import cast

from rmcore._checks import counted
from rmcore._fields.moduli import spelled
from rmcore._fields.spelling import USUAL, Spelling
from rmcore._proofs.interval import Interval
from rmcore._quantum.distance import AnyCode
from rmcore._quantum.error_model import (
    ErrorModel,
    causes_of,
    has_exclusions,
    line_of,
    observable_of,
)
from rmcore._quantum.respelling import in_terms_of, respelled
from rmcore._quantum.results import Count, Distance, Word
from rmcore._reports.tables.table import Column, Row, Table

_LONGEST_SPARE_WITNESS = 100
_MOST_LETTERS = 40
_WIDTH = 100


def headline(found: Distance, q: int) -> str:
    """Return the parameters in brackets, with the field unless it is binary."""
    return str(found) + (f" over GF({q})" if q > 2 else "")


def sides(found: Distance) -> dict[str, Distance]:
    """Return the distances that a report names: a CSS code's two, or else the one."""
    named = {name: side for name, side in (("d_z", found.z), ("d_x", found.x)) if side}
    return named or {"d": found}


def interval(found: Distance) -> Interval:
    return Interval(found.lower, found.upper, found.lower_reason, found.upper_reason)


def reason_line(name: str, side: Distance) -> str:
    """Say what proves each end of a distance."""
    if side.exact:
        return f"{name} = {side.lower} ({side.lower_reason})"
    if not side.upper:
        return f"{name}: at least {side.lower} ({side.lower_reason}), with no upper end"
    return (
        f"{name}: at least {side.lower} ({side.lower_reason}), "
        f"at most {side.upper} ({side.upper_reason})"
    )


def meaning(code: AnyCode, found: Distance) -> str:
    """Say what the numbers are, where that is not the usual."""
    if isinstance(code, ErrorModel):
        only = observable_of(code)
        return (
            "There are n possible errors and k independent logicals. "
            f"It takes d errors to flip {'a logical' if only is None else f'L{only}'} unnoticed."
        ) + (" Outcomes that exclude each other do not count together." * has_exclusions(code))
    if not found.k:
        return "There is no logical qudit, so d is the weight of the lightest stabilizer."
    return (
        "This is the dressed distance of a subsystem code." if getattr(code, "gauge", False) else ""
    )


def witness_lines(
    code: AnyCode, side: Distance, spelling: Spelling = USUAL
) -> tuple[str, list[str]]:
    """Return what the witness is, and its text."""
    word = side.witness
    if not side.upper:
        return side.upper_reason.capitalize(), []
    if word is None:
        return "The witness is too long to write out", []
    size = len(word.positions)
    if isinstance(code, ErrorModel) and code.q == 2:
        verb = "flips" if size == 1 else "flip"
        lead = f"{counted(size, 'error')} that {verb} a logical and no detector"
        return f"{lead}, counted from 0", _error_lines(code, word.positions)
    remark = f", {spelling.remark()}" if spelling.remark() else ""
    if word.pauli:
        word = in_terms_of(word, spelling)
        lead = f"A {'logical operator' if side.k else 'stabilizer'} of weight {size}"
        if code.q == 2 and side.n <= _MOST_LETTERS:
            return lead, [str(word.pauli)]
        remark = f", with powers as digits modulo {spelled(spelling.polynomial)}" if remark else ""
        return f"{lead}, on {'qudits' if code.q > 2 else 'qubits'} counted from 0{remark}", [
            _with_indices(word, code.q)
        ]
    if code.q == 2:
        return f"A word of weight {size}, at positions counted from 0", [_joined(word.positions)]
    entries = [f"{at}:{spelling.text(cast(int, a))}" for at, a in zip(word.positions, word.values)]
    return f"A word of weight {size}, as position:value, counted from 0{remark}", [
        " ".join(entries)
    ]


def _joined(positions: list[int]) -> str:
    return " ".join(map(str, positions))


def _with_indices(word: Word, q: int) -> str:
    assert word.pauli
    if q > 2 or word.pauli[-1].isdigit():
        return word.pauli
    return " ".join(f"{word.pauli[at]}{at}" for at in word.positions)


def _error_lines(model: ErrorModel, errors: list[int]) -> list[str]:
    lines, causes = [], causes_of(model, errors)
    for at, cause in zip_longest(errors, causes):
        if cause:
            where = f" ({cause['gate']}, at tick {cause['tick']})"
        elif not causes and (line := line_of(model, at)):  # a circuit's own lines are other ones
            where = f" (line {line})"
        else:
            where = ""
        lines.append(f"error {at}{where}: {model.error(at)}")
    return lines


def count_line(side: Count) -> str:
    """Say how many lightest words there are."""
    if side.count:
        return (
            f"There {'is' if side.count == 1 else 'are'} {counted(side.count, 'lightest word')}, "
            "up to scalars."
        )
    found = counted(side.count_at_least, "lightest word")
    return f"The count did not finish; it found at least {found}."


def word_lines(code: AnyCode, side: Distance, spelling: Spelling = USUAL) -> list[str]:
    """Return a line for each lightest word, if they were listed."""
    words = side.words if isinstance(side, Count) else ()
    if isinstance(code, ErrorModel) and code.q == 2:
        return [_joined(word.positions) for word in words]
    return [witness_lines(code, side._replace(witness=word), spelling)[1][0] for word in words]


def witness_text(code: AnyCode, side: Distance, spelling: Spelling) -> str:
    lead, lines = witness_lines(code, side, spelling)
    wrapped = (part for line in lines for part in textwrap.wrap(line, _WIDTH - 4))
    return "\n    ".join([f"  {lead}{':' if lines else '.'}", *wrapped])


def is_beside_the_point(side: Distance, found: Distance) -> bool:
    """Say whether a side's witness is long, and heavier than the one that decides the distance."""
    return bool(side.witness) and (side.upper or 0) > max(found.upper or 0, _LONGEST_SPARE_WITNESS)


def text(
    code: AnyCode,
    found: Distance,
    was_read: str = "",
    spelling: Spelling = USUAL,
    has_all: bool = False,
) -> str:
    """Return the whole report for people. With `has_all`, no witness is left out."""
    lines = [headline(found, code.q), meaning(code, found)]
    for name, side in sides(found).items():
        lines.append(reason_line(name, side))
        if is_beside_the_point(side, found) and not has_all:
            lines.append(f"  Its witness has weight {side.upper}; --witnesses prints it.")
        else:
            lines.append(witness_text(code, side, spelling))
        lines += [f"  {count_line(side)}"] if isinstance(side, Count) else []
        lines += [f"    {listed}" for listed in word_lines(code, side, spelling)]
    return "".join(f"{line}\n" for line in (*lines, was_read) if line)


def facts(code: AnyCode, found: Distance) -> dict[str, object]:
    known: dict[str, object] = {"q": code.q, "n": found.n, "k": found.k, "exact": found.exact}
    known |= interval(found)._asdict() | {"witness": witness_facts(code, found.witness)}
    if isinstance(found, Count):
        known |= {"count": found.count} if found.count else {"count_at_least": found.count_at_least}
        if found.words:
            known["words"] = [witness_facts(code, word, False) for word in found.words]
    return known | {name: facts(code, s) for name, s in (("x", found.x), ("z", found.z)) if s}


def witness_facts(
    code: AnyCode, word: Word | None, with_causes: bool = True
) -> dict[str, object] | None:
    if word is None:
        return None
    known = {key: value for key, value in word._asdict().items() if value is not None}
    if isinstance(code, ErrorModel):
        known["errors"] = list(map(code.error, word.positions))
        if with_causes and (causes := causes_of(code, word.positions)):
            known["causes"] = causes
    return known


def _modulus(spelling: Spelling) -> dict[str, object]:
    return {"modulus": list(spelling.modulus)} if spelling.modulus else {}


def as_json(code: AnyCode, found: Distance, spelling: Spelling = USUAL) -> str:
    """Return the whole report for programs."""
    items = (facts(code, respelled(found, spelling)) | _modulus(spelling)).items()
    return "{\n" + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in items) + "\n}\n"


def table(code: AnyCode, found: Distance) -> Table:
    """One row, whose last cell has the positions of the witness."""
    named = {"d": found} | sides(found)
    columns = [Column(key, key, f"${key}$", key[0] == "d") for key in ("n", "k", *named)]
    positions = _joined(found.witness.positions) if found.witness else None
    counts = {f"count{name[1:]}": side for name, side in named.items() if isinstance(side, Count)}
    keys = ["witness", *(key if own.count else f"{key}_at_least" for key, own in counts.items())]
    row: Row = found.n, found.k, *map(interval, named.values()), positions
    row = *row, *(own.count_at_least for own in counts.values())
    return Table(
        headline(found, code.q),
        {},
        [*columns, *(Column(key, key, key.replace("_", " ")) for key in keys)],
        [row],
    )


def with_witnesses(table: Table, code: AnyCode, found: Distance, spelling: Spelling) -> Table:
    """Add the witness of each side to a table of a CSS code's distances."""
    named = sides(found)
    words = {
        name[-1]: witness_facts(code, respelled(side, spelling).witness)
        for name, side in named.items()
    }
    lines = [
        table.footer,
        *(f"{name}:\n{witness_text(code, s, spelling)}" for name, s in named.items()),
    ]
    return table._replace(
        facts=table.facts | {"witnesses": words} | _modulus(spelling),
        footer="\n".join(filter(None, lines)),
    )
