"""From a sheet's cells to field elements, in the modulus and notation that the file uses."""

from collections.abc import Sequence
from math import lcm

from rmcore._arguments import named
from rmcore._fields.arithmetic import Field
from rmcore._fields.conway import conway_polynomial
from rmcore._fields.moduli import root_of, spelled
from rmcore._fields.primes import prime_power
from rmcore._input.entries import PRIMITIVE, Notation
from rmcore._input.matrix_record import Matrix
from rmcore._input.modulus import parse_modulus
from rmcore._input.sheet import Cell, PlacedError, Sheet


def common_field(sizes: Sequence[int]) -> int | None:
    """Return the least field that holds these, or as many as share the first's characteristic."""
    bases = [base for size in sizes if size > 1 and (base := prime_power(size))]
    if not bases:
        return None
    return int(bases[0][0] ** min(99, lcm(*(degree for p, degree in bases if p == bases[0][0]))))


def agreed_modulus(
    sheet: Sheet, field: Field, given: tuple[int, ...] | None
) -> tuple[int, ...] | None:
    """Return the modulus that was given or stated. They must not differ."""
    for cell in sheet.stated.moduli if field.degree > 1 else ():
        if given and cell.text.replace("_", "").isalpha():  # a name, such as "random"
            continue
        try:
            stated = parse_modulus(cell.text, field)
            root_of(field, stated)
        except ValueError as error:
            raise PlacedError(cell, str(error)) from None
        if given and given != stated:
            raise PlacedError(
                cell, f"it says {spelled(stated)}, but the modulus is {spelled(given)}"
            )
        given = stated
    return given


def elements_of(rows: list[list[Cell]], notation: Notation) -> list[list[int]]:
    """Return the cells as field elements. An error names its cell."""
    known: dict[str, int] = {}
    for i, row in enumerate(rows, 1):
        for j, cell in enumerate(row, 1):
            if cell.text not in known:
                try:
                    known[cell.text] = notation.element(cell.text)
                except ValueError as error:
                    raise PlacedError(
                        cell if cell.line else f"row {i}, column {j}", str(error)
                    ) from None
    return [[known[cell.text] for cell in row] for row in rows]


def note_notation(
    sheet: Sheet, field: Field, notation: Notation, matrix: Matrix, has_modulus: bool
) -> None:
    """Add a note for each thing about the notation that had to be assumed."""
    if notation.used_negative and not sheet.is_for_any_prime:
        # Balanced residues, such as -1, 0, 1 over GF(3), are no sign of logarithms.
        texts = {cell.text for row in sheet.rows for cell in row}
        high = any(text.isdigit() and int(text) > field.q // 2 for text in texts)
        if {text for text in texts if text.startswith("-")} == {"-1"} and (high or field.p == 2):
            matrix.notes.append(
                "-1 was read as minus one; if the entries are logarithms, use "
                f"{named('assume', 'logs')}; "
                f"if they are exponents of circulants of size Z, use {named('lift', 'Z')}"
            )
    symbol = notation.name or ""
    if symbol in set("bgtx") - set(sheet.stated.names) and not has_modulus:
        matrix.notes.append(f"{symbol} was read as the generator of GF({field.q})")
    if field.degree == 1 and sheet.stated.names.get(symbol) == PRIMITIVE:
        matrix.notes.append(
            f"{symbol} was read as {notation.element(symbol)}, the least primitive element"
        )
    settled = (
        sheet.stated.uses_conway or has_modulus or symbol[1:].isdigit() or symbol.endswith(".1")
    )
    in_doubt = notation.large_number or symbol or sheet.integers == "logs"
    if in_doubt and not settled and field.degree > 1 and field.q > 4:
        conway = spelled(conway_polynomial(field.p, field.degree))
        matrix.notes.append(
            f"read modulo the Conway polynomial {conway}; for another, use {named('modulus')}"
        )
