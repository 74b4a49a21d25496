"""A list of Pauli operators as people write it, in a file or in a Python string.

A space, a comma or a line break may stand between operators, or between the factors of one. So each
choice of separators is tried, and a reading is taken only if it alone gives a sensible code.
"""

import re
from collections.abc import Iterator
from functools import reduce
from itertools import combinations, groupby
from operator import or_
from typing import NamedTuple

from rmcore._checks import counted
from rmcore._fields.rows import Rows
from rmcore._fields.vectors import space_for
from rmcore._quantum.paulis import INDEX, Pauli, indexed_factors, product_of
from rmcore._quantum.symplectic import twisted

END = "\0"
"""Ends an operator in every reading."""

_NUMBER = r"(?:[_ ]?\d{1,6}|_\{\d{1,6}\})"
_NOUN = r"(?i:(?:[XZ][- _](?:type )?)?(?:stabili[sz]er|stab|generator|gen|check|operator|row)s?)"
# Logical operators often follow the stabilizers, and must not join them.
_VARIABLE = r"(?![\w.]{0,40}(?i:logic|destab|bar)|[lL]_?[xzXZ]?\b|[XZ]_?[lL]\b)[A-Za-z]\w{0,40}"
_ENDS_AN_OPERATOR = (
    rf"\b(?:[gGsSmMkKhHpP]{_NUMBER}|{_NOUN}{_NUMBER}?)(?:[ &]{{0,9}}[:=]|(?!\w))",  # labels
    r"^[ \t|\"(]{0,9}\d{1,6}(?:[.:)]|(?=[\s,;&|\"]))",  # numbered lines
    rf"^[ \t]{{0,9}}{_VARIABLE}[ &]{{0,9}}:?= ?(?=[\[({{<⟨\"'\\a-z]|S\"|Pauli)",
    r"(?:\b\w+\.)?\b(?:PauliString|PauliList|Pauli|Stabilizer|array)(?=\()|\b[SP](?=\")|\bMPP\b",
    r"dtype=[\w<'\"]+|^[ \t]{0,9}(?:>>>|[a-z]+>|[-*•](?= [-+]?[IXYZ_]))",  # prompts and bullets
    r"\\\\|\\(?:begin|end)\{[\w*]+\}(?:\{[lcr| ]+\})?|\\(?:[lr]angle|hline)|[<>⟨⟩]",
    # A sign or a phase. Between two letters, a dash may be meant as the identity.
    r"(?:^[ \t]{0,9}|(?<=[\"',;:=\[(])[ \t]?)(?:[-+] ?(?:1\b ?\*? ?)?)(?:i ?\*? ?)?(?=[IXYZ_.])",
    r"(?<![\w.])(?:[-+]i?|i)(?=[IXYZ_])",
)
_MEANS_NOTHING = (
    r"(?:#|//|%|^```).*",  # comments
    r"^[ \t|:+=-]{3,}$",  # rules of a table
    r"^(?:[ \t,;&|\"]*(?:(?i:qubits?|name)|q?\d{1,6})\b){3,}[ \t,;&|\"]*$",  # its heading
    r"\\(?:left|right|q?quad|[,;! ])|\\(?=[{}\[\]])|\$",
)
_LONG_RUN = r"[IXYZ_][IXYZ_ ]{30,}[IXYZ_](?![\w({])"  # passed over in one step, for speed
_AROUND = re.compile(
    rf"(?P<kept>{_LONG_RUN}|[IXYZ]{INDEX})|(?P<blank>{'|'.join(_MEANS_NOTHING)})"
    rf"|(?P<times>\\otimes|\\cdot\b)|{'|'.join(_ENDS_AN_OPERATOR)}",
    re.MULTILINE,
)
_BRACKET = re.compile(rf"([IXYZ]{INDEX})|[(){{}}]")
_SAME_MARKS = str.maketrans("]'|⊗", '["&*')
_TIMES = re.compile(r"\s*\*\s*")

