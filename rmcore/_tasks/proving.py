"""Gather the proof of one row, or of a distance, from what is known."""

from collections.abc import Mapping
from functools import partial

from rmcore._codes.base import weights_of
from rmcore._codes.pair import CodePair
from rmcore._quantum.distance import AnyCode
from rmcore._reports.text.proof import ProofLine, as_latex, lines_for
from rmcore._reports.text.publishing import tex_name
from rmcore._results import parts


def proof_of_row(pair: CodePair, m: int) -> list[ProofLine]:
    """Return the proof of both ends of weight m, and of the dual's, which gives the threshold."""
    subjects = [pair, pair.dual()] if pair.c2.dimension else [pair.c1]
    ends = [step for subject in subjects for step in weights_of(subject).steps(m)]
    return lines_for(ends, partial(parts.name_among, parts.related(pair)))


def proof_of_distance(code: AnyCode) -> list[ProofLine]:
    """Return the proof of each side of a distance."""
    related, ends = parts.related(code), []
    for name, side in parts.sides(code).items():
        label = "the input" if name == "d" else f"operators of type {name.upper()}"
        for step in side.ends():
            is_ours = parts.name_among(related, step.subject)
            # A pair that only stands for the input has other positions, and perhaps a scale.
            ends.append(
                step if is_ours else step._replace(subject=label, hint=_in_words(step.hints))
            )
    return lines_for(ends, partial(parts.name_among, related))


def _in_words(hints: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in hints.items() if key != "support"}


def latex_of_row(pair: CodePair, m: int) -> str:
    """Return a row's statement and its proof, for a paper's appendix."""

    def ends(name: str, subject: CodePair, less: int = 0) -> str:
        lower, upper = (step.value - less for step in weights_of(subject).steps(m))
        symbol = f"{name}_{{{m}}}"
        return (
            f"${symbol} = {lower}$" if lower == upper else f"${lower} \\le {symbol} \\le {upper}$"
        )

    if not pair.c2.dimension:
        claim = f"The code $C_1$, which is {tex_name(pair)}, has {ends('d', pair)}."
    else:
        claim = (
            f"The pair of $C_1$ over $C_2$, which is {tex_name(pair)}, has {ends('M', pair)} and "
            f"{ends('t', pair.dual(), 1)}. "
            f"Here $t_{{{m}}}$ is $M_{{{m}}}$ of the dual pair, less 1."
        )
    return as_latex(claim, proof_of_row(pair, m))
