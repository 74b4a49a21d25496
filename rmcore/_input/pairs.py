"""Pairs of codes from the fields of a form or the flags of a command."""

from rmcore._codes.grid import checked_order, checked_sizes, full_sizes
from rmcore._codes.pair import CodePair, grid_pair
from rmcore._fields.primes import field_size
from rmcore._input.numbers import parse_integer, parse_sizes


def parse_grid(q: str, s: str | None, sizes: str | None) -> tuple[int, tuple[int, ...]]:
    """Return the field's size and the grid's sides. `sizes`, if given, takes the place of `s`."""
    size = field_size(parse_integer("q", q))
    if sizes is not None:
        return size, checked_sizes(size, parse_sizes(sizes))
    return size, full_sizes(size, parse_integer("s", s or ""))


def parse_pair(q: str, s: str | None, sizes: str | None, u1: str, u2: str | None) -> CodePair:
    size, sides = parse_grid(q, s, sizes)
    high = checked_order("u1", parse_integer("u1", u1), sides)
    low = checked_order("u2", parse_integer("u2", u2 or "-1"), sides)
    return grid_pair(size, sides, high, low)