_SEPARATORS = {
    "blank lines": r"\n[ \t]*\n",
    "line breaks": r"\n",
    "semicolons": ";",
    "brackets": r"\[",
    "commas": ",",
    "quotes": '"',
    "columns": "&",
    "tabs": r"\t",
    "spaces": " ",
}
_PUNCTUATION = ("semicolons", "brackets", "commas", "quotes")
_MARKS = END + '\n;[,"& \t'
_GAP = re.compile(f"[{re.escape(_MARKS)}]+")
_BARE = str.maketrans("", "", _MARKS + "*")
_TWO_FACTORS = re.compile(rf"(?:[IXYZ]{INDEX}\**[IXYZ]|[IXYZ_.]\**[IXYZ_.](?![\d({{]))")
# GAP writes Z(3) for an element. No operator has a power, a factor 0, or Z(3) twice in a row.
_FIELD_ELEMENTS = re.compile(r"Z\(\d+(?:\)\^|\^)|\b0\*Z\(|(Z\(\d+\)),\s*\1")
_LONGEST_RECOGNISED = 2**10
_CLASH = "some do not commute"
_SEVERAL_CODES = "if the file holds several codes, give each a file of its own"


class OperatorError(ValueError):
    """A problem at an offset in the text."""

    def __init__(self, offset: int, problem: str) -> None:
        super().__init__(problem)
        self.offset = offset


class OperatorList(NamedTuple):
    """One reading of a text."""

    paulis: list[Pauli]
    pieces: list[tuple[int, str]]
    """The offset and the text of each operator."""
    separators: tuple[str, ...]
    note: str = ""
    """What was chosen, if another reading came close."""

    @property
    def length(self) -> int:
        """The number of qubits, if indices count from 0."""
        return max(pauli.length for pauli in self.paulis)

    def __str__(self) -> str:
        from_one = all(p.is_indexed and not (p.x | p.z) & 1 for p in self.paulis)
        size = counted(len(self.paulis), "operator"), counted(self.length - from_one, "qubit")
        return " on ".join(size)


def parse_operators(text: str, gauge: bool = False, may_be_short: bool = False) -> OperatorList:
    """Return the operators of a text, or raise `OperatorError`.

    With `gauge` they need not commute. Stim's strings `may_be_short`, since they end at the last
    qubit that they act on.
    """
    marked = _marked(text)
    if not marked.strip(_MARKS):
        raise OperatorError(0, "there is no operator here")
    readings, errors = [], []
    for separators in _choices(marked):
        try:
            reading = _reading(marked, separators, may_be_short or "PauliString" in text)
        except OperatorError as error:
            errors.append(error)
            continue
        if not _is_glued(reading):
            readings.append(reading)
    if not readings:
        raise errors[0] if errors else OperatorError(0, "put each operator on a line of its own")
    readings = [reading for reading in readings if not _is_shredded(reading)] or readings
    if len(readings) > 1:
        return _only_sensible(readings, gauge)
    (only,) = readings
    if len(only.pieces) == 1 and _GAP.search(only.pieces[0][1]):
        return only._replace(note=f"read as {only}; if there are more, give each a line of its own")
    return only


def is_blank(line: str) -> bool:
    """Say whether a line holds only what stands around operators."""
    return not _marked(line[:_LONGEST_RECOGNISED]).strip(_MARKS)


def holds_operators(line: str) -> bool:
    """Say whether a line starts as a list of operators does. A lone X or Z1 is only a name."""
    if _FIELD_ELEMENTS.search(line[:_LONGEST_RECOGNISED]):
        return False
    pieces = _GAP.split(_marked(line[:_LONGEST_RECOGNISED]).strip(_MARKS))
    factors = re.sub(INDEX, "", "".join(pieces[:2])).replace("*", "")
    is_operator = re.fullmatch("[IXYZ_.]{2,}", factors) or re.fullmatch(
        "[IXYZ_.]{2,}", re.sub(INDEX, "", pieces[0]).replace("*", "")
    )
    return bool(is_operator and re.search(r"[XYZ]|I\W?I|\+__", line))


