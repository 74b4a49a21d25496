"""A matrix over a field, held as packed words or, if it is binary and sparse, as positions."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import product
from operator import xor
from typing import Any

from rmcore._fields.matrices import first_clash
from rmcore._fields.vectors import Space, space_for
from rmcore._lazy import lazy

# With fewer ones than one in this many entries, going through the ones beats going through all.
_SPARSE = 16


def positions_of(bits: int) -> list[int]:
    """Return the places of the ones in an integer, in order."""
    digits, found = bin(bits)[:1:-1], []
    at = digits.find("1")
    while at >= 0:
        found.append(at)
        at = digits.find("1", at + 1)
    return found


def bits_of(positions: Sequence[int]) -> int:
    """Return the integer with ones at these places."""
    raw = bytearray(max(positions, default=0) // 8 + 1)
    for at in positions:
        raw[at >> 3] |= 1 << (at & 7)
    return int.from_bytes(raw, "little")


def binary_columns(words: Sequence[int], length: int, wanted: Iterable[int]) -> list[int]:
    """Return some columns of a binary matrix. Slices of one string are far quicker than bits."""
    text = "".join(f"{word:0{length}b}" for word in reversed(words))
    return [int(text[length - 1 - at :: length] or "0", 2) for at in wanted]


class BinaryRow(Sequence[int]):
    """A long row of zeros and ones, which holds only its ones: as sorted positions, or as bits."""

    def __init__(self, length: int, ones: Sequence[int] | int) -> None:
        self.length, self.ones = length, ones

    @property
    def bits(self) -> int:
        return self.ones if isinstance(self.ones, int) else bits_of(self.ones)

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[int]:
        return iter(space_for(2, self.length).entries(self.bits))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return list(self)[index]
        at = range(self.length)[index]
        return self.ones >> at & 1 if isinstance(self.ones, int) else int(at in self.ones)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"<row of {self.length} entries, of which {self.bits.bit_count()} are 1>"


class Rows:
    """Give `words`, or for a binary matrix `supports`. The other is computed if it is needed."""

    def __init__(
        self,
        space: Space,
        words: list[int] | None = None,
        supports: Sequence[Sequence[int]] | None = None,
    ) -> None:
        self.space, self._count = space, len(words or supports or ())
        if supports is None:
            self.words = words or []
        else:
            self.supports = supports

    @classmethod
    def of(cls, q: int, length: int, rows: Iterable[Sequence[int]]) -> "Rows":
        """Return the matrix with these entries, which are already checked."""
        space, listed = space_for(q, length), list(rows)
        held = [row.ones for row in listed if isinstance(row, BinaryRow) and q == 2]
        supports = [ones for ones in held if not isinstance(ones, int)]
        if listed and len(supports) == len(listed):
            return cls(space, supports=supports)
        words = [r.bits if isinstance(r, BinaryRow) and q == 2 else space.word(r) for r in listed]
        return cls(space, words)

    def __len__(self) -> int:
        return self._count

    def __add__(self, other: "Rows") -> "Rows":
        if self._holds_supports:
            both = Rows(self.space, supports=[*self.supports, *other.supports])
            if "words" in vars(self):  # long ones are slow to make again
                both.words = self.words + other.words
            return both
        return Rows(self.space, self.words + other.words)

    @property
    def _holds_supports(self) -> bool:
        return self.space.field.q == 2 and "supports" in vars(self)

    @lazy
    def words(self) -> list[int]:
        return list(map(bits_of, self.supports))

    @lazy
    def supports(self) -> Sequence[Sequence[int]]:
        """The positions of each row's non-zero entries."""
        return list(map(positions_of, self.masks))

    @lazy
    def masks(self) -> list[int]:
        """The same, as bits."""
        return list(map(self.space.packed, self.space.masks(self.words)))

    @lazy
    def weight(self) -> int:
        """The number of non-zero entries."""
        return sum(
            map(len, self.supports) if self._holds_supports else map(int.bit_count, self.masks)
        )

    def entries(self) -> list[list[int]]:
        return [list(self.space.entries(word)) for word in self.words]

    def chosen(self, indices: Iterable[int]) -> "Rows":
        if self._holds_supports:
            return Rows(self.space, supports=[self.supports[index] for index in indices])
        return Rows(self.space, [self.words[index] for index in indices])

    def scaled(self, factor: int) -> "Rows":
        return Rows(self.space, [self.space.scaled(word, factor) for word in self.words])

    def times(self, other: "Rows") -> "Rows":
        """Return the product of the two matrices."""
        space, words = other.space, other.words
        if space.field.q == 2:
            terms: Iterable[Iterable[int]] = (map(words.__getitem__, row) for row in self.supports)
        else:
            terms = (
                (space.scaled(w, a) for w, a in zip(words, row) if a) for row in self.entries()
            )
        return Rows(space, [reduce(space.add, row, 0) for row in terms])

    def permuted(self, images: Sequence[int]) -> "Rows":
        """Return the matrix with each column moved to its image."""
        if self.space.field.q == 2:
            return Rows(self.space, supports=[[images[at] for at in row] for row in self.supports])
        sources = sorted(range(len(images)), key=images.__getitem__)
        return Rows(
            self.space, [self.space.word([row[at] for at in sources]) for row in self.entries()]
        )

    @lazy
    def transposed(self) -> "Rows":
        q, length = self.space.field.q, self.space.length
        space = space_for(q, len(self))
        if q > 2:
            return Rows(space, list(map(space.word, zip(*self.entries()))) or [0] * length)
        if _SPARSE * self.weight > len(self) * length:
            return Rows(space, binary_columns(self.words, length, range(length)))
        columns: list[list[int]] = [[] for _ in range(length)]
        for index, row in enumerate(self.supports):
            for at in row:
                columns[at].append(index)
        return Rows(space, supports=columns)

    def first_clash(self, other: "Rows") -> tuple[int, int] | None:
        """Return the indices of a row of each that are not orthogonal, if there are any."""
        if not (len(self) and len(other)):
            return None
        if self.space.field.q > 2:
            return first_clash(self.space.field, self.entries(), other.entries())
        are_words = not (self._holds_supports or other._holds_supports)
        if are_words and len(self) * len(other) <= self.weight + other.weight:  # they are dense
            for (index, own), (at, word) in product(enumerate(self.words), enumerate(other.words)):
                if (own & word).bit_count() % 2:
                    return index, at
            return None
        columns = other.transposed.words
        for index, row in enumerate(self.supports):
            if products := reduce(xor, map(columns.__getitem__, row), 0):
                return index, self.space.lead(products)
        return None
