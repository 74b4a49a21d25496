"""Tables of weights, thresholds and spectra."""

from collections.abc import Iterator, Sequence
from itertools import chain

from rmcore._checks import brief
from rmcore._codes.pair import CodePair
from rmcore._proofs.interval import Interval
from rmcore._reports.known import Spans, has_formulas, ranges, values
from rmcore._reports.tables.table import Column, Row, Table
from rmcore._reports.text import naming

COLUMNS = {
    column.key: column
    for column in (
        Column("m", "m", "$m$", meaning="row"),
        Column("rghw", "M_m", "$M_m$", meaning="relative weight"),
        Column("ghw", "d_m", "$d_m$", meaning="weight of C1"),
        Column("t", "t_m", "$t_m$", meaning="too few to learn m"),
        Column("r", "r_m", "$r_m$", meaning="enough to learn m"),
        Column("t_ghw", "t′_m", "$t'_m$", meaning="weaker bound on t_m"),
        Column("r_ghw", "r′_m", "$r'_m$", meaning="weaker bound on r_m"),
    )
}
WEIGHTS = ("m", "rghw", "ghw")
LEAKAGE = ("m", "t", "r", "t_ghw", "r_ghw")
EVERYTHING = tuple(COLUMNS)
# r_m runs through the hierarchy backwards, so columns are computed a stretch at a time.
_STRETCH = 2**16


def keys_from(text: str, usual: Sequence[str]) -> Sequence[str]:
    """Return m and the columns that a text such as "rghw,t" asks for, or else the usual ones."""
    asked = text.replace(",", " ").split()
    if unknown := [key for key in asked if key not in COLUMNS]:
        raise ValueError(
            f"there is no column {brief(unknown[0])}: choose from {', '.join(COLUMNS)}"
        )
    return list(dict.fromkeys(["m", *asked])) if asked else usual


def hierarchy_table(
    pair: CodePair, keys: Sequence[str], spans: Sequence[tuple[int, int]] | None = None
) -> Table:
    """Return these columns for the rows in `spans`, or for all rows. Rows come lazily."""
    stretches = (
        _rows(pair, keys, start, min(start + _STRETCH - 1, last))
        for first, last in spans or [(1, pair.codimension)]
        for start in range(first, last + 1, _STRETCH)
    )
    columns = [COLUMNS[key] for key in keys]
    rows = chain.from_iterable(stretches)
    return Table(naming.title(pair), naming.facts(pair), columns, rows, len(str(pair.length)))


def _rows(pair: CodePair, keys: Sequence[str], first: int, last: int) -> Iterator[Row]:
    return zip(*(values(pair, key, first, last) for key in keys))


_LISTED_REASONS = 12


COMPARED = ("m", "rghw", "t", "r")


def bounds_table(pair: CodePair, keys: Sequence[str], spans: Spans) -> Table:
    """Return these columns as ranges, with their reasons. `keys` starts with m."""
    columns = [COLUMNS[key]._replace(ranged=key != "m") for key in keys]
    rows = [
        row
        for first, last in spans
        for row in zip(range(first, last + 1), *(ranges(pair, k, first, last) for k in keys[1:]))
    ]
    return _with_reasons(Table(naming.title(pair), naming.facts(pair), columns, rows))


def open_cells(table: Table) -> Iterator[tuple[str, Interval]]:
    """Yield each range that is not yet one number, with its name."""
    for row in table.rows:
        for column, cell in zip(table.columns, row):
            if isinstance(cell, Interval) and cell.is_open:
                yield column.label.replace("_m", f"_{row[0]}"), cell


def known_table(pair: CodePair, keys: Sequence[str], spans: Spans) -> Table:
    """Return the table of bounds, or the plain one if every range in it has closed."""
    if has_formulas(pair):
        return hierarchy_table(pair, keys, spans)
    return plain_if_closed(bounds_table(pair, keys, spans))


def plain_if_closed(table: Table) -> Table:
    """Return a table of ranges as plain numbers, if none of them is open."""
    if any(open_cells(table)):
        return table
    return table._replace(
        columns=[column._replace(ranged=False) for column in table.columns],
        rows=[[c.lower if isinstance(c, Interval) else c for c in row] for row in table.rows],
    )


def compared_table(
    pair: CodePair, other: CodePair, first: int, last: int, own_keys: Sequence[str]
) -> Table:
    """Return the weights and thresholds of two pairs side by side, each up to its last row."""
    columns: list[Column] = [COLUMNS["m"]]
    sides: list[list[Row]] = []
    for side, keys in ((pair, own_keys), (other, [key for key in own_keys if key in COMPARED])):
        stop = min(last, side.codimension)
        table = known_table(side, keys, [(min(first, stop), stop)])
        rows: list[Row] = [row[1:] for row in table.rows] if first <= stop else []
        sides.append(rows + [[None] * (len(keys) - 1)] * (last - first + 1 - len(rows)))
        for c in table.columns[1:]:
            named = c._replace(key=f"b_{c.key}", label=f"B: {c.label}", tex=f"B: {c.tex}")
            columns.append(c if keys is own_keys else named)
    return Table(
        f"{naming.title(pair)}; B is {naming.pair_name(other)}",
        naming.facts(pair) | {"b": naming.facts(other)},
        columns,
        [[m, *own, *theirs] for m, (own, theirs) in enumerate(zip(*sides), first)],
    )


def reasons(table: Table, most: int) -> list[str]:
    """Return a line for each of the first open ranges."""
    cells = list(open_cells(table))
    lines = [
        f"{name}: at least {cell.lower} ({cell.lower_reason}), "
        f"at most {cell.upper} ({cell.upper_reason})"
        for name, cell in cells[:most]
    ]
    return lines + (
        [f"CSV and JSON have the reasons for all {len(cells)} ranges."] if len(cells) > most else []
    )


def _with_reasons(table: Table) -> Table:
    return table._replace(footer="\n".join(reasons(table, _LISTED_REASONS)))


def _one_row(pair: CodePair, keys: Sequence[str], row: Row, tex: str) -> Table:
    columns = [Column(k, k, tex.format(k), isinstance(c, Interval)) for k, c in zip(keys, row)]
    return _with_reasons(Table(naming.title(pair), naming.facts(pair), columns, [row]))


def group_table(pair: CodePair, size: int, learnt: Sequence[int | Interval]) -> Table:
    """Return the least and the most that a group of this size learns."""
    return _one_row(pair, ("size", "least", "most"), (size, *learnt), "{}")


def css_table(pair: CodePair, distances: Sequence[int | Interval]) -> Table:
    """Return the parameters of the pair's quantum code."""
    row = pair.length, pair.codimension, *distances
    return _one_row(pair, ("n", "k", "d_z", "d_x"), row, "${}$")


def spectrum_table(pair: CodePair, spectra: Sequence[tuple[int, dict[int, int]]]) -> Table:
    """Return the number of subcodes of each dimension and support size."""
    columns = [
        COLUMNS["m"],
        Column("size", "support size", "support size"),
        Column("count", "subcodes", "subcodes"),
    ]
    rows = [(m, size, count) for m, counts in spectra for size, count in counts.items()]
    return Table(naming.title(pair), naming.facts(pair), columns, rows)
