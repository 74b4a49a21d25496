"""The tables of bounds that belong to one input, under the names that a file has for them."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from rmcore._bounds.subject import Subject
from rmcore._bounds.weights import Weights
from rmcore._codes.base import weights_of
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._families import family_of
from rmcore._quantum.distance import AnyCode, question_of
from rmcore._quantum.least_weight import LeastWeight
from rmcore._quantum.stabilizer import StabilizerCode, css_pair

NAMES = {"rghw": "pair", "r": "pair", "t": "dual pair"}
NAMES |= {"ghw": "C1", "r_ghw": "C1", "t_ghw": "dual of C2"}
"""For each column of a table, the weights behind it."""


def related(code: AnyCode) -> dict[str, Code | CodePair]:
    """Return the codes and pairs that belong to an input, if it has a table of weights."""
    if isinstance(code, Code):
        return {"C1": code, "dual of C1": code.dual()}
    if isinstance(code, StabilizerCode):
        with suppress(ValueError):
            code = css_pair(code)
    if not isinstance(code, CodePair):
        return {}
    dual = code.dual()
    pairs: dict[str, Code | CodePair] = {"pair": code, "dual pair": dual}
    return pairs | {"C1": code.c1, "dual of C2": dual.c1, "C2": code.c2, "dual of C1": dual.c2}


def name_among(named: Mapping[str, Any], subject: Any) -> str | None:
    """Return the name of a step's subject. A family's dual is made anew each time."""
    is_a_family = isinstance(subject, Code) and family_of(subject)
    return next(
        (
            name
            for name, other in named.items()
            if other is subject or (is_a_family and family_of(other) and other == subject)
        ),
        None,
    )


def hierarchies(code: AnyCode) -> dict[str, Weights]:
    """Return the weights that the columns of a code's table come from, if it has one."""
    if isinstance(code, Code):
        return {"C1": weights_of(code)}
    return {
        name: weights_of(codes) for name, codes in related(code).items() if name in NAMES.values()
    }


def sides(code: AnyCode) -> dict[str, LeastWeight]:
    """Return the least weights behind a distance: "x" and "z", or else "d"."""
    return {name or "d": side for name, side in question_of(code).sides.items()}


def searched(code: AnyCode) -> dict[str, Weights]:
    """Return all weights of this input that a search may work on."""
    found = hierarchies(code)
    for name, side in sides(code).items():
        found |= {f"{name} {at}": each.weights for at, each in enumerate(side.formulations)}
    return {name: weights for name, weights in found.items() if weights.has_table}


def tables(code: AnyCode) -> dict[str, Subject]:
    """Return those, and the related codes that their searches use, each once."""
    named: dict[Subject, str] = {}
    for name, weights in searched(code).items():
        for at, member in enumerate(weights.session.members):
            if not member.theory.formula:
                named.setdefault(member, f"{name}/{at}")
    return {name: subject for subject, name in named.items()}


def subjects(code: AnyCode) -> dict[str, Subject]:
    """Return those of them that are short enough to search."""
    return {name: subject for name, subject in tables(code).items() if subject.is_searchable}
