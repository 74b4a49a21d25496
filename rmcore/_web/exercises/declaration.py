"""What an exercise is, and how its answer is read.

An exercise is a function from a source of random numbers to a `Puzzle`. Its judge goes by the
definition, and never compares with the model answer, so every right answer is accepted.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from random import Random
from typing import Any, NamedTuple

from rmcore._checks import bounded, counted
from rmcore._fields.arithmetic import field
from rmcore._fields.expressions import Terms, parse_terms
from rmcore._fields.points import Points
from rmcore._web.lessons.drawing import Look, Mark, plane

Verdict = tuple[bool, str]
"""Whether an answer is right, and what it achieves."""


class Board(NamedTuple):
    """A square grid beside the question. Cell x + side * y is called (x,y)."""

    look: Look
    side: int
    marks: dict[int, Mark]
    pickable: Sequence[int] = ()

    def svg(self) -> str:
        return plane(self.look, self.marks, self.side, "The grid of this exercise", self.pickable)


class Puzzle(NamedTuple):
    """One exercise with its numbers. Texts are plain, with X_1^2 for indices and powers."""

    given: dict[str, Any]
    """The numbers in the question, for the tests."""
    question: str
    hint: str
    answer: str
    working: str
    judge: Callable[[str], Verdict]
    board: Board | None = None


class Exercise(NamedTuple):
    """An exercise, and the page that it ends."""

    page: str
    title: str
    make: Callable[[Random], Puzzle]


ROUTE = (
    "secret-sharing",
    "reed-muller-codes",
    "ramp-schemes",
    "weights",
    "footprint",
    "main-theorem",
    "extremal-lemma",
    "algorithms",
    "two-variables",
    "local-correction",
    "worked-schemes",
)
"""The pages that end with exercises, in the order of reading."""
EXERCISES: dict[str, Exercise] = {}
Maker = Callable[[Random], Puzzle]


def exercise(page: str) -> Callable[[Maker], Maker]:
    """Declare an exercise. Its function's name gives its title, and its name in links."""

    def declare(make: Maker) -> Maker:
        name = make.__name__
        title = re.sub(
            "veca|rho", lambda word: word[0].upper(), name.replace("_", " ").capitalize()
        )
        EXERCISES[name.replace("_", "-")] = Exercise(page, title, make)
        return make

    return declare


def numbers_in(text: str, count: int | None = None) -> list[int]:
    """Read whole numbers, between any brackets, commas and spaces."""
    parts = re.sub(r"[()\[\]{},;]", " ", text.replace("−", "-")).split()
    is_plain = all(re.fullmatch(r"-?[0-9]{1,12}", part) for part in parts)
    if not parts or not is_plain or len(parts) != (count or len(parts)):
        raise ValueError(
            f"type {counted(count, 'whole number') if count else 'cells, as in (0,1) (2,3)'}"
        )
    return list(map(int, parts))


def cells_in(text: str, side: int) -> list[int]:
    """Read cells such as (0,1) (2,3)."""
    values = [bounded("a coordinate", value, 0, side - 1) for value in numbers_in(text)]
    if len(values) % 2:
        raise ValueError("each cell needs two coordinates, as in (0,1) (2,3)")
    return sorted({x + side * y for x, y in zip(values[::2], values[1::2])})


def written(cells: Iterable[int], side: int) -> str:
    """Return cells as they are typed."""
    return " ".join(f"({at % side},{at // side})" for at in cells)


def polynomial_in(text: str, q: int) -> Terms:
    """Read a polynomial in X_1 and X_2, or x and y, modulo a prime. It is returned reduced."""

    def coefficient(token: str) -> int:
        if not token.isdecimal():
            raise ValueError("the variables are X1 and X2, or x and y")
        return int(token) % q

    plain = text.lower().translate(str.maketrans("₁₂−", "12-", "_"))
    plain = plain.replace("x1", "x").replace("x2", "y")
    reduced: Terms = {}
    for powers, a in parse_terms(
        "the answer", plain, "xy", field(q), coefficient, "X1*(X2-1)"
    ).items():
        exponent = tuple(e and (e - 1) % (q - 1) + 1 for e in powers)
        reduced[exponent] = (reduced.get(exponent, 0) + a) % q
    return {exponent: a for exponent, a in reduced.items() if a}


def word_of(terms: Terms, q: int) -> list[int]:
    """Return a polynomial's values on the plane."""
    return Points(field(q), [(at % q, at // q) for at in range(q * q)]).values(terms)


def product_for(exponent: Sequence[int]) -> str:
    """Return the product of linear factors with this leading exponent."""
    factors = (
        f"(X_{i}-{j})" if j else f"X_{i}" for i, a in enumerate(exponent, 1) for j in range(a)
    )
    return "*".join(factors) or "1"


def one_number(truth: int, remark: Callable[[int], str] | None = None) -> Callable[[str], Verdict]:
    """Return the judge of a count. `remark` may say what a wrong number is the answer to."""

    def judge(text: str) -> Verdict:
        (value,) = numbers_in(text, 1)
        if value == truth:
            return True, ""
        return False, (
            remark and remark(value)
        ) or f"It is {'more' if truth > value else 'less'} than {value}."

    return judge


def band_marks(q: int, u1: int, u2: int) -> dict[int, Mark]:
    """Return the colours of the exponents under, in and over a band."""
    degrees = (at % q + at // q for at in range(q * q))
    return {
        at: Mark("inner" if d <= u2 else "band" if d <= u1 else "outside")
        for at, d in enumerate(degrees)
    }


def pair_name(q: int, u1: int, u2: int) -> str:
    """Return the name of a pair on the plane."""
    return f"RM_{q}({u1},2) over RM_{q}({u2},2)"
