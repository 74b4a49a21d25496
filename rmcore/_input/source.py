"""A file on its way into a sheet, in each of the forms that some format looks at."""

import re
from collections.abc import Callable

from rmcore._input import claims
from rmcore._input.sheet import Cell, Sheet
from rmcore._input.text import brackets, headings
from rmcore._input.text.lines import Line, cleaned, filled, numbered
from rmcore._input.text.preamble import read_preamble
from rmcore._lazy import lazy
from rmcore._text import decoded

_LONGEST_COMMENT = 1000


class OtherFormatError(Exception):
    """A format that recognised the start of a file leaves it to the later formats after all."""


class Source:
    """Each form is computed when it is first asked for. `blank` makes an empty sheet."""

    def __init__(self, name: str, content: str | bytes, blank: Callable[[], Sheet]) -> None:
        self.name, self._content, self.sheet = name, content, blank()
        self.titles: list[Cell] = []
        """The lines above `body` that were not understood."""

    @lazy
    def raw(self) -> bytes:
        """The file's bytes."""
        content = self._content
        return content.encode("utf-8", "replace") if isinstance(content, str) else content

    @lazy
    def text(self) -> str:
        """The file's text, in whichever encoding it was saved."""
        if isinstance(self._content, str):
            return self._content.replace("\0", "?")
        return text_of(self.name, self._content)

    @lazy
    def lines(self) -> list[Cell]:
        """All lines as they stand, but for what a page of code tables or GAP puts around them."""
        lines = headings.after_table_heading(self.sheet, numbered(self.text))
        lines = headings.without_gaps_frame(self.sheet, lines)
        return list(map(_with_hexadecimal_prefixes, lines)) if "hex" in self.sheet.assume else lines

    @lazy
    def commented(self) -> list[Line]:
        """The same without prompts, each split where its comment starts."""
        return cleaned(self.lines)

    @lazy
    def body(self) -> list[Line]:
        """Those from the matrix on. What the lines above it state is entered in the sheet."""
        self.titles, body = read_preamble(self.sheet, self.commented)
        for line in body:
            claims.note_field(self.sheet, line.comment.part(0, _LONGEST_COMMENT))
        return body

    @lazy
    def rows(self) -> list[Cell]:
        """The body, without comments and empty lines."""
        return filled(self.body)

    @lazy
    def tree(self) -> brackets.Group | None:
        """The brackets of the body, if it has any."""
        return brackets.parse(self.rows) if brackets.has_brackets(self.rows) else None


def text_of(name: str, raw: bytes) -> str:
    """Return the text of a file, and refuse one that is not text."""
    text = decoded(raw).rstrip("\0")
    if "\0" in text:
        raise ValueError(f"{name} is not a text file; save it as CSV or plain text")
    return text


def _with_hexadecimal_prefixes(line: Cell) -> Cell:
    if not re.fullmatch(r"[\s0-9a-fA-F,;|\"'\[\](){}]*", code := line.text.partition("#")[0]):
        return line
    return line._replace(text=re.sub(r"\w+", r"0x\g<0>", code) + line.text[len(code) :])
