"""The designer's table."""

from rmcore._checks import counted
from rmcore._design.design import Design
from rmcore._reports.tables.table import Column, Table
from rmcore._reports.text import naming
from rmcore._storage.format.layout import is_storable

COLUMNS = [
    Column("q", "q", "$q$", meaning="field"),
    Column("sizes", "sizes", "sizes", meaning="grid"),
    Column("u1", "u_1", "$u_1$", meaning="order"),
    Column("u2", "u_2", "$u_2$", meaning="order"),
    Column("n", "n", "$n$", meaning="shares"),
    Column("l", "ℓ", r"$\ell$", meaning="secret"),
    Column("t", "t_1", "$t_1$", meaning="learn nothing"),
    Column("r", "r_ℓ", r"$r_\ell$", meaning="recover it"),
    Column("queries", "reads", "queries", meaning="by a local repair"),
    Column("losses", "losses", "losses", meaning="survived"),
    Column("rate", "rate", "rate", meaning="ℓ/n"),
]


def design_table(designs: list[Design]) -> Table:
    """Return a row for each scheme."""
    # Sides are joined by x: a spreadsheet would take 4,5 for a number.
    rows = [
        (
            found.q,
            "x".join(map(str, found.sizes)),
            *found[2:],
            found.losses,
            round(found.codimension / found.length, 3),
        )
        for found in designs
    ]
    return Table(
        "Reed-Solomon, Reed-Muller and Cartesian schemes by rate ℓ/n, best first", {}, COLUMNS, rows
    )


def recommendation(found: Design) -> str:
    """Say what one scheme gives, in a sentence."""
    repair = "There is no local repair"
    if not found.losses:
        repair = "A lost share can never be repaired"
    elif found.queries:
        repair = f"A repair reads {counted(found.queries, 'share')}"
    losses = f"the loss of any {found.losses}" if found.losses else "no loss"
    return (
        f"Use {found.length} shares. Any {found.privacy} learn nothing, the file survives "
        f"{losses}, and storage costs {found.length / found.codimension:.2f} times the "
        f"file. {repair}."
    )


def split_command(found: Design) -> str:
    """Return the command that stores a file with this scheme, or nothing if no field can."""
    # The thresholds depend on the grid alone, so any field that holds it will do.
    q = found.q if is_storable(found.q, found.length) else 1 << (found.sizes[-1] - 1).bit_length()
    if not is_storable(q, found.length):
        return ""
    return f"rmcore split FILE {naming.flags(found._replace(q=q).pair)} -o DIR"


def split_advice(found: Design) -> str:
    """Return that command, and say what it is for."""
    if not (command := split_command(found)):
        return "It cannot store files, which needs sides of at most 256; ask for q = 256."
    is_its_field = is_storable(found.q, found.length)
    change = "" if is_its_field else ", over a field that files can use, with the same numbers"
    return f"To store a file with it{change}:\n{command}"
