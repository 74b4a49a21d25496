"""From a file to a matrix over a field. What the file says of itself is used, and checked."""

from collections.abc import Sequence
from contextlib import suppress
from typing import cast

from rmcore._arguments import named
from rmcore._checks import bounded, brief
from rmcore._fields.arithmetic import Field, field
from rmcore._fields.conway import conway_polynomial
from rmcore._fields.foreign import size_problem
from rmcore._fields.moduli import root_of, spelled
from rmcore._fields.primes import field_size
from rmcore._fields.spelling import spelling_of
from rmcore._input import recognition
from rmcore._input.consistency import check_parameters, check_shapes
from rmcore._input.elements import agreed_modulus, common_field, elements_of, note_notation
from rmcore._input.entries import Notation, gap_fields
from rmcore._input.formats import circulants
from rmcore._input.loading import check_size
from rmcore._input.matrix_record import Matrix, if_transposed, rank_of, transpose
from rmcore._input.modulus import parse_modulus
from rmcore._input.sheet import ASSUMPTIONS, BIT, Cell, PlacedError, Sheet
from rmcore._lazy import lazy


class Reading:
    """One file. `role` is "generator", "checks", "quantum checks" or "stabilizers", if known."""

    def __init__(
        self,
        name: str,
        content: str | bytes,
        assume: Sequence[str] = (),
        role: str = "",
        lift: int | None = None,
        q: int | None = None,
        gauge: bool = False,
    ) -> None:
        if unknown := next((choice for choice in assume if choice not in ASSUMPTIONS), None):
            raise ValueError(f"assume = {brief(unknown)} is unknown: use {', '.join(ASSUMPTIONS)}")
        check_size(name, len(content))
        self.name, self._role = name, role

        def blank() -> Sheet:
            sheet = Sheet(assume, role == "stabilizers", gauge)
            sheet.lift = None if lift is None else bounded("lift", lift, 1, None)
            if name.lower().endswith(".qc"):
                sheet.circulants = "header"
            elif lift or (q in (None, 2) and role != "generator"):  # no other reading can succeed
                sheet.circulants = "maybe"
            return sheet

        try:
            self.sheet = recognition.read_sheet(name, content, blank)
            if self.sheet.lift is not None and self.sheet.shape[0]:
                circulants.lift(self.sheet)
        except PlacedError as error:
            raise ValueError(f"{name}, {error}") from None
        if not self.sheet.shape[0]:
            raise ValueError(f"{name} is empty; for the zero code, leave it out")

    @lazy
    def _texts(self) -> set[str]:
        return {cell.text for row in self.sheet.rows for cell in row}

    def stated_field(self) -> int | None:
        """Return the field that the file names, if it names just one."""
        fields = [set(claim.numbers) for claim in self.sheet.stated.fields]
        return min(fields[0]) if fields and len(set.union(*fields)) == 1 else None

    def least_field(self) -> int | None:
        """Return the least field that holds the elements that the file names in GAP's way."""
        sheet = self.sheet
        texts = {text for text in self._texts if "Z" in text}
        texts |= {*filter(None, sheet.stated.names.values()), *(sheet.factor or Cell(""))[:1]}
        return (
            common_field([q for text in texts for q in gap_fields(text)])
            or sheet.stated.likely_field
        )

    def stated_modulus(self, q: int) -> tuple[int, ...] | None:
        """Return the modulus that the file names, if it names one that can be read."""
        with suppress(ValueError):
            return agreed_modulus(self.sheet, field(field_size(q)), None)
        return None

    def is_zero_one(self) -> bool:
        """Say whether every entry is written as 0 or as 1."""
        # Files for any prime field have -1 too, and for them MTXE's default is binary.
        texts = self._texts - ({"-1"} if self.sheet.is_for_any_prime else set())
        return all(map(BIT.fullmatch, texts))

    def matrix(self, q: int | None, modulus: str | None = None) -> Matrix:
        q = (self.stated_field() or self.least_field()) if q is None else q
        if q is None:
            raise ValueError(f"{named('missing q')}: {self.name} does not name its field")
        arithmetic = field(field_size(q))
        given = parse_modulus(modulus, arithmetic) if modulus else None
        try:
            return self._matrix(arithmetic, given)
        except PlacedError as error:
            raise ValueError(f"{self.name}, {error}") from None

    def _matrix(self, field: Field, modulus: tuple[int, ...] | None) -> Matrix:
        sheet, q = self.sheet, field.q
        for claim in sheet.stated.fields:
            if q not in claim.numbers:
                said = claim.place.text.strip()
                raise PlacedError(
                    claim.place, f"it says {said[:40]}{')' * said.count('(')}, but q = {brief(q)}"
                )
        if sheet.digit_row and q > 10:
            problem = (
                f"{brief(sheet.digit_row.text)} is ambiguous when q > 10; separate the entries"
            )
            raise PlacedError(sheet.digit_row, problem)
        modulus = agreed_modulus(sheet, field, modulus)
        integers = sheet.integers
        if integers == "logs unless prime":
            integers = "logs" if field.degree > 1 else "residues"
        notation = Notation(
            field, root_of(field, modulus) if modulus else None, integers, sheet.stated.names
        )
        matrix = Matrix()
        matrix.q, matrix.format, matrix.notes = q, sheet.format, list(sheet.notes)
        rows = sheet.rows
        if sheet.numbered_row and int(rows[0][-1].text) >= q and len(rows) > 1:
            rows = rows[1:]
            matrix.notes.append("the first row was skipped, since it numbers the columns")
        elif sheet.numbered_row:
            matrix.notes.append(
                "the first row counts up, and was read as entries; "
                f"if it numbers the columns, use {named('assume', 'header')}"
            )
        if q > 2 and (problem := size_problem(*sheet.shape, q, 1 + sheet.stabilizers)):
            raise PlacedError("its size", problem)
        matrix += cast(list[list[int]], sheet.long_rows) or elements_of(rows, notation)
        for i, j, cell in sheet.repeats:
            matrix[i][j] = field.add(matrix[i][j], elements_of([[cell]], notation)[0][0])
        if sheet.factor:
            ((factor,),) = elements_of([[sheet.factor]], notation)
            matrix[:] = (field.scale(factor, row) for row in matrix)
        if notation.used_gap:
            matrix.format = "GAP"
            if modulus and modulus != conway_polynomial(field.p, field.degree):
                raise PlacedError(rows[0][0], f"GAP's elements are not modulo {spelled(modulus)}")
        note_notation(sheet, field, notation, matrix, modulus is not None)
        generator = notation.name or ("a" if integers == "logs" else "")
        generator = f"Z({q})" if notation.used_gap else generator
        matrix._spelling = spelling_of(q, modulus, generator, "hex" in sheet.assume)
        check_shapes(sheet, matrix)
        self._orient(matrix)
        check_parameters(sheet, matrix, self._role)
        return matrix

    def _orient(self, matrix: Matrix) -> None:
        """Programs disagree on whether an alist starts with the rows or with the columns."""
        height, width = len(matrix), len(matrix[0])
        either_way = self.sheet.may_be_transposed
        if "transposed" in self.sheet.assume:
            transpose(matrix)
        elif height > width and (self._role.endswith("checks") or either_way):
            if either_way and rank_of(matrix) == width:
                transpose(matrix, "the usual reading leaves the zero code")
            else:
                matrix.notes.append(
                    f"there are more checks ({height}) than columns ({width}); {if_transposed()}"
                )