def _marked(text: str) -> str:
    """Return a text of the same length, with only factors, separators and slips left in it."""

    def replacement(found: re.Match[str]) -> str:
        mark = {"blank": " ", "times": "*", None: END}.get(found.lastgroup)
        return mark * len(found[0]) if mark else found[0]

    text = _AROUND.sub(replacement, text.replace("\r", " ").replace("−", "-"))
    if any(bracket in text for bracket in "(){}"):
        text = _BRACKET.sub(lambda found: found[1] or "[", text)
    text = text.translate(_SAME_MARKS)
    if "*" in text:
        text = _TIMES.sub(lambda found: "*" * len(found[0]), text)
        # Whoever writes a sign between factors does not leave it out between two products.
        between = rf"(\*[^*{re.escape(_MARKS)}]+)\s+(?=[^*{re.escape(_MARKS)}]+\*)"
        text = re.sub(between, lambda found: found[1].ljust(len(found[0]), END), text)
    return text


def _choices(marked: str) -> Iterator[tuple[str, ...]]:
    """Yield sets of separators that cut the text in different ways, the most usual first."""
    gaps = [gap for gap in set(_GAP.findall(marked.strip(_MARKS))) if END not in gap]
    hits = {name: {g for g in gaps if re.search(mark, g)} for name, mark in _SEPARATORS.items()}
    used = [name for name in _SEPARATORS if hits[name]]
    has_products = bool(_TWO_FACTORS.search(marked))
    # Only in a table with one factor to a cell does punctuation stand inside an operator.
    always = [name for name in used if has_products and name in _PUNCTUATION]
    free = [name for name in used if name not in always]
    subsets = [names for size in range(len(free) + 1) for names in combinations(free, size)]
    seen = []
    for names in sorted(subsets, key=lambda names: "line breaks" not in names):
        cut = set[str]().union(*(hits[name] for name in (*always, *names)))
        leaves_single_factors = bool(gaps) and len(cut) == len(gaps) and not has_products
        # Whatever a space separates, a tab or a line break does too.
        is_uneven = "spaces" in names and any(hits[name] - cut for name in ("tabs", "line breaks"))
        if cut not in seen and not leaves_single_factors and not is_uneven:
            seen.append(cut)
            yield *always, *names


def _reading(marked: str, separators: tuple[str, ...], may_be_short: bool) -> OperatorList:
    pieces, start = [], 0
    cuts = "|".join([END, *(_SEPARATORS[name] for name in separators)])
    for piece in re.split(f"({cuts})", marked):
        if bare := piece.strip(_MARKS):
            pieces.append((start + piece.index(bare[0]), bare))
        start += len(piece)
    paulis: list[Pauli] = []
    length = 0
    for offset, piece in pieces:
        paulis.append(pauli := _operator(offset, piece))
        if not (pauli.is_indexed or may_be_short):
            length = length or pauli.length
            if pauli.length != length:
                problem = f"this acts on {pauli.length} qubits, but the first on {length}"
                raise OperatorError(offset, f"{problem}; {_SEVERAL_CODES}")
    for (offset, _), pauli in zip(pieces, paulis):
        if pauli.length > length > 0:
            raise OperatorError(offset, f"this acts on qubit {pauli.length - 1}, of {length}")
    if len({pauli.is_indexed for pauli in paulis}) > 1 and {"spaces", "tabs"} & set(separators):
        raise OperatorError(0, "letters and indices are mixed; put commas between operators")
    return OperatorList(paulis, pieces, separators)


