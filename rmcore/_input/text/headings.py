"""The headings of code tables: where one code's stabilizers start, and where there are many."""

import re

from rmcore._fields.primes import prime_power
from rmcore._input.claims import QUANTUM_CODE
from rmcore._input.sheet import Cell, Claim, Sheet, several_codes

_STABILIZERS = re.compile(r"(?i)\s*stabili[sz]er matrix:?\s*")
_HEADING = re.compile(
    r"(?i)(stabili[sz]er|generator) matrix|^\W*\d+, ?\d+, ?\d+\s*$|\[\d+, ?\d+, ?\d+\].*[a-z]{3}"
)
_ROW = re.compile(r"[\s\[]*([0-9][0-9 |]{3,}|[-+]?[IXYZ_]{2,})[\s\]]*")
_CODE_ON_A_LINE = re.compile(r"^\W*\d+\W+\d+\W.*[IXYZ]{3}\W+[IXYZ]{3}")
_RESIDUES = re.compile(r"\s*Zmod[np]Z matrix:\s*")
_MODULO = re.compile(r"\s*modulo (\d{1,320})\s*")
_LINES_BEFORE_THE_FRAME = 20
_LONGEST = 1000


def after_table_heading(sheet: Sheet, lines: list[Cell]) -> list[Cell]:
    """Return the rows of a page of Grassl's tables, where a long construction comes first."""
    start = next((i for i, line in enumerate(lines) if _STABILIZERS.fullmatch(line.text)), None)
    if start is None or not sheet.stabilizers or any(_ROW.fullmatch(c.text) for c in lines[:start]):
        return lines
    if not (named := [line for line in lines[:start] if QUANTUM_CODE.search(line.text)]):
        return lines
    first = QUANTUM_CODE.search(named[0].text)
    assert first
    sheet.stated.role = "stabilizers"
    sheet.stated.quantum_codes.append(Claim((int(first[1]), int(first[2])), named[0]))
    # The tables name the field of the pairs (x, z), whose size is the square of a qudit's.
    if fields := re.findall(r"GF\((\d{1,3})\^([24])\)", "\n".join(line.text for line in named)):
        q = int(fields[-1][0]) ** (int(fields[-1][1]) // 2)
        if prime_power(q):
            sheet.stated.fields.append(Claim((q,), named[-1]._replace(text=f"q = {q}")))
    return [line for line in lines[start + 1 :] if not re.match(r"\s*last modified", line.text)]


def without_gaps_frame(sheet: Sheet, lines: list[Cell]) -> list[Cell]:
    """Over a large prime, GAP's Display puts a line above the rows, and the modulus below them."""
    if not any(_RESIDUES.fullmatch(line.text) for line in lines[:_LINES_BEFORE_THE_FRAME]):
        return lines
    for line in lines:
        if found := _MODULO.fullmatch(line.text):
            sheet.stated.fields.append(Claim((int(found[1]),), line))
    sheet.format = "GAP"
    return [c for c in lines if not (_RESIDUES.fullmatch(c.text) or _MODULO.fullmatch(c.text))]


def refuse_several_codes(lines: list[Cell]) -> None:
    """For a text that could not be read: say so if rows and headings alternate."""
    headings, has_rows = 0, True
    for line in lines:
        text = line.text[:_LONGEST]
        is_code = bool(_CODE_ON_A_LINE.search(text))
        if is_code or _HEADING.search(text) or QUANTUM_CODE.search(text):
            headings, has_rows = headings + has_rows, is_code
            if headings > 1:
                raise several_codes(line) from None
        elif _ROW.fullmatch(text):
            has_rows = True
