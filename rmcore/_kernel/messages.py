"""Requests to the compiled kernel, and its replies: 64-bit limbs, as `c/transfer.h` reads them."""

from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import accumulate, chain
from struct import pack, unpack_from

from rmcore._fields.arithmetic import Field
from rmcore._fields.vectors import Space
from rmcore._kernel import compiled


class Loop(IntEnum):
    """The numbers that `c/loops.h` knows."""

    COLLIDING_SUMS = 1
    COSET_WEIGHTS = 2
    EXCHANGE_PIVOTS = 3
    STERN_ROUND = 4
    GROW_CLUSTERS = 5
    SEARCH_SHORTENINGS = 6
    GROW_SUPPORTS = 7
    RANK_STEPS = 8
    BUCKET_COLUMNS = 9
    FILTER_WORDS = 10
    INDEX_COLUMNS = 11
    COVER = 12
    FILE_ERRORS = 13
    JOIN_BLOCKS = 14
    SORT_WORDS = 15


def bytes_for(bits: int) -> int:
    """Return the size of the limbs that hold this many bits."""
    return (bits + 63) // 64 * 8


def word_size(space: Space) -> int:
    """Return the bytes that one word takes in a message."""
    return bytes_for(space.length * space.stride)


def numbers(*values: int) -> bytes:
    """Pack numbers of 64 bits."""
    return pack(f"<{len(values)}Q", *values)


def integers(size: int, values: Iterable[int]) -> bytes:
    """Pack integers of `size` bytes each."""
    return b"".join([value.to_bytes(size, "little") for value in values])


def words(space: Space, values: Iterable[int]) -> bytes:
    """Pack the words of a space."""
    return integers(word_size(space), values)


def lists(rows: Sequence[Sequence[int]]) -> bytes:
    """Return how many lists there are, where each starts and the last ends, and their items."""
    return numbers(len(rows), *accumulate(map(len, rows), initial=0), *chain.from_iterable(rows))


@lru_cache(maxsize=16)
def _tables(field: Field) -> bytes:
    elements = range(field.q)
    tables = (
        bytes(field.add(a, b) for a in elements for b in elements),
        b"".join(bytes(field.scale(a, elements)) for a in elements),
        bytes(map(field.neg, elements)),
        bytes([0, *map(field.inv, elements[1:])]),
    )
    return b"".join(table.ljust(bytes_for(8 * len(table)), b"\0") for table in tables)


class Reply:
    """What a loop returned, to be read in order."""

    def __init__(self, space: Space, raw: bytes) -> None:
        self._word_size, self._raw, self._at = word_size(space), raw, 0

    def numbers(self, count: int) -> tuple[int, ...]:
        self._at += 8 * count
        return unpack_from(f"<{count}Q", self._raw, self._at - 8 * count)

    def rest(self) -> bytes:
        return self._raw[self._at :]

    def number(self) -> int:
        return self.numbers(1)[0]

    def integers(self, size: int, count: int) -> list[int]:
        raw, starts = self._raw, range(self._at, self._at + size * count, size)
        self._at = starts.stop
        return [int.from_bytes(raw[start : start + size], "little") for start in starts]

    def words(self, count: int) -> list[int]:
        return self.integers(self._word_size, count)


def call(loop: Loop, space: Space, *parts: bytes, memory: bytearray | None = None) -> Reply:
    """Run a loop of the compiled kernel on words of this space."""
    run = compiled.kernel().run
    assert run
    head = numbers(loop, space.field.q, space.length), _tables(space.field)
    return Reply(space, run(b"".join((*head, *parts)), memory or bytearray()))
