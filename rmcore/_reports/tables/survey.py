"""One row for each of many pairs, with the best of each length marked."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rmcore._checks import counted
from rmcore._codes.pair import CodePair
from rmcore._proofs.interval import Interval
from rmcore._reports.known import ranges
from rmcore._reports.tables.hierarchy import open_cells, plain_if_closed
from rmcore._reports.tables.table import Cell, Column, Table

_COLUMNS = [
    Column("n", "n", "$n$", meaning="shares"),
    Column("l", "ℓ", r"$\ell$", meaning="secret"),
    Column("t", "t", "$t$", True, "reveal nothing"),
    Column("r", "r", "$r$", True, "recover all"),
    Column("best", "best", "best", meaning="of its length and field", is_verdict=True),
]
_MEANING = "t: the most shares that reveal nothing. r: the fewest that always recover all.\n"
_BEST = "best: no other pair of that length and field is as good in l, t and r, and better in one."
_ALL_BEST = "No pair here beats another of its length and field: each is a different trade-off."
_Merits = tuple[int, int, int]


class Surveyed(NamedTuple):
    """What is known of one pair."""

    n: int
    secret: int
    t: Interval
    r: Interval
    best: bool | None = None


def surveyed(pairs: Sequence[CodePair]) -> list[Surveyed]:
    """Return what is known of each pair. A verdict is given only where it is proved."""
    rows = [
        Surveyed(
            pair.length,
            last := pair.codimension,
            ranges(pair, "t", 1, 1)[0],
            ranges(pair, "r", last, last)[0],
        )
        for pair in pairs
    ]
    by_length = defaultdict(list)
    for at, row in enumerate(rows):
        by_length[row.n, pairs[at].q].append(at)
    for group in by_length.values():
        at_worst = {at: (rows[at].secret, rows[at].t.lower, -rows[at].r.upper) for at in group}
        at_best = {at: (rows[at].secret, rows[at].t.upper, -rows[at].r.lower) for at in group}
        sure, possible = _beaten(at_best, at_worst), _beaten(at_worst, at_best)
        for at in group:
            verdict = False if at in sure else None if at in possible else True
            rows[at] = rows[at]._replace(best=verdict)
    return rows


def _beaten(own: Mapping[int, _Merits], rivals: Mapping[int, _Merits]) -> set[int]:
    """Return the rows, with their `own` merits, that another row beats with those in `rivals`.

    Going down in order, each rival that is passed has a secret at least as large. So it is enough
    to keep the best two for each t, of which one is another row.
    """
    waiting, beaten = sorted((merits, at) for at, merits in rivals.items()), set()
    passed: dict[int, list[tuple[int, int]]] = {}
    for merits, at in sorted(((merits, at) for at, merits in own.items()), reverse=True):
        while waiting and waiting[-1][0] > merits:
            (_, t, r), rival = waiting.pop()
            passed[t] = sorted([*passed.get(t, ()), (r, rival)])[-2:]
        two_each = (two for t, two in passed.items() if t >= merits[1])
        if any(r >= merits[2] and rival != at for two in two_each for r, rival in two):
            beaten.add(at)
    return beaten


def survey_table(rows: Sequence[Surveyed], parameters: Sequence[Mapping[str, str]]) -> Table:
    """Return the table, led by the parameters that vary. The others are in its title."""
    names = list(dict.fromkeys(name for own in parameters for name in own))
    fixed = {n: parameters[0][n] for n in names if len({own.get(n) for own in parameters}) == 1}
    varying = [name for name in names if name not in fixed and name != "n"]
    shared = ", ".join(f"{name} = {text}" for name, text in fixed.items() if name != "points")
    table = Table(
        f"Survey of {counted(len(rows), 'pair')}{f' with {shared}' if shared else ''}",
        {name: _cell(name, text) for name, text in fixed.items() if name != "points"},
        [Column(name, name, name.replace("_", " ")) for name in varying] + _COLUMNS,
        [[*(_cell(n, own.get(n)) for n in varying), *row] for own, row in zip(parameters, rows)],
    )
    unproved = "\nA range is proved to hold the value. More time may close it."
    return plain_if_closed(table)._replace(
        footer=_MEANING
        + (_ALL_BEST if all(row.best for row in rows) else _BEST)
        + (unproved if any(open_cells(table)) else "")
    )


def _cell(name: str, text: str | None) -> Cell:
    """Sides are joined by x and other lists by spaces, which keeps them in one cell of CSV."""
    if text is None:
        return None
    return (
        int(text)
        if text.lstrip("-").isdecimal()
        else text.replace(",", "x" if name == "sizes" else " ")
    )