def _operator(offset: int, piece: str) -> Pauli:
    try:
        if detached := re.search(rf"[{re.escape(_MARKS)}*]\d", piece):
            raise OperatorError(offset + detached.end() - 1, "this number follows no letter")
        pauli = product_of(piece.translate(_BARE))
    except OperatorError:
        raise
    except ValueError as error:
        slip = re.search(rf"[^IXYZ_.*(){{}}\d{re.escape(_MARKS)}]", piece)
        raise OperatorError(offset + (slip.start() if slip else 0), str(error)) from None
    if pauli.is_indexed and _GAP.search(piece):
        factors = indexed_factors(piece)  # only neighbours, as in X0 Z0, may share a qubit
        qubits = [at for at, _ in groupby(at for _, at in factors)]
        if len(set(qubits)) < len(qubits) or len(set(factors)) < len(factors):
            problem = "this names a qubit twice; put each operator on a line of its own"
            raise OperatorError(offset, problem)
    return pauli


def _is_glued(reading: OperatorList) -> bool:
    """Say whether several lines or products were all run into one operator, which no one means."""
    text = reading.pieces[0][1]
    has_parts = "\n" in text or (_GAP.search(text) and _TWO_FACTORS.search(text))
    return len(reading.pieces) == 1 and bool(has_parts)


def _is_shredded(reading: OperatorList) -> bool:
    """Say whether most operators act on one qubit or none, as when factors are taken for them."""
    light = sum((pauli.x | pauli.z).bit_count() < 2 for pauli in reading.paulis)
    return 2 * light > len(reading.paulis)


def _only_sensible(readings: list[OperatorList], gauge: bool) -> OperatorList:
    flaws = [_flaw(reading, gauge) for reading in readings]
    sensible = [reading for reading, flaw in zip(readings, flaws) if not flaw]
    if len(sensible) == 1:
        note = f"read as {sensible[0]}, {_separated(sensible[0])} (a line for each confirms)"
        return sensible[0]._replace(note=note)
    if not sensible and flaws.count(_CLASH) == 1:  # the code's own error then names the two
        return readings[flaws.index(_CLASH)]
    if sensible:
        ways = ", or as ".join(f"{reading}, {_separated(reading)}" for reading in sensible)
        problem = f"this can be read as {ways}"
    else:
        ways = "; as ".join(f"{reading}, {flaw}" for reading, flaw in zip(readings, flaws))
        problem = f"no reading of this gives a sensible code: as {ways}"
    advice = "put each operator on a line of its own, with no spaces or blank lines"
    raise OperatorError(readings[0].pieces[0][0], f"{problem}; {advice}")


def _separated(reading: OperatorList) -> str:
    return f"separated by {' and '.join(reading.separators) or 'their labels or signs'}"


def _flaw(reading: OperatorList, gauge: bool) -> str:
    """Return why these operators are not a sensible code, or nothing if they are."""
    n, supports = reading.length, [pauli.x | pauli.z for pauli in reading.paulis]
    if min(map(int.bit_count, supports)) < 2:
        return "one acts on fewer than two qubits"
    is_indexed = reading.paulis[0].is_indexed  # then the qubits may count from 1
    if reduce(or_, supports) | is_indexed != 2**n - 1:
        return "none acts on some qubit"
    lines = [line for _, piece in reading.pieces for line in piece.split("\n")]
    widths = {len(line.translate(_BARE)) for line in lines} - {0}
    if "blank lines" in reading.separators and not is_indexed and len(widths) == 1:
        return "whole lines of one length are joined"
    is_wrapped = ["\n" in piece for _, piece in reading.pieces]
    is_mixed = [bool(pauli.x and pauli.z) for pauli in reading.paulis]
    if is_wrapped == is_mixed and 0 < 2 * sum(is_mixed) < len(is_mixed):
        return "only those that run over a line break mix X and Z"
    rows = Rows(space_for(2, 2 * n), [pauli.row(n) for pauli in reading.paulis])
    return "" if gauge or not rows.first_clash(twisted(rows)) else _CLASH
