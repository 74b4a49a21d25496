"""The lines above a matrix: headings that programs print, declarations, titles and comments."""

import re

from rmcore._checks import brief
from rmcore._input import claims
from rmcore._input.entries import PRIMITIVE
from rmcore._input.sheet import Cell, PlacedError, Sheet
from rmcore._input.text.lines import Line
from rmcore._input.text.titles import is_title, is_title_with_numbers, row_in_title

_LONGEST = 2**14
_LINES_AHEAD = 12
_ASSIGNMENT = r"(?:const )?[\w.]+(?:<\w+>)?(?:, ?\w+)? ?:?= ?"
# Lines that are understood whole, with the program that prints them.
_HEADINGS = {
    r"(\w+ ?:?=|sep=.|(Generator|Parity[ -]check|Stabilizer) matrix:?)": "",
    r"\[\d+, \d+(, \d+)?\] [\w\" ,()=-]*Code over GF\([\d^]+\)": "Magma",
    r"\d+[×x]\d+ ((Bit|Sparse)?Matrix|Array|LinearAlgebra\.).*:": "Julia",
    r"\d+[×x]\d+ [\w ]+ (array|matrix)|Array elements =|(Diagonal|Permutation) Matrix": "MATLAB",
    r"(\w+ = )?GF\([\d^]+\) array\..*": "MATLAB",
    r"Compressed Column Sparse \(.*\)": "Octave",
    r"(from [\w.]+ )?import [\w., *]+|using \w+|LoadPackage\(\"\w+\"\);*": "",
}
_DECLARATION = re.compile(
    rf"({_ASSIGNMENT}((galois\.)?GF ?[(\d]|FiniteField\(|GaloisField\(|ext ?<|ZZ ?/|"
    r"PolynomialRing\(|[KR]?MatrixSpace\()[^;]*;* ?)+"
)
_SPACE = re.compile(r"MatrixSpace\((?:[^(),]|\([^()]*\))+, ?(\d{1,9}), ?(\d{1,9})\)")
_NAMING = re.compile(r"([A-Za-zαω]\w*) ?:?= ?([^;]+);*")
_GENERATOR = re.compile(
    r"\w+\.(1|0|gen\(\)|primitive_element(\(\))?)|Primitive(Element|Root)\(\w+\)"
)


def read_preamble(sheet: Sheet, lines: list[Line]) -> tuple[list[Cell], list[Line]]:
    """Return the titles, which are not understood, and the lines from the matrix on."""
    titles: list[Cell] = []
    for index, line in enumerate(lines):
        text = " ".join(line.content.text[:_LONGEST].split())
        if not line.is_empty and not _is_understood(sheet, line.content._replace(text=text)):
            below = (later.content.text for later in lines[index + 1 : index + _LINES_AHEAD])
            if len(line.content.text) > _LONGEST or not (
                is_title(line.content.text) or is_title_with_numbers(line.content.text, below)
            ):
                return titles, lines[index:]
            titles.append(line.content)
        claims.note_claims(sheet, line.content)
        claims.note_claims(sheet, line.comment, remark=True)
    return titles, []


def _is_understood(sheet: Sheet, line: Cell) -> bool:
    text = line.text.rstrip(", ")
    if len(text) > 300:
        return False
    for pattern, program in _HEADINGS.items():
        if re.fullmatch(pattern, text):
            sheet.format = program or sheet.format
            sheet.stated.uses_conway |= program == "Magma"
            return True
    if _DECLARATION.match(text) and not re.search(r"(?<!modulus=)\[", text):
        if space := _SPACE.search(text):
            claims.note_claims(sheet, line._replace(text=f"{space[1]} x {space[2]}"))
        sheet.stated.uses_conway = True
        return True
    if naming := _NAMING.fullmatch(text):
        name, meaning = naming[1], naming[2].replace(" ", "")
        if re.fullmatch(r"Z\([\d^]+\)", meaning):
            sheet.stated.names[name], sheet.format = meaning, "GAP"
            return True
        if _GENERATOR.fullmatch(meaning):
            sheet.stated.names[name] = PRIMITIVE if "primitive" in meaning.lower() else None
            return True
        if len(name) == 1 and name.islower():
            sheet.stated.names[name] = meaning
    return False


def note_titles(sheet: Sheet, titles: list[Cell]) -> None:
    """Say which lines were skipped, and refuse one that may hold a row."""
    width = sheet.shape[1]
    for title in titles:
        if row_in_title(title.text, width, bool(sheet.digit_row) or width > 4, sheet.has_letters):
            problem = "this may hold a row, so give it a line of its own (a comment starts with #)"
            raise PlacedError(title, problem)
    if titles:
        more = f" and {len(titles) - 1} more" if len(titles) > 1 else ""
        sheet.notes.append(
            f"line {titles[0].line}, {brief(titles[0].text.strip()[:40])},{more} skipped as a "
            "title (a # in front confirms)"
        )
