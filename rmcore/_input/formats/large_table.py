"""A large table of bare numbers, a line at a time, in little more memory than the file.

Anything doubtful is left to the ordinary reader, which can say what is wrong and where.
"""

import io
import re
from itertools import islice

from rmcore._fields.rows import BinaryRow
from rmcore._input import claims
from rmcore._input.sheet import BIT, Cell, Sheet
from rmcore._input.source import OtherFormatError, Source
from rmcore._input.text.lines import cleaned, numbered
from rmcore._input.text.preamble import note_titles, read_preamble

SMALLEST = 2**16
# These are applied to the finished matrix.
_LATER_ASSUMPTIONS = {"transposed", "interleaved", "halves", "logs"}
_NUMBER = re.compile(rb"-?(0|[1-9]\d{0,17})(\.\d*)?(e\+\d\d)?")
_BRACKETED = re.compile(rb"\s*\[+([^\[\]]*)\]+,?\s*")
_DOUBTFUL = re.compile(rb"^\s*[,;]|[,;] *[,;]|\t\t")
# A line such as "Degree: 3" over wide binary rows, which no other format has.
_TITLED = re.compile(rb"[A-Za-z][A-Za-z ]{0,40}:[ \d]{0,400}\r?\n\s*(?:[01][ ,]){256}")
_LINES_FOR_A_TITLE = 20
_LONGEST_COMMENT = 200
_MOST_SPELLINGS = 2**16


def recognises(source: Source) -> bool:
    sheet = source.sheet
    is_plain = not sheet.lift and set(sheet.assume) <= _LATER_ASSUMPTIONS
    return len(source.raw) >= SMALLEST and is_plain


def read(source: Source) -> None:
    sheet, raw = source.sheet, source.raw
    raw = re.sub(rb"\r(?!\n)", b"\n", raw)  # some spreadsheets end a line with this alone
    if raw.startswith(b"[["):
        raw = re.sub(rb"\], ?\[", b"]\n[", raw)
    cells: dict[bytes, Cell] = {}
    firsts: list[bytes] = []
    raw = raw.removeprefix(b"\xef\xbb\xbf").rstrip()
    titles, skipped = _titles(sheet, raw)
    for number, line in enumerate(islice(io.BytesIO(raw), skipped, None), skipped + 1):
        if line.startswith(b"#") and not firsts and len(line) < _LONGEST_COMMENT:
            claims.note_claims(sheet, Cell(line.decode("latin-1"), number, 1), remark=True)
            continue
        tokens = _tokens(line, sheet)
        if len(tokens) < 2 or len(tokens) != (sheet.shape[1] or len(tokens)):
            raise OtherFormatError
        sheet.check_size(Cell("", number, 1), len(firsts) + 1, len(tokens))
        for token in set(tokens) - cells.keys():
            if not _NUMBER.fullmatch(token) or len(cells) > _MOST_SPELLINGS:
                raise OtherFormatError
            cells[token] = Cell(token.decode())
        if not firsts and _counts_up(tokens):
            raise OtherFormatError
        firsts.append(tokens[0])
        if not sheet.is_long(0, len(tokens)):
            sheet.rows.append(list(map(cells.__getitem__, tokens)))
            continue
        bits = {token: BIT.fullmatch(cell.text) for token, cell in cells.items()}
        digits = {token: b"1" if match[1] else b"0" for token, match in bits.items() if match}
        if len(digits) < len(bits):
            raise OtherFormatError
        word = int(b"".join(map(digits.__getitem__, reversed(tokens))), 2)
        sheet.long_rows.append(BinaryRow(len(tokens), word))
    if not firsts or _counts_up(firsts):
        raise OtherFormatError
    note_titles(sheet, titles)
    sheet.format = "plain rows"


def _titles(sheet: Sheet, raw: bytes) -> tuple[list[Cell], int]:
    """Return the titles as the ordinary reader finds them, and how many lines they take."""
    if not _TITLED.match(raw):
        return [], 0
    start = b"".join(islice(io.BytesIO(raw), _LINES_FOR_A_TITLE)).decode("latin-1")
    titles, body = read_preamble(sheet, cleaned(numbered(start)))
    if not body:
        raise OtherFormatError
    return titles, body[0].content.line - 1


def _tokens(line: bytes, sheet: Sheet) -> list[bytes]:
    if match := _BRACKETED.fullmatch(line):
        line = match[1]
    separators = [mark for mark in (b",", b";", b"\t") if mark in line]
    if len(separators) > 1 or (separators and _DOUBTFUL.search(line)):
        return []
    tokens = (line.replace(separators[0], b" ") if separators else line).split()
    if separators and len(tokens) != 1 + line.rstrip().rstrip(separators[0]).count(separators[0]):
        return []
    if len(tokens) == 1 and not tokens[0].strip(b"01"):  # digits run together
        sheet.digit_row = sheet.digit_row or Cell(tokens[0][:40].decode(), 1, 1)
        return tokens[0].replace(b"0", b"0 ").replace(b"1", b"1 ").split()
    return tokens


def _counts_up(tokens: list[bytes]) -> bool:
    """These may be labels."""
    values = [float(token) for token in tokens[:4]]
    return len(values) > 2 and values in ([*range(len(values))], [*range(1, len(values) + 1)])
