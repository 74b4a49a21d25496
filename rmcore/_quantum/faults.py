"""Rewrite a circuit's noise, so that Stim's error model lists exactly the circuit's own faults.

Stim turns the outcomes of a channel into independent errors with the same statistics. That can drop
an outcome, and forgets which outcomes exclude each other. So every chance is set to one harmless
value here, and outcomes that exclude each other carry their channel's number as a tag.
"""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

_CHANCE = 0.01
_INSTRUCTION = re.compile(r"(\w+)(\[[^\]]*\])?(?:\([^)]*\))?(.*)")
_CHAIN = ("E", "ELSE_CORRELATED_ERROR")
_HERALDED = ("HERALDED_ERASE", "HERALDED_PAULI_CHANNEL_1")
_QUBITS = {"PAULI_CHANNEL_1": 1, "PAULI_CHANNEL_2": 2}
_FLIPS = ("X_ERROR", "Y_ERROR", "Z_ERROR", "DEPOLARIZE1", "DEPOLARIZE2")


class Cause(NamedTuple):
    """One use of a noise channel."""

    gate: str
    tick: int


def plain_noise(circuit: Any) -> tuple[str, list[Cause]]:
    """Return the rewritten circuit's text, and the channels that its tags number."""
    if not _has_exclusions(circuit):
        return "\n".join(_Rewriter().lines(circuit)), []
    rewriter = _Rewriter()  # each pass through a loop is a channel of its own
    return "\n".join(rewriter.lines(circuit.flattened().without_tags())), rewriter.channels


def _is_block(instruction: Any) -> bool:
    return hasattr(instruction, "repeat_count")


def _has_exclusions(circuit: Any) -> bool:
    return any(
        _has_exclusions(part.body_copy()) if _is_block(part) else _excludes(part)
        for part in circuit
    )


def _outcomes(instruction: Any) -> list[int]:
    """Return those that have a chance, as numbers whose base-4 digits stand for I, X, Y and Z."""
    chances = instruction.gate_args_copy() * (4 if instruction.name == "HERALDED_ERASE" else 1)
    first = instruction.name in _QUBITS
    return [outcome for outcome, chance in enumerate(chances, first) if chance]


def _excludes(instruction: Any) -> bool:
    """Say whether two outcomes together can do what no single one does."""
    if instruction.name in _QUBITS:  # in these digits, Paulis multiply by XOR
        outcomes = _outcomes(instruction)
        return any(a ^ b not in outcomes for a, b in combinations(outcomes, 2))
    if instruction.name in _HERALDED:
        return len(_outcomes(instruction)) > 1
    return bool(instruction.name == "ELSE_CORRELATED_ERROR")


class _Rewriter:
    def __init__(self) -> None:
        self.channels: list[Cause] = []
        self._tick = 0

    def _tag(self, gate: str) -> str:
        self.channels.append(Cause(gate, self._tick))
        return f"[{len(self.channels) - 1}]"

    def lines(self, circuit: Any) -> Iterator[str]:
        instructions, chain_tag, is_certain = list(circuit), "", False
        for instruction, following in zip(instructions, [*instructions[1:], None]):
            if _is_block(instruction):
                body = self.lines(instruction.body_copy())
                yield from (f"REPEAT {instruction.repeat_count} {{", *body, "}")
                continue
            found = _INSTRUCTION.fullmatch(str(instruction))
            assert found
            (name, tag, targets), chances = found.groups(""), instruction.gate_args_copy()
            self._tick += name == "TICK"
            if name in _CHAIN:
                if name == "E":
                    goes_on = getattr(following, "name", "") == _CHAIN[1]
                    chain_tag, is_certain = self._tag(f"E{targets}") if goes_on else tag, False
                elif not chain_tag:
                    raise ValueError("an ELSE_CORRELATED_ERROR follows no E")
                if chances[0] and not is_certain:
                    yield f"E{chain_tag}({_CHANCE}){targets}"
                is_certain |= chances[0] == 1
            elif name in _QUBITS:
                yield from self._pauli_channel(instruction, tag, targets.split())
            elif name in _HERALDED:
                each = ",".join(str(_CHANCE * (at in _outcomes(instruction))) for at in range(4))
                excludes = _excludes(instruction)
                for qubit in targets.split():
                    own_tag = self._tag(f"{name} {qubit}") if excludes else tag
                    yield f"HERALDED_PAULI_CHANNEL_1{own_tag}({each}) {qubit}"
            elif (name in _FLIPS or name.startswith("M")) and any(chances):
                yield f"{name}{tag}({_CHANCE}){targets}"
            else:
                yield str(instruction)

    def _pauli_channel(self, instruction: Any, tag: str, targets: list[str]) -> Iterator[str]:
        size, outcomes = _QUBITS[instruction.name], _outcomes(instruction)
        if len(outcomes) == 4**size - 1:
            yield f"DEPOLARIZE{size}{tag}({_CHANCE}) {' '.join(targets)}"
            return
        excludes = _excludes(instruction)
        for start in range(0, len(targets), size):
            qubits = targets[start : start + size]
            own_tag = self._tag(" ".join([instruction.name, *qubits])) if excludes else tag
            for outcome in outcomes:
                digits = divmod(outcome, 4)[-size:]
                paulis = (f"{'IXYZ'[digit]}{at}" for digit, at in zip(digits, qubits) if digit)
                yield f"E{own_tag}({_CHANCE}) {' '.join(paulis)}"
