"""The two calls of Stim that can take long. As a program, this makes one in a process of its own.

Python cannot interrupt Stim, and Stim crashes when memory runs out. It imports nothing of rmcore.
"""

import json
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

MAX_MEMORY = 4 * 2**30


def model_text(circuit: str) -> str:
    """Return a circuit's detector error model."""
    parsed = import_module("stim").Circuit(circuit)
    return str(parsed.detector_error_model(approximate_disjoint_errors=True))


def causes(circuit: str, errors: list[str]) -> list[dict[str, object] | None]:
    """Return, for each error, one gate of the circuit that can cause it, with its tick."""
    stim, found = import_module("stim"), {}
    wanted = stim.DetectorErrorModel("\n".join(f"error(0.1) {targets}" for targets in errors))
    with suppress(ValueError):  # Stim cannot explain every kind of noise
        for explained in stim.Circuit(circuit).explain_detector_error_model_errors(
            dem_filter=wanted, reduce_to_one_representative_error=True
        ):
            targets = frozenset(str(term.dem_target) for term in explained.dem_error_terms)
            for place in explained.circuit_error_locations[:1]:
                found[targets] = {
                    "gate": _gate(place.instruction_targets),
                    "tick": place.tick_offset,
                }
    return [found.get(frozenset(targets.split())) for targets in errors]


def _gate(instruction: Any) -> str:
    qubits = (target.gate_target.qubit_value for target in instruction.targets_in_range)
    return " ".join([instruction.gate, *(str(qubit) for qubit in qubits if qubit is not None)])


def _answer() -> None:
    """Read a call from standard input, and write its result or its error."""
    name, arguments, sys.path[:] = json.load(sys.stdin)
    import_module("stim")
    with suppress(ImportError, ValueError, OSError):  # on Windows, or under a lower limit
        resource = import_module("resource")
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
    try:
        call: Any = {"model_text": model_text, "causes": causes}[name]
        json.dump({"result": call(*arguments)}, sys.stdout)
    except ValueError as error:
        json.dump({"error": str(error)}, sys.stdout)


if __name__ == "__main__":
    _answer()
