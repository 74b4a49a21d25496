"""Tables of weights, thresholds and spectra."""

from collections.abc import Iterator, Sequence
from itertools import chain

from rmcore._codes.pair import CodePair
from rmcore._reports import naming
from rmcore._reports.table import Column, Row, Table

COLUMNS = {
    column.key: column
    for column in (
        Column("m", "m", "$m$"),
        Column("rghw", "M_m", "$M_m$"),
        Column("ghw", "d_m", "$d_m$"),
        Column("t", "t_m", "$t_m$"),
        Column("r", "r_m", "$r_m$"),
        Column("t_ghw", "t′_m", "$t'_m$"),
        Column("r_ghw", "r′_m", "$r'_m$"),
    )
}
WEIGHTS = ("m", "rghw", "ghw")
LEAKAGE = ("m", "t", "r", "t_ghw", "r_ghw")
EVERYTHING = tuple(COLUMNS)
# r_m runs through the hierarchy backwards, so columns are computed a stretch at a time.
_STRETCH = 2**16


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


def values(pair: CodePair, key: str, first: int, last: int) -> Sequence[int]:
    if key == "m":
        return range(first, last + 1)
    if key in ("rghw", "ghw"):
        return (pair if key == "rghw" else pair.c1).hierarchy(first, last)
    return pair._thresholds(key, first, last - first + 1)


def group_table(pair: CodePair, size: int) -> Table:
    columns = [Column(key, key, key) for key in ("size", "least", "most")]
    rows = [(size, *pair.leakage_range(size))]
    return Table(naming.title(pair), naming.facts(pair), columns, rows)


def spectrum_table(pair: CodePair, spans: Sequence[tuple[int, int]]) -> Table:
    columns = [
        COLUMNS["m"],
        Column("size", "support size", "support size"),
        Column("count", "subcodes", "subcodes"),
    ]
    rows = [
        (m, size, count)
        for first, last in spans
        for m in range(first, last + 1)
        for size, count in pair.spectrum(m).items()
    ]
    return Table(naming.title(pair), naming.facts(pair), columns, rows)


def css_table(pair: CodePair) -> Table:
    columns = [Column(key, key, f"${key}$") for key in ("n", "k", "d_z", "d_x")]
    return Table(naming.title(pair), naming.facts(pair), columns, [pair.css()])
