"""Tables and figures for Python. They display themselves in a notebook."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from rmcore._checks import brief
from rmcore._reports.figures.drawn_tikz import tikz_of
from rmcore._reports.tables.table import Table, chosen, render
from rmcore._reports.text import markup
from rmcore._reports.text.publishing import exported
from rmcore._storage.disk.gate import check_not_a_share
from rmcore._storage.disk.staging import write_file

_SHOWN_ROWS = 200
_MOST_ROWS = 10**6
_ENDINGS = {".csv": "csv", ".json": "json", ".tex": "latex", ".md": "markdown", ".txt": "table"}


def _write(path: str | os.PathLike[str], text: str, force: bool) -> None:

    check_not_a_share(Path(path))
    write_file(Path(path), [text.encode()], force, private=False)


class Report:
    """A table of weights and thresholds. It displays its first 200 rows, and exports them all."""

    def __init__(self, rows: Callable[[int], Table], count: int) -> None:
        self._rows, self._count = rows, count

    def text(self, format: str = "table", *, columns: Sequence[str] = (), label: str = "") -> str:
        """Return the table as `"table"`, `"csv"`, `"json"`, `"latex"` or `"markdown"`.

        Args:
            format: One of those.
            columns: The columns to keep, by their names in CSV. By default, all.
            label: For LaTeX, a label. The table then floats, with a caption.
        """
        if self._count > _MOST_ROWS:
            raise ValueError(
                f"there are {brief(self._count)} rows, over a million; give table() first and last"
            )
        return "".join(exported(chosen(self._rows(self._count), columns), format, label))

    def save(
        self, path: str | os.PathLike[str], format: str | None = None, *, force: bool = False
    ) -> None:
        """Write a file. Its ending (`.csv`, `.json`, `.tex`, `.md`, `.txt`) gives the format.

        An existing file is replaced only with `force`.
        """
        format = format or _ENDINGS.get(Path(path).suffix.lower())
        if format is None:
            raise ValueError(
                f"{os.fspath(path)} should end in {', '.join(_ENDINGS)}; or give format"
            )
        _write(path, self.text(format), force)

    def _shown(self) -> Table:
        table = self._rows(min(self._count, _SHOWN_ROWS))
        more = (
            f"The first {_SHOWN_ROWS} of {self._count} rows." if self._count > _SHOWN_ROWS else ""
        )
        return table._replace(footer="\n".join(filter(None, [table.footer, more])))

    def __repr__(self) -> str:
        return "".join(render(self._shown(), "table")).rstrip("\n")

    def _repr_html_(self) -> str:
        return markup.document(self._shown())


class Figure:
    """A picture, as SVG or TikZ."""

    _tikz: Callable[[], str] | None = None

    def __init__(self, svg: str, name: str, tikz: Callable[[], str] | None = None) -> None:
        self._svg, self._name, self._tikz = svg, name, tikz

    def text(self, format: str = "svg") -> str:
        """Return the `"svg"` document, or a `"tikz"` picture."""
        if format == "svg":
            return f"{self._svg}\n".encode("ascii", "xmlcharrefreplace").decode()
        if format != "tikz":
            raise ValueError(f"format = {brief(format)} is unknown: use svg or tikz")
        return self._tikz() if self._tikz else tikz_of(self._svg)

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Write an `.svg` file, or a `.tex` file. An existing one is replaced only with `force`."""
        _write(path, self.text(figure_format(os.fspath(path))), force)

    def __repr__(self) -> str:
        return f"<Figure of {self._name}>"

    def _repr_svg_(self) -> str:
        return self._svg


def figure_format(path: str) -> str:
    """Return the format that a figure's file name calls for."""
    formats = {"": "svg", ".svg": "svg", ".tex": "tikz", ".tikz": "tikz"}
    if (ending := Path(path).suffix.lower()) not in formats:
        raise ValueError(f"plots are SVG or TikZ, so {path} should end in .svg or .tex")
    return formats[ending]
