"""Stim's format for detector error models, with its loops unrolled."""

import re
from typing import NamedTuple

from rmcore._checks import brief
from rmcore._monitor import check_time

MAX_ERRORS = 2**20
MAX_TARGETS = 2**24
_INSTRUCTION = re.compile(r"\s*([A-Za-z]\w*)(?:\[[^\]]*\])?(?:\(([^()]*)\))?([^#]*)(?:#.*)?")
_TARGETS = re.compile(r"(?:\s+(?:[DL][0-9]{1,19}|\^))*\s*")
_COUNT = re.compile(r"\s+([0-9]{1,19})\s*(\{\s*)?")
# A brace ends an instruction, unless it stands in a tag or a comment.
_STATEMENT = re.compile(r"\s*\}|(?:[^{}\[#]|\[[^\]]*\]?)+\{?|#.*|\{")
_LINE_START = r"(?im)(?:^|[\r{}\ufeff])[ \t]*"
_TAG = r"(?:\[[^\]\n]*\])?"
_ARGUMENTS = r"(?:\([^)\n]*\))?"
_START = re.compile(rf"{_LINE_START}error{_TAG}\(")
_DECLARATION = re.compile(
    rf"{_LINE_START}(?:detector{_TAG}{_ARGUMENTS}[ \t]+D|logical_observable{_TAG}[ \t]+L)[0-9]"
)
# No matrix and no list of operators has such a line.
_CIRCUIT = re.compile(
    rf"{_LINE_START}(?:detector{_TAG}{_ARGUMENTS}[ \t]+rec\[|repeat{_TAG} +[0-9]+ *\{{|tick\s*$|"
    r"(?:observable_include|qubit_coords|[xyz]_error|depolarize[12]|pauli_channel_[12]|"
    rf"heralded_\w+|\w*correlated_error){_TAG}\(|(?:cx|cnot|cz|mr)(?: +[0-9]+)+\s*$)"
)
_LINES_BETWEEN_LOOKS = 4096  # at the clock


class Error(NamedTuple):
    """One error mechanism, with the line that gives it."""

    line: int
    detectors: list[int]
    observables: list[int]
    is_possible: bool
    channels: tuple[int, ...] = ()
    """In a circuit, those that give it, if the outcomes of each of them exclude each other."""

    def __str__(self) -> str:
        return " ".join([*(f"D{d}" for d in self.detectors), *(f"L{o}" for o in self.observables)])


class _Block:
    """The errors of one pass through a block, whose detectors count from the block's start."""

    def __init__(self, line: int, repeats: int) -> None:
        self.line, self.repeats = line, repeats
        self.errors: list[Error] = []
        self.shift = self.targets = 0

    def check_room(self, errors: int, targets: int) -> None:
        for found, limit, what in (
            (len(self.errors) + errors, MAX_ERRORS, "errors"),
            (self.targets + targets, MAX_TARGETS, "targets"),
        ):
            if found > limit:
                raise ValueError(
                    f"unrolled, the model has {found:,} {what} or more, and the limit is {limit:,}"
                )

    def add_repeated(self, body: "_Block") -> None:
        self.check_room(body.repeats * len(body.errors), body.repeats * body.targets)
        for count in range(body.repeats if body.errors else 0):
            shift = self.shift + count * body.shift
            self.errors += (
                Error(line, [d + shift for d in detectors], observables, is_possible)
                for line, detectors, observables, is_possible, _ in body.errors
            )
            check_time()
        self.shift += body.repeats * body.shift
        self.targets += body.repeats * body.targets


def is_model(text: str) -> bool:
    """Say whether a text is meant as a model, or as the circuit that one comes from."""
    return any(mark.search(text) for mark in (_START, _DECLARATION, _CIRCUIT))


def is_circuit(text: str) -> bool:
    """Say whether a text is a circuit, which Stim has yet to turn into a model."""
    return not (_START.search(text) or _DECLARATION.search(text)) and bool(_CIRCUIT.search(text))


def parse_errors(text: str) -> list[Error]:
    """Return the errors of a model in Stim's format, with its loops unrolled."""
    blocks = [_Block(0, 1)]
    for number, line in enumerate(re.split(r"\r\n?|\n", text.strip("\ufeff\x1a\0")), 1):
        if number % _LINES_BETWEEN_LOOKS == 0:
            check_time()
        try:
            for statement in _STATEMENT.findall(line) if "{" in line or "}" in line else [line]:
                _read_line(blocks, number, statement)
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
    if len(blocks) > 1:
        raise ValueError(f"line {blocks[-1].line}: this repeat is never closed")
    return blocks[0].errors


def tags_by_line(text: str) -> dict[int, str]:
    """Return the tags of a model that Stim has written."""
    found = (re.match(r"error\[([^\]]*)\]", line) for line in text.split("\n"))
    return {number: tagged[1] for number, tagged in enumerate(found, 1) if tagged}


def _read_line(blocks: list[_Block], number: int, line: str) -> None:
    block, match = blocks[-1], _INSTRUCTION.fullmatch(line)
    name, argument, rest = (match[1].lower(), match[2], match[3].upper()) if match else ("", "", "")
    if name in ("error", "detector", "logical_observable"):
        if not _TARGETS.fullmatch(rest):
            raise ValueError(f"{brief(rest.strip())} should be targets such as D3, L0 and ^")
        if name == "error":
            targets = rest.split()
            block.check_room(1, len(targets))
            block.targets += len(targets)
            block.errors.append(_error(number, _probability(argument) > 0, targets, block.shift))
    elif name in ("repeat", "shift_detectors"):
        count = _COUNT.fullmatch(rest)
        if not count or bool(count[2]) != (name == "repeat"):
            raise ValueError(f"write this as in '{name} 5{' {' if name == 'repeat' else ''}'")
        if name == "shift_detectors":
            block.shift += int(count[1])
        else:
            blocks.append(_Block(number, int(count[1])))
    elif (bare := line.partition("#")[0].strip()) == "}" and len(blocks) > 1:
        blocks.pop()
        blocks[-1].add_repeated(block)
    elif bare:
        raise ValueError(f"{brief(bare[:40])} is no instruction of a detector error model")


def _probability(argument: str | None) -> float:
    try:
        if 0 <= (probability := float(argument or "")) <= 1:
            return probability
    except ValueError:
        pass
    raise ValueError("an error needs one probability from 0 to 1, as in error(0.01)")


def _error(line: int, is_possible: bool, targets: list[str], shift: int) -> Error:
    """`^` only suggests how to split the error, and a target that is given twice cancels."""
    detectors: set[int] = set()
    observables: set[int] = set()
    for target in targets:
        if target[0] == "D":
            detectors ^= {int(target[1:]) + shift}
        elif target[0] == "L":
            observables ^= {int(target[1:])}
    return Error(line, sorted(detectors), sorted(observables), is_possible)
