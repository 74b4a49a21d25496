"""One row a line: plain text, CSV with or without labels, digit rows and bare prints."""

import re
from itertools import groupby

from rmcore._input.sheet import Cell, PlacedError, Sheet, second_matrix
from rmcore._input.source import Source
from rmcore._input.text import labels, size_header
from rmcore._input.text.lines import cells, check_paragraphs, filled


def recognises(source: Source) -> bool:
    return bool(source.rows)


def read(source: Source) -> None:
    """The last title is removed if it turns out to label the columns."""
    sheet, lines, body, titles = source.sheet, source.body, source.rows, source.titles
    if "wrapped" in sheet.assume:
        paragraphs = (
            filled(list(group)) for _, group in groupby(lines, lambda line: line.is_empty)
        )
        body = [p[0]._replace(text=" ".join(c.text for c in p)) for p in paragraphs if p]
    sheet.check_size(body[-1], len(body) - 1, 0)
    separator, rows = _split(sheet, body[1:] or body)
    sheet.format = sheet.format or ("CSV" if separator else "plain rows")
    if size_header.read(sheet, body[0], [_spread(sheet, row) for row in rows] if body[1:] else []):
        sheet.format = "rows under a size header"
    else:
        if body[1:] and _split(sheet, body[:1])[0] in (None, separator):
            rows = [*filter(None, [cells(body[0], separator)]), *rows]  # the rest splits as before
        else:
            separator, rows = _split(sheet, body)
        head = cells(titles[-1], separator) if titles else []
        rows, head_is_used = labels.without_labels(sheet, rows, head, bool(separator))
        del titles[len(titles) - head_is_used :]
    # A spreadsheet whose table starts further right leaves the same empty cells in every row.
    margin = min((next((i for i, c in enumerate(row) if c.text), 0) for row in rows), default=0)
    for row in rows:
        if sheet.rows and re.fullmatch(r"\w+ ?=|.*\bmatrix\b.*", " ".join(c.text for c in row[:9])):
            raise second_matrix(row[0])
        sheet.add_row(_spread(sheet, _without_bars(sheet, row[margin:])))
    if "wrapped" not in sheet.assume:
        check_paragraphs(sheet, lines, [(row[0].line, row[0].line) for row in rows])


def _split(sheet: Sheet, body: list[Cell]) -> tuple[str | None, list[list[Cell]]]:
    """Split by the one separator in use, or else by spaces."""
    bare = [re.sub(r"\"[^\"]*\"", "x", line.text).strip().rstrip(",; \t") for line in body]
    separator = next((mark for mark in ";\t," if any(mark in line for line in bare)), None)
    for line, text in zip(body, bare):
        sheet.check_size(
            line, 0, text.count(separator) // 2 if separator else len(text.split()) // 40
        )
    return separator, [row for line in body if (row := cells(line, separator))]


def _without_bars(sheet: Sheet, row: list[Cell]) -> list[Cell]:
    """Take out the bar of an X|Z row or of a systematic form."""
    if not any("|" in cell.text for cell in row):
        return row
    parts = [c.part(*m.span()) for c in row for m in re.finditer(r"\||[^|]+|^$", c.text)]
    digit_rows = len(parts) == 3 and parts[1].text == "|"
    entries: list[Cell] = []
    for part in parts:
        if part.text == "|":
            sheet.bars.add(len(entries))
        else:
            entries += _spread(sheet, [part]) if digit_rows else [part]
    if not entries:
        raise PlacedError(row[0], "this row is empty")
    return entries


def _spread(sheet: Sheet, row: list[Cell]) -> list[Cell]:
    """Read a row such as 1000110 as one entry for each digit."""
    if len(row) > 1 or not re.fullmatch("[0-9]{2,}", row[0].text):
        return row
    sheet.check_size(row[0], 0, len(row[0].text))
    sheet.digit_row = sheet.digit_row or row[0]
    return [row[0].part(i, i + 1) for i in range(len(row[0].text))]
