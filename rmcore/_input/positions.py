"""Puncturing and shortening, from the fields of a form or the flags of a command."""

import re
from itertools import chain

from rmcore._arguments import named
from rmcore._checks import bounded, brief
from rmcore._codes.code import Code, Positions, cut
from rmcore._codes.pair import CodePair, cut_pair
from rmcore._codes.removal import checked_positions, loss_of_codimension
from rmcore._input.numbers import parse_integer
from rmcore._sharing.symbols import packed_pair


def parse_positions(name: str, text: str, length: int) -> Positions:
    """Read 0,3,8..11 as positions below `length`, in the order given."""
    spans, why = [], "positions count from 0"
    text = re.sub(r"\s*(\.\.\.?|…)\s*", "..", text.strip().strip("()[]{}"))
    for part in filter(None, re.split(r"[\s,;]+", text)):
        if re.fullmatch(r"\d+-\d+", part):  # a range, or a difference?
            raise ValueError(f"{name} = {brief(part)} is ambiguous; write a range as 3..7")
        start, is_range, end = part.partition("..")
        first = last = bounded(name, parse_integer(name, start or "0"), 0, length - 1, why)
        if is_range:
            last = parse_integer(name, end) if end else length - 1
            bounded(name, last, first, length - 1, f"a range runs upwards, and {why}")
        spans.append(range(first, last + 1))
    checked_positions(chain.from_iterable(spans), length)
    return tuple(chain.from_iterable(spans))


def with_secret_at(codes: CodePair | tuple[Code, Code], text: str) -> CodePair:
    """Return the pair in which some positions of a single code are the secret."""
    if not isinstance(codes, CodePair) or codes.c2.dimension:
        raise ValueError(f"{named('secret_at')} takes a single code, so leave out C2")
    return packed_pair(codes.c1, parse_positions(named("secret_at"), text, codes.length))


def without_positions(
    codes: CodePair | tuple[Code, Code], *fields: tuple[str, str]
) -> tuple[CodePair, str]:
    """Return the pair without some positions, and a note if it has lost codimension.

    The fields are the names and texts of those to puncture, to shorten, and to puncture in C1
    alone, all numbered as in the whole codes. Codes that are equal come as a tuple.
    """
    c1, c2 = (codes.c1, codes.c2) if isinstance(codes, CodePair) else codes
    punctured, shortened, mixed = (
        tuple(sorted(parse_positions(name, text, c1.length))) for name, text in fields
    )
    if both := set(punctured) & set(shortened):
        raise ValueError(
            f"position {brief(min(both))} is both punctured and shortened; to puncture C1 and "
            f"shorten C2 there, use {named('puncture_c1')}"
        )
    checked_positions(punctured + shortened + mixed, c1.length)
    if mixed:
        pair = CodePair(
            cut(c1, tuple(sorted(punctured + mixed)), shortened),
            cut(c2, punctured, tuple(sorted(shortened + mixed))),
        )
    else:
        pair = cut_pair(
            codes if isinstance(codes, CodePair) else CodePair(c1, c2), punctured, shortened
        )
    return pair, loss_of_codimension(c1.dimension - c2.dimension, pair.codimension)
