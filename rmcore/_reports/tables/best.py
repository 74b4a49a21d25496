"""Best pairs as a table, and one of them in words."""

from collections.abc import Sequence

from rmcore._best.answer import BestPair
from rmcore._checks import counted
from rmcore._reports.tables.table import Column, Table

SOURCES = "GalindoEtAl2016", "EzermanEtAl2012", "BoseRayChaudhuri1960"
_COLUMNS = [
    Column("q", "q", "$q$"),
    Column("n", "n", "$n$"),
    *(Column(key, key, key) for key in ("privacy", "losses", "lower", "upper")),
    Column("exact", "exact", "exact", is_verdict=True),
    *(Column(key, key, key, is_prose=True) for key in ("pair", "construction")),
    Column("upper_reason", "upper reason", "upper reason", is_prose=True),
]
BRIEF_COLUMNS = "n", "privacy", "losses", "lower", "upper"
"""Those that fit on a printed page."""


def quantum_name(found: BestPair) -> str | None:
    """Return the pair as a CSS code, whose two distances are at least those shown."""
    name = f"[[{found.n}, {found.lower}, {found.losses + 1}/{found.privacy + 1}]]"
    return name if found.lower else None


def facts(found: BestPair) -> dict[str, object]:
    """Return one answer, under the names of the columns."""
    return {
        column.key: quantum_name(found) if column.key == "pair" else getattr(found, column.key)
        for column in _COLUMNS
    }


def best_table(answers: Sequence[BestPair]) -> Table:
    """Return a row for each answer."""
    rows = [list(facts(found).values()) for found in answers]
    title = f"The longest secret over GF({answers[0].q}) is from lower to upper"
    return Table(title, {}, _COLUMNS, rows)  # type: ignore[arg-type]


def headline(found: BestPair) -> str:
    """Return the question and its answer, as a sentence."""
    size = counted(found.upper, "symbol")
    size = size if found.exact else f"from {found.lower} to {size}"
    losses = "1 loss" if found.losses == 1 else f"{found.losses} losses"
    return (
        f"With {counted(found.n, 'share')} over GF({found.q}), privacy {found.privacy} and "
        f"{losses}, the longest secret has {size}."
    )


def ends(found: BestPair) -> list[str]:
    """Return the reason for each end."""
    quantum = f" As a quantum code it is {quantum_name(found)} or better." * bool(
        found.lower and found.privacy
    )
    return [
        f"At least {found.lower}: {found.construction}.{quantum}",
        f"At most {found.upper}: {found.upper_reason}.",
    ]
