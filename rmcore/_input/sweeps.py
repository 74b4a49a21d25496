"""Many pairs from fields that hold ranges, such as 1..7 or 2,4,8."""

import re
from collections.abc import Iterator
from itertools import product
from math import prod
from typing import NamedTuple

from rmcore._arguments import named
from rmcore._checks import MAX_SURVEY, brief
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._families.declaration import Family, Parameter
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import Fields, parse_pair

_RANGE = re.compile(r"\.\.\.?|…")


class NestedPairs(NamedTuple):
    """The nested pairs among all choices from some ranges."""

    pairs: list[CodePair]
    fields: list[dict[str, str]]
    """What gives each pair alone."""
    left_out: str
    """A sentence on the choices that give no pair."""


def sweep(family: Family, fields: Fields) -> NestedPairs:
    """Return a pair for each choice that gives one. Too many choices are refused at once."""
    if family.takes_matrices:
        raise ValueError("a survey runs over a family's parameters, and matrices have none")
    given = [field for field in family.fields if fields.get(field.name, "").strip()]
    choices = [_choices(field, fields[field.name]) for field in given]
    _check_count(prod(map(len, choices)))
    pairs, chosen, refusals = [], [], []
    made: dict[object, Code] = {}
    for texts in product(*choices):
        own = dict(zip((field.name for field in given), texts))
        try:
            pairs.append(parse_pair(family, {**fields, **own}, made)[0])
            chosen.append(own)
        except ValueError as error:
            refusals.append(error)
    if not pairs:
        raise ValueError(
            f"none of these choices gives a nested pair; the first fails as {refusals[0]}"
        )
    return NestedPairs(pairs, chosen, _left_out(refusals))


def _left_out(refusals: list[ValueError]) -> str:
    # Each kind of reason once, so that a limit is not hidden behind the pairs that do not nest.
    kinds = {re.sub(r"-?\d+", "", str(error)): str(error) for error in reversed(refusals)}
    lines = [f"{len(refusals)} of the choices give no nested pair, and are left out. For example:"]
    return "\n  ".join([*lines, *reversed(kinds.values())]) if refusals else ""


def _check_count(count: int) -> None:
    if count > MAX_SURVEY:
        raise ValueError(
            f"these ranges give {brief(count)} choices, over the limit of {MAX_SURVEY:,} "
            "for a survey; narrow them"
        )


def parse_choices(name: str, text: str) -> list[int]:
    """Read 3, 1..7 or 2,4,8."""
    spans = [_span(name, part) for part in text.split(",")]
    _check_count(sum(span.stop - span.start for span in spans))
    return list(dict.fromkeys(value for span in spans for value in span))


def _choices(field: Parameter, text: str) -> list[str]:
    """In a number, a comma parts choices. In a list of numbers, each item may be a range."""
    if field.kind == "integer":
        return list(map(str, parse_choices(field.name, text)))
    if field.kind == "integers" and _RANGE.search(text):
        spans = [_span(field.name, part) for part in re.split("[,x×]", text.strip("()[] "))]
        _check_count(prod(span.stop - span.start for span in spans))
        return list(_lists(spans))
    return [text]


def _lists(spans: list[range]) -> Iterator[str]:
    return (",".join(map(str, values)) for values in product(*spans))


def _span(name: str, text: str) -> range:
    ends = [parse_integer(name, end) for end in _RANGE.split(text, maxsplit=1)]
    if re.fullmatch(r"\s*\d+\s*-\s*\d+\s*", text):  # a range, or a difference?
        raise ValueError(f"{named(name)} = {brief(text)} is ambiguous; write a range as 3..7")
    if ends[-1] < ends[0]:
        raise ValueError(f"{named(name)} = {brief(text)} is empty: a range runs upwards")
    return range(ends[0], ends[-1] + 1)
