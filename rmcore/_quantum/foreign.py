"""Codes and circuits from Stim, qLDPC, galois and Qiskit, recognised without importing any."""

from typing import Any

from rmcore._checks import brief
from rmcore._codes.code import Code
from rmcore._codes.linear import LinearCode
from rmcore._fields.spelling import USUAL, Spelling, spelling_of
from rmcore._quantum.error_model import ErrorModel
from rmcore._quantum.stabilizer import StabilizerCode, pauli_text


def spelling_of_object(given: Any) -> Spelling:
    """Return the field in which an array or a code of galois or qLDPC writes its elements."""
    kind = getattr(given, "field", type(given))
    if not hasattr(kind, "irreducible_poly"):
        return USUAL
    return spelling_of(kind.order, tuple(map(int, kind.irreducible_poly.coeffs[::-1])))


def converted(given: Any) -> Code | StabilizerCode | ErrorModel:
    """Return our own code or model for another package's, or for Pauli operators."""
    kinds = {kind.__name__ for kind in type(given).__mro__}
    if kinds & {"Circuit", "DetectorErrorModel"} and hasattr(given, "num_detectors"):
        return ErrorModel(given)
    if "Tableau" in kinds and hasattr(given, "to_stabilizers"):
        return StabilizerCode(given.to_stabilizers())
    if "QuditCode" in kinds:  # qLDPC
        q, gauge = given.field.order, bool(getattr(given, "is_subsystem_code", False))
        if "CSSCode" in kinds:
            return StabilizerCode.from_checks(q, given.matrix_x, given.matrix_z, gauge=gauge)
        return StabilizerCode(q, given.matrix, gauge=gauge)
    if "ClassicalCode" in kinds:  # qLDPC holds a code by its parity checks
        return LinearCode.from_parity_check(given.field.order, given.matrix)
    if hasattr(given, "G") and hasattr(given, "field"):  # galois's BCH and ReedSolomon
        return LinearCode(given.field.order, given.G)
    if "FieldArray" in kinds and given.ndim == 2:
        return LinearCode(type(given).order, given)
    if pauli_text(given):
        return StabilizerCode(given)
    raise TypeError(
        f"code must be a code, a CodePair, a StabilizerCode or an ErrorModel, not {brief(given)}; "
        "for a matrix, use LinearCode(q, rows) or LinearCode.from_parity_check(q, rows)"
    )
