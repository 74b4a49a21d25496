"""Tell a title above a matrix from a first row with a slip in it.

Skipping a row would silently change the code, so a doubtful line counts as a row, and is refused.
"""

import re
from collections.abc import Iterable
from itertools import groupby, takewhile

from rmcore._input.entries import is_entry
from rmcore._quantum.operator_lists import holds_operators

COLUMN_HEADING = re.compile(r"\s*Columns? (\d{1,9})(?: (?:through|and) (\d{1,9}))?:?\s*")
_WORD = re.compile(r"\b(?!(?:nan|inf|none|null|true|false)\b)[^\W\d_]{3,}", re.IGNORECASE)
_OPENS_ROWS = re.compile(
    r"LinearCode ?<|[\[({]\s*([\[({]|$)|[=:]\s*[\[(][^\])]*[\])]?\W*$|^\s*[\[({][^\])}]*\W*$"
)
_BARE_ROW = re.compile(r"[\s,;|\"\[(]*-?\d[-+\d.e\s,;|\"\])]*")
_LONGEST_ROW = 2**12
_ALSO_WORDS = {*"abgtwxz", "beta", "zeta", "true", "false"}
_CODE_PARAMETERS = re.compile(r"[\[(]\d+(, ?\d+){1,2}[\])]")


def is_title(line: str) -> bool:
    """Say whether a line reads as words, and not as a row."""
    if "#" in line or _OPENS_ROWS.search(line):
        return False
    if COLUMN_HEADING.fullmatch(line) or holds_operators(line):  # first lines that are words
        return False
    words = len(_WORD.findall(line))
    bare = _CODE_PARAMETERS.sub("", line) if words > 1 else line
    cells = re.findall(r"[^\s,;:=\"'\[\]()]+", bare)
    numeric = [is_entry(cell) and cell not in _ALSO_WORDS for cell in cells]
    if not words:
        return not any(numeric) and _are_labels(cells)
    trailing = len(list(takewhile(bool, reversed(numeric))))
    if trailing > 1 or (trailing and words == 1 and len(cells[-1]) > 2):
        return False
    return sum(numeric) <= words + (not numeric[0])


def is_title_with_numbers(line: str, below: Iterable[str]) -> bool:
    """Say whether a line starts with a word, and has fewer numbers than the rows below it."""
    if "#" in line or _OPENS_ROWS.search(line) or COLUMN_HEADING.fullmatch(line):
        return False
    if not _WORD.match(line.lstrip("\"' \t")) or holds_operators(line):
        return False
    row = next((text for text in below if _BARE_ROW.fullmatch(text[:_LONGEST_ROW])), "")
    numbers, entries = re.findall(r"\d+", line), re.findall(r"[\d.e+]+", row)
    if len(entries) == 1:  # digits that are run together
        return all(
            abs(len(digits) - len(entries[0])) > 1 for digits in (*numbers, "".join(numbers))
        )
    return len(entries) - len(numbers) > 1


def _are_labels(cells: list[str]) -> bool:
    """Say whether these are names such as "G" or "c1, c2, c3"."""
    return (
        len(set(cells)) == len(cells)
        and not all(map(is_entry, cells))
        and all(re.fullmatch(r"[^\W\d][\w.-]*", cell) for cell in cells)
        and (len(cells) > 1 or 2 * sum(map(str.isdigit, cells[0])) <= len(cells[0]))
    )


def holds_a_row(line: str, width: int) -> bool:
    """Say whether a line has as many entries in a run as a row does."""
    tokens = re.findall(r"[^\s,;&|=:#%/\\\[\](){}\"']+", line)
    return width in (len(list(run)) for numeric, run in groupby(tokens, is_entry) if numeric)


def row_in_title(line: str, width: int, as_digits: bool, as_operator: bool) -> bool:
    """Say whether a title may hold a row: as entries, as digits run together, or as an operator."""
    if not as_operator:
        digits = as_digits and re.search(rf"(?<![0-9])[0-9]{{{width}}}(?![0-9])", line)
        return width > 2 and bool(digits or holds_a_row(_CODE_PARAMETERS.sub("", line), width))
    n = width // 2
    for word in re.findall(r"\w+", line):
        letters = sum(map(word.count, "IXYZ_"))
        if abs(len(word) - n) <= 1 and (2 * letters > len(word) or set(word) <= set("ixyz_")):
            return True
    spread = len(re.findall(r"(?<![A-Za-z])[IXYZ](?![A-Za-z])", line)) >= max(3, n - 1)
    return spread or len(re.findall(r"(?i)(?<![a-z])[IXYZ]_?[({]?\d", line)) > 1
