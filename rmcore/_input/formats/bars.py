"""Rows between bars: Macaulay2's prints, and SymPy's pretty ones."""

import re

from rmcore._input import claims
from rmcore._input.lines import Line, cells, check_paragraphs, filled
from rmcore._input.sheet import Cell, PlacedError, Sheet

_ROW = re.compile(r"\s*(?:\{[-\d, ]+\} )?[|⎡⎢⎣]([^|]*)[|⎤⎥⎦]\s*")
_TYPE = re.compile(r"\s*o\d+ : Matrix .*")


def recognises(line: Cell) -> bool:
    return bool(_ROW.fullmatch(line.text))


def read(sheet: Sheet, lines: list[Line]) -> None:
    body = filled(lines)
    sheet.format = "Macaulay2" if "|" in body[0].text else "SymPy"
    # Macaulay2 ends with the matrix's type, with exponents above it and denominators below.
    if typed := next((line for line in body[-2:] if _TYPE.fullmatch(line.text)), None):
        if "--)" in typed.text and body[-1].line == typed.line + 1:
            claims.note_field(sheet, body[-1]._replace(text=f"ZZ/{body[-1].text.split()[0]}"))
        body = [line for line in body if line.line < typed.line - 1 or recognises(line)]
    places = []
    for line in body:
        if not (match := _ROW.fullmatch(line.text)):
            raise PlacedError(line, "this line is not a row between two bars")
        if row := cells(line.part(*match.span(1)), None):
            sheet.add_row(row)
            places.append((line.line, line.line))
    check_paragraphs(sheet, lines, places)
