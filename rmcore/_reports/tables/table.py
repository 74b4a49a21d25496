"""A table, and the five formats that it is written in."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from rmcore._checks import brief
from rmcore._proofs.interval import Interval

# Cells are numbers, or text that rmcore wrote itself. None is an empty cell.
Cell = int | float | str | Interval | None
Row = Sequence[Cell]

FORMATS = ("table", "csv", "json", "latex", "markdown")
# Rows are written this many at a time, which keeps both the memory and the overhead small.
_BATCH = 10_000
# A tabular cannot break across pages, and a very long one exhausts TeX's memory.
LATEX_ROWS = 40


class Column(NamedTuple):
    """The names of one column in each format."""

    key: str
    """The name in CSV, JSON and the aligned table."""
    label: str
    """The name for people, in plain text."""
    tex: str
    ranged: bool = False
    """Whether its cells are ranges."""
    meaning: str = ""
    is_verdict: bool = False
    """Whether its cells are True, False, or None where that is not decided."""
    is_prose: bool = False
    """Whether its cells may hold commas."""


class Table(NamedTuple):
    """Rows under a title, ready for any format."""

    title: str
    facts: dict[str, object]
    """What the title says, for programs."""
    columns: Sequence[Column]
    rows: Iterable[Row]
    widest: int = 0
    """The most characters in a cell, for tables too long to measure before printing."""
    footer: str = ""


def render(table: Table, format: str) -> Iterator[str]:
    """Yield the table's text in pieces. An error in the first rows comes before any of it."""
    if format not in FORMATS:
        raise ValueError(f"format = {brief(format)} is unknown: use one of {', '.join(FORMATS)}")
    if format in ("csv", "json") and any(column.ranged for column in table.columns):
        table = _spread(table)
    if format != "json":
        table = in_words(table)
    rows = iter(table.rows)
    first = list(islice(rows, _BATCH))
    return _WRITERS[format](table, chain([first], iter(lambda: list(islice(rows, _BATCH)), [])))


def chosen(table: Table, keys: Sequence[str]) -> Table:
    """Return the table with only these columns, in this order. No keys choose all."""
    if not keys:
        return table
    known = [column.key for column in table.columns]
    if unknown := [key for key in keys if key not in known]:
        raise ValueError(f"there is no column {brief(unknown[0])}: choose from {', '.join(known)}")
    places = [known.index(key) for key in keys]
    rows = ([row[at] for at in places] for row in table.rows)
    return table._replace(columns=[table.columns[at] for at in places], rows=rows)


def in_words(table: Table) -> Table:
    """Return the table with its verdicts as yes, no and open."""
    if not any(column.is_verdict for column in table.columns):
        return table
    words: dict[Cell, str] = {True: "yes", False: "no", None: "open"}
    rows = (
        [words[cell] if column.is_verdict else cell for column, cell in zip(table.columns, row)]
        for row in table.rows
    )
    return table._replace(columns=[c._replace(is_verdict=False) for c in table.columns], rows=rows)


def _spread(table: Table) -> Table:
    """Give programs a column for each end of a range, and for each reason."""
    columns = [
        Column(key, "", "", is_verdict=column.is_verdict)
        for column in table.columns
        for key in (
            [f"{column.key}_{end}" for end in Interval._fields] if column.ranged else [column.key]
        )
    ]

    def parts(column: Column, cell: Cell) -> Row:
        if isinstance(cell, Interval):
            return cell
        return [cell] * (len(Interval._fields) if column.ranged else 1)

    rows = (list(chain.from_iterable(map(parts, table.columns, row))) for row in table.rows)
    return table._replace(columns=columns, rows=rows)


def _text(cell: Cell) -> str:
    return "" if cell is None else str(cell)


def _aligned(table: Table, batches: Iterator[list[Row]]) -> Iterator[str]:
    first = next(batches)
    head: Row = [column.key for column in table.columns]
    least = table.widest if len(first) == _BATCH else 0
    widths = [max(least, *(len(_text(cell)) for cell in cells)) for cells in zip(head, *first)]
    line = "  ".join(f"%{width}s" for width in widths)
    yield f"{table.title}\n"
    for batch in chain([[head], first], batches):
        yield "".join((line % tuple(map(_text, row))).rstrip() + "\n" for row in batch)
    if table.footer:
        yield f"\n{table.footer}\n"


def _csv(table: Table, batches: Iterator[list[Row]]) -> Iterator[str]:
    head: Row = [column.key for column in table.columns]
    line = ",".join(["%s"] * len(head)) + "\n"
    for batch in chain([[head]], batches):
        # One format for a whole batch is faster than the csv module.
        cells = tuple(chain.from_iterable(batch))
        if any(column.is_prose for column in table.columns):
            cells = tuple(f'"{c}"' if "," in _text(c) else c for c in cells)
        yield line * len(batch) % (tuple(map(_text, cells)) if None in cells else cells)


def _json(table: Table, batches: Iterator[list[Row]]) -> Iterator[str]:
    keys = [column.key for column in table.columns]
    facts = "".join(
        f"  {json.dumps(key)}: {json.dumps(value)},\n" for key, value in table.facts.items()
    )
    yield f'{{\n{facts}  "rows": ['
    for index, batch in enumerate(batches):
        yield ("," if index else "") + ",".join(
            f"\n    {json.dumps(dict(zip(keys, row)))}" for row in batch
        )
    yield "\n  ]\n}\n"


def _latex(table: Table, batches: Iterator[list[Row]]) -> Iterator[str]:
    head = " & ".join(column.tex for column in table.columns)
    yield f"% {table.title.replace('ℓ', 'l')}\n"
    rows = chain.from_iterable(batches)
    for index, part in enumerate(iter(lambda: list(islice(rows, LATEX_ROWS)), [])):
        body = "".join(" & ".join(map(_text, row)) + " \\\\\n" for row in part)
        body = body.replace("–", "--").replace("^", "\\^{}")
        yield (
            ("\n" if index else "") + f"\\begin{{tabular}}{{{'r' * len(table.columns)}}}\n"
            f"\\hline\n{head} \\\\\n\\hline\n{body}\\hline\n\\end{{tabular}}\n"
        )


def _markdown(table: Table, batches: Iterator[list[Row]]) -> Iterator[str]:
    head: list[Row] = [[column.tex for column in table.columns], ["---:"] * len(table.columns)]
    for batch in chain([head], batches):
        yield "".join(f"| {' | '.join(map(_text, row))} |\n" for row in batch)


_WRITERS: dict[str, Callable[[Table, Iterator[list[Row]]], Iterator[str]]] = dict(
    zip(FORMATS, (_aligned, _csv, _json, _latex, _markdown))
)
