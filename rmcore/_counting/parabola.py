"""Runs of integers whose starts lie on a parabola, computed thousands at a time.

The values are lanes of one large integer, so that one addition moves them all on to the next batch.
"""

from array import array
from collections.abc import Iterator, Sequence
from functools import lru_cache
from sys import byteorder

_BATCH = 4096
LIMIT = 2**64


@lru_cache(maxsize=8)
def _patterns(width: int, code: str) -> tuple[int, int, int]:
    """Return lanes that hold 1, the number of their run, and their place less the bend."""
    size = array(code).itemsize
    cells = [(row, place) for row in range(_BATCH // width) for place in range(width)]

    def packed(values: Iterator[int]) -> int:
        return int.from_bytes(
            b"".join(value.to_bytes(size, "little") for value in values), "little"
        )

    bend = packed(row * (row + 1) // 2 for row, _ in cells)
    places = packed(place for _, place in cells)
    return packed(1 for _ in cells), packed(row for row, _ in cells), places - bend


def runs(start: int, step: int, width: int, count: int) -> Iterator[Sequence[int]]:
    """Yield `count` runs from `start`. They move on by `step` - 1, then `step` - 2, and so on."""
    last = start + count * step - count * (count - 1) // 2
    code, batch = "I" if last < 2**32 else "Q", _BATCH // width
    (ones, rows, shape), size = _patterns(width, code), array(code).itemsize * width
    values = start * ones + step * rows + shape
    change = (batch * step - batch * (batch + 1) // 2) * ones - batch * rows
    slowing = batch * batch * ones
    for left in range(count, 0, -batch):
        if left < batch:
            values &= (1 << 8 * size * left) - 1
        lanes = array(code, values.to_bytes(size * min(left, batch), "little"))
        if byteorder == "big":
            lanes.byteswap()
        yield lanes.tolist()
        values += change
        change -= slowing
