"""The matrix that a reader returns, and turning it round."""

from collections.abc import Iterable
from typing import cast

from rmcore._arguments import named
from rmcore._fields.rows import BinaryRow, Rows
from rmcore._fields.span import span_of
from rmcore._fields.spelling import USUAL, Spelling


class Matrix(list[list[int]]):
    """The rows that `read_matrix` found, as a list of lists.

    The rows of a large binary matrix are read-only sequences, which hold only their ones.
    """

    q: int
    """The size of the field."""
    format: str
    """The format that the file was read as."""
    notes: list[str]
    """What had to be assumed."""
    _spelling = USUAL


def spelling_in(matrices: Iterable[Matrix]) -> Spelling:
    """Return how the first of some matrices writes its elements, or another that says more."""
    return max((m._spelling for m in matrices), key=lambda own: bool(own.modulus), default=USUAL)


def rank_of(matrix: Matrix) -> int:
    """Return the rank over the matrix's own field."""
    return len(span_of(Rows.of(matrix.q, len(matrix[0]), matrix)).independent)


def transpose(matrix: Matrix, why: str = "") -> None:
    """Exchange rows and columns. `why` explains a choice that no one asked for."""
    if isinstance(matrix[0], BinaryRow):
        columns = Rows.of(2, len(matrix[0]), matrix).transposed.supports
        matrix[:] = cast(list[list[int]], [BinaryRow(len(matrix), ones) for ones in columns])
    else:
        matrix[:] = map(list, zip(*matrix))
    matrix.notes = [note for note in matrix.notes if if_transposed() not in note]
    if why:
        size = f"{len(matrix)} checks on {len(matrix[0])} columns"
        matrix.notes.append(
            f"read with rows first, as {size}, since {why} ({named('assume', 'transposed')} "
            "confirms)"
        )


def if_transposed() -> str:
    """Return the advice for a matrix that may be the wrong way round."""
    return f"if rows and columns are exchanged, use {named('assume', 'transposed')}"
