"""Tables of which groups learn what, and the facts on multiplying shares."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from rmcore._checks import counted
from rmcore._codes.code import cut, cuts_of
from rmcore._codes.pair import CodePair
from rmcore._input.positions import parse_positions
from rmcore._proofs.interval import Interval
from rmcore._reports.tables.table import Column, Row, Table
from rmcore._reports.text import naming
from rmcore._sharing.scheme import Scheme

MAX_GROUPS = 10**5


def _spaced(numbers: Sequence[int]) -> str:
    return " ".join(map(str, numbers))


def scheme_for(pair: CodePair, secret_at: str) -> Scheme:
    """Return a pair's scheme, which is packed if the pair came from a code and these positions."""
    if not secret_at.strip():
        return Scheme(pair)
    cuts = cuts_of(pair.c1)
    assert cuts
    # A code that was itself cut has been cut from its parent, so its own cuts are made again.
    parent, punctured, shortened = cuts
    secret = set(punctured) & set((cuts_of(pair.c2) or cuts)[2])
    code = cut(parent, tuple(at for at in punctured if at not in secret), shortened)
    return Scheme.packed(code, parse_positions("secret_at", secret_at, code.length))


def groups_table(pair: CodePair, m: int) -> Table:
    """Return the minimal groups that learn m symbols, and the maximal ones that learn fewer."""
    rows: list[Row] = []
    counts, lines = {}, []
    for kind, groups, words in (
        ("qualified", pair.qualified(m), f"Minimal groups that learn {counted(m, 'symbol')}"),
        ("unqualified", pair.unqualified(m), "Maximal groups that learn fewer"),
    ):
        listed = sorted(islice(groups, MAX_GROUPS + 1), key=lambda group: (len(group), group))
        if len(listed) > MAX_GROUPS:
            raise ValueError(
                f"there are more {kind} groups than the limit of {MAX_GROUPS:,} for a table; "
                f"in Python, pair.{kind}({m}) gives them one by one"
            )
        rows += [(kind, len(group), _spaced(group)) for group in listed]
        counts[kind] = Counter(map(len, listed))
        lines.append(f"{words}: {', '.join(f'{c} of size {s}' for s, c in counts[kind].items())}.")
    columns = [Column(key, key, key) for key in ("kind", "size", "positions")]
    facts = naming.facts(pair) | {"m": m, "counts": counts}
    return Table(naming.title(pair), facts, columns, rows, footer="\n".join(lines))


def group_table(scheme: Scheme, group: Sequence[int]) -> Table:
    """Return how many symbols one group learns, and which of them it reads outright."""
    pair, equations = scheme.pair, scheme.learned(dict.fromkeys(group, 0))
    terms = [[at for at, a in enumerate(each.coefficients) if a] for each in equations]
    read = [symbols[0] for symbols in terms if len(symbols) == 1]
    which = f"these outright, counting from 0: {_spaced(read)}" if read else "none outright"
    footer = (
        f"It learns {len(terms)} of the {counted(pair.codimension, 'symbol')}, and reads {which}."
    )
    columns = [Column(key, key, key) for key in ("size", "learns", "reads")]
    rows = [(len(group), len(terms), _spaced(read))]
    return Table(naming.title(pair), naming.facts(pair), columns, rows, footer=footer)


def with_products(table: Table, scheme: Scheme, seconds: float | None) -> Table:
    """Add what multiplying shares needs. Without `seconds`, both numbers are exact."""
    try:
        product = scheme * scheme
    except ValueError:
        facts: dict[str, object] = {"product_reconstruction": None, "strong_multiplicativity": None}
        sentence = "The products of all shares do not determine the product of two secrets."
    else:
        sides = product.pair, scheme.pair.dual()
        if seconds is None:
            for side in sides:
                side.weight(1)
        (spare,), (private,) = (side.bounds(1, 1, (seconds or 0) / 2) for side in sides)
        n = scheme.pair.length
        enough = Interval(n + 1 - spare.upper, n + 1 - spare.lower, "", "")
        cheaters = Interval(
            min(spare.lower, private.lower) - 1, min(spare.upper, private.upper) - 1, "", ""
        )
        facts = {
            key: {"lower": own.lower, "upper": own.upper} if own.is_open else own.lower
            for key, own in (
                ("product_reconstruction", enough),
                ("strong_multiplicativity", cheaters),
            )
        }
        sentence = (
            f"Shares that always recover a product of two secrets: {enough}.\n"
            f"Cheaters against which the scheme is strongly multiplicative: {cheaters}."
        )
    return table._replace(facts=table.facts | facts, footer=f"{table.footer}\n{sentence}".strip())
