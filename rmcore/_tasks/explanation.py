"""Find the evidence for one row of a pair's table, and put it in words."""

from rmcore._bounds.time_sharing import share_time
from rmcore._checks import bounded, counted
from rmcore._codes.base import weights_of
from rmcore._codes.pair import CodePair
from rmcore._families.main_theorem import MainTheorem
from rmcore._fields.arithmetic import has_arithmetic
from rmcore._fields.rows import bits_of
from rmcore._fields.spelling import USUAL, Spelling
from rmcore._reports.text import naming
from rmcore._reports.text.words import runs, theorem_sentence
from rmcore._search.subcodes import subcode_inside

# Longer lists are left to Python, where they can be used.
_LISTED_POSITIONS = 300


_LISTED_POLYNOMIALS = 20


_LISTED_FACTORS = 60
_LISTED_ENTRIES = 48


def explanation(pair: CodePair, m: int, spelling: Spelling = USUAL) -> list[str]:
    """Return the evidence for one row, a paragraph for each piece."""
    weight, size = pair.weight(m), pair.privacy(m) + 1
    paragraphs = [naming.title(pair)]
    if isinstance(theory := weights_of(pair).theory, MainTheorem):
        paragraphs.append(theorem_sentence(pair, m))
        lead = "A subcode with that support is spanned by"
        if m <= _LISTED_POLYNOMIALS and theory.band.high <= _LISTED_FACTORS:
            paragraphs.append("\n  ".join([f"{lead}:", *map(str, pair.witness(m))]))
        else:
            paragraphs.append(f"{lead} polynomials that are too many or too long to print.")
    else:
        paragraphs += (
            _subcode_lines(pair, m, pair.support(m), spelling)
            if weight <= _LISTED_POSITIONS
            else []
        )
    for lead, count, positions in (
        (f"The support has {counted(weight, 'position')}", weight, pair.support),
        (f"A group of {size} learns {counted(m, 'symbol')}", size, pair.leaking_coalition),
    ):
        if count <= _LISTED_POSITIONS:
            paragraphs.append(f"{lead}: {runs(positions(m))}")
        else:
            paragraphs.append(f"{lead}; they are too many to print.")
    return paragraphs


def bounded_explanation(
    pair: CodePair, m: int, seconds: float, spelling: Spelling = USUAL
) -> list[str]:
    """Search for at most this long, and return the evidence for what is known then."""
    m = bounded("m", m, 1, pair.codimension, "the codimension")
    sides = [weights_of(pair), weights_of(pair.dual())]
    if all(side.formula for side in sides):
        return explanation(pair, m)
    share_time(((side, m, m) for side in sides), seconds, support=True)
    weight, size = (side.bounds(m, m, 0)[0] for side in sides)
    paragraphs = [naming.title(pair)]
    for name, bound, lead in (
        (f"M_{m}", weight, f"These {{}} positions hold {counted(m, 'dimension')}"),
        (f"t_{m} + 1", size, f"This group of {{}} learns {counted(m, 'symbol')}"),
    ):
        lines = [
            f"{name} = {bound}."
            if bound.exact
            else f"{name} is at least {bound.lower} ({bound.lower_reason}), "
            f"and at most {bound.upper} ({bound.upper_reason})."
        ]
        positions = bound.support if bound.upper <= _LISTED_POSITIONS else None
        if positions:
            lines.append(f"{lead.format(len(positions))}: {runs(positions)}")
        paragraphs.append("\n".join(lines))
        if positions and bound is weight:
            paragraphs += _subcode_lines(pair, m, positions, spelling)
    return paragraphs


def _subcode(pair: CodePair, m: int, positions: list[int]) -> list[list[int]] | None:
    subject = weights_of(pair).subject
    if not (subject.has_matrices and has_arithmetic(pair.q)):
        return None
    return subcode_inside(subject.problem, bits_of(positions), m).entries()


def _subcode_lines(pair: CodePair, m: int, positions: list[int], spelling: Spelling) -> list[str]:
    if m > _LISTED_POLYNOMIALS or not (words := _subcode(pair, m, positions)):
        return []
    lead = "A subcode with that support is spanned by"
    if pair.length > _LISTED_ENTRIES:
        lead += " these words, on those positions alone"
        words = [[word[at] for at in positions] for word in words]
    lead += f" ({spelling.remark()})" if spelling.remark() else ""
    return ["\n  ".join([f"{lead}:", *(" ".join(map(spelling.text, word)) for word in words)])]


def evidence(pair: CodePair, m: int, spelling: Spelling = USUAL) -> dict[str, object]:
    """Return what an explanation has found, for programs."""
    weight, size = (weights_of(side).bounds(m, m, 0)[0] for side in (pair, pair.dual()))
    facts = naming.facts(pair) | {"m": m}
    for name, bound in (("weight", weight), ("leaking_group", size)):
        keys = "lower", "upper", "exact", "lower_reason", "upper_reason", "support"
        facts[name] = {key: getattr(bound, key) for key in keys}
    if isinstance(theory := weights_of(pair).theory, MainTheorem):
        facts["theorem"] = pair.explain(m)._asdict()
        if m <= _LISTED_POLYNOMIALS and theory.band.high <= _LISTED_FACTORS:
            facts["polynomials"] = list(map(str, pair.witness(m)))
    words = _subcode(pair, m, weight.support) if weight.support else None
    facts |= {"modulus": list(spelling.modulus)} if spelling.modulus else {}
    return facts | {"subcode": words and [list(map(spelling.number, word)) for word in words]}
