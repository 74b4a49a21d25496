"""One call for the distance of whatever has one."""

from functools import partial
from math import inf
from typing import Any

from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._monitor import checked_seconds, now, reading_until, watcher
from rmcore._quantum.counting import Counting
from rmcore._quantum.error_model import ErrorModel
from rmcore._quantum.foreign import converted, spelling_of_object
from rmcore._quantum.formulations import Formulation, plain_word
from rmcore._quantum.least_weight import FirstWeight, LeastWeight
from rmcore._quantum.question import Question
from rmcore._quantum.respelling import respelled
from rmcore._quantum.results import Distance
from rmcore._quantum.stabilizer import StabilizerCode, css_word

AnyCode = Code | CodePair | StabilizerCode | ErrorModel


def distance(
    code: Code | CodePair | StabilizerCode | ErrorModel | Any,
    time_limit: float | None = 10,
    *,
    count: bool = False,
    words: bool = False,
) -> Distance:
    """Return the distance, or a proved interval if time runs out, with the lightest word found.

    That word is checked against the input before it is returned. A later call goes on from where
    this one stopped. See [`watch`][rmcore.watch] for progress, and for more cores.

    Args:
        code: A pair means its quantum CSS code, unless $C_2$ is zero: then it means $C_1$. A
            subsystem code has its dressed distance. For $k = 0$, the lightest stabilizer counts.
            It may also be Pauli operators in any form that `StabilizerCode` takes, Stim's circuit
            or error model, a code of qLDPC or galois, or a galois array as a generator matrix.
            The witness is then in that array's field.
        time_limit: Seconds to work, or `None` for no limit. Once a CSS code's distance is known,
            its heavier side gets ten more seconds at most.
        count: Also count the lightest words. The result is then a [`Count`][rmcore.Count], or for a
            CSS code its `x` and its `z` are.
        words: Count them, and list them too.

    Examples:
        >>> from rmcore import BCH, StabilizerCode
        >>> print(distance(BCH(2, 5, 31)))
        [31, 21, 5]
        >>> found = distance(StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]))
        >>> str(found), found.exact, len(found.witness.positions)
        ('[[5, 1, 3]]', True, 3)
        >>> distance(BCH(2, 5, 23), count=True).count
        253
    """
    deadline = now() + checked_seconds(time_limit)
    spelling = spelling_of_object(code)
    code = code if isinstance(code, AnyCode) else converted(code)
    with reading_until(watcher().deadline if isinstance(code, ErrorModel) else inf):
        question = question_of(code)
    task = Counting(code, question, words) if count or words else question
    task.work(deadline - now())
    return respelled(task.answer(), spelling)


def question_of(code: AnyCode) -> Question:
    """Return the question whose answer is this code's distance."""
    if isinstance(code, StabilizerCode | ErrorModel):
        return code._question
    if isinstance(code, CodePair):
        return css_question(code) if code.c2.dimension else question_of(code.c1)
    if not code.dimension:
        raise ValueError(f"{code!r} is the zero code, which has no minimum distance")
    return Question(code.length, code.dimension, {"": FirstWeight(Formulation(code, plain_word))})


def css_question(pair: CodePair) -> Question:
    """Return the question of both distances of a pair's quantum code."""
    sides: dict[str, LeastWeight] = {
        kind: FirstWeight(Formulation(codes, partial(css_word, pair.q, pair.length, kind)))
        for kind, codes in (("x", pair.dual()), ("z", pair))
    }
    return Question(pair.length, pair.codimension, sides, quantum=True)
