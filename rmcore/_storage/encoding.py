"""Share one block: draw the randomness, and evaluate the polynomials."""

import os
from collections.abc import Iterator
from functools import cache, partial

from rmcore._fields.arithmetic import Field
from rmcore._storage import planes
from rmcore._storage.layout import Block, Layout
from rmcore._storage.planes import Planes


def noise(layout: Layout, block: Block) -> bytes:
    return os.urandom(layout.scheme.pair.c2.dimension * layout.bits * block.plane_bytes)


def shared(layout: Layout, block: Block, raw: bytes) -> Iterator[bytes]:
    """Yield the row of each position. `raw` is the block's noise, and then the block."""
    field = layout.monomials.field
    coefficients = planes.rows_of(planes.from_bytes(raw, block.plane_bytes), field)
    rows = layout.monomials.by_variable(coefficients, partial(_substitute, field, _powers(field)))
    return (planes.to_bytes(row, block.plane_bytes) for row in rows)


@cache
def _powers(field: Field) -> list[bytes]:
    return [bytes(field.pow(a, power) for a in range(field.q)) for power in range(field.q)]


def _substitute(
    field: Field, powers: list[bytes], terms: list[list[Planes]], size: int
) -> list[Planes]:
    columns = [row[:size] for row in powers[: len(terms)]]
    lines = [
        planes.rows_of(planes.transform(field, line, columns, size), field) for line in zip(*terms)
    ]
    return [row for layer in zip(*lines) for row in layer]
