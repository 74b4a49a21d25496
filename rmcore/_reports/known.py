"""What is known so far of the columns of a pair, in which a weight may be a range."""

from collections.abc import Sequence
from itertools import chain

from rmcore._checks import bounded
from rmcore._codes.base import weights_of
from rmcore._codes.columns import KEYS, column_formula
from rmcore._codes.pair import CodePair
from rmcore._proofs.interval import Interval

Spans = Sequence[tuple[int, int]]


def has_formulas(pair: CodePair) -> bool:
    """Whether every column is exact at once."""
    return all(weights_of(column_formula(pair, key).codes).formula for key in KEYS)


def ranges(pair: CodePair, key: str, first: int, last: int) -> list[Interval]:
    """Return what is known of some rows of a column. A reason is about the weight behind it."""
    origin = column_formula(pair, key)
    base, known = origin.base, weights_of(origin.codes).bounds(*origin.span(first, last), 0)
    if origin.sign > 0:
        return [
            Interval(base + b.lower, base + b.upper, b.lower_reason, b.upper_reason) for b in known
        ]
    return [
        Interval(base - b.upper, base - b.lower, b.upper_reason, b.lower_reason)
        for b in known[::-1]
    ]


def group_ranges(pair: CodePair, size: int) -> tuple[Interval, Interval]:
    """Return what is known of the least and of the most that a group this large learns."""
    size = bounded("size", size, 0, pair.length, "the number of shares")
    hidden = weights_of(pair).count_range(pair.length - size)
    least = pair.codimension - hidden[1], pair.codimension - hidden[0]
    most = weights_of(pair.dual()).count_range(size)
    return (
        Interval(*least, "upper ends of r", "lower ends of r"),
        Interval(*most, "upper ends of t", "lower ends of t"),
    )


def distances(pair: CodePair) -> list[Interval]:
    """Return what is known of the first weights of the pair and of its dual."""
    return [ranges(side, "rghw", 1, 1)[0] for side in (pair, pair.dual())]


def values(pair: CodePair, key: str, first: int, last: int) -> Sequence[int]:
    """Return some rows of a column, which have a formula or have been closed."""
    if key == "m":
        return range(first, last + 1)
    origin = column_formula(pair, key)
    if not origin.base:
        return origin.codes.hierarchy(first, last)
    weights = chain.from_iterable(weights_of(origin.codes).pieces(*origin.span(first, last)))
    if origin.sign > 0:
        return list(map(origin.base.__add__, weights))
    return list(map(origin.base.__sub__, weights))[::-1]
