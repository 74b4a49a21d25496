"""Long lists of words as bytes, so that Python need not touch each word.

Words are *packed* as `c/words.h` holds them. Over GF(3) and GF(4), each 64 entries take one limb
for their low bits and one for their high bits. Over other fields a word is its integer.
"""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rmcore._fields.vectors import Space
from rmcore._kernel.messages import bytes_for, integers, word_size

_BITS_AS_BYTES = bytes.maketrans(b"01", b"\0\1")
_LOW_BIT, _HIGH_BIT = bytes.maketrans(b"\0\1\2\3", b"0101"), bytes.maketrans(b"\0\1\2\3", b"0011")


def has_two_planes(space: Space) -> bool:
    """Say whether the kernel keeps the low and the high bits of entries in separate limbs."""
    return space.field.q in (3, 4)


def packed_size(space: Space) -> int:
    """Return the bytes of one packed word."""
    return 2 * bytes_for(space.length) if has_two_planes(space) else word_size(space)


def pack(space: Space, words: Iterable[int]) -> bytes:
    """Return the words packed, one after the other."""
    if not has_two_planes(space):
        return integers(word_size(space), words)
    entries = integers(8 * bytes_for(space.length), words)[::-1]
    limbs = array("Q", bytes(len(entries) // 4))
    for plane, digits in enumerate((_LOW_BIT, _HIGH_BIT)):
        bits = int(b"0" + entries.translate(digits), 2)
        limbs[plane::2] = array("Q", bits.to_bytes(len(entries) // 8, "little"))
    return limbs.tobytes()


def unpack(space: Space, packed: bytes) -> list[int]:
    """Undo `pack`."""
    size = word_size(space)
    if packed and has_two_planes(space):
        limbs = array("Q", packed)
        low, high = (_bits_as_bytes(limbs[plane::2].tobytes()) for plane in (0, 1))
        packed = (low | high << 1).to_bytes(4 * len(packed), "little")
        size = 8 * bytes_for(space.length)
    return [int.from_bytes(packed[at : at + size], "little") for at in range(0, len(packed), size)]


def _bits_as_bytes(bits: bytes) -> int:
    """As `Space.unpacked` does, but without a string of eight characters for each bit."""
    digits = f"{int.from_bytes(bits, 'little'):b}".encode()
    return int.from_bytes(digits.translate(_BITS_AS_BYTES), "big")


def sort_words(space: Space, length: int, packed: bytearray) -> list[int]:
    """Move one multiple of each word outside C2 to the front, and return how many have each weight.

    Tags come after `length`. The words go by weight, then by support, then by their packed form,
    so the order does not depend on how they were found. Behind them, some are left repeated.
    """
    size, positions = packed_size(space), space.first(length)
    floor = positions if space.length > length else 0
    words = list(set(space.normal({word for word in unpack(space, bytes(packed)) if word > floor})))
    normal, buckets = pack(space, words), [list[tuple[int, bytes]]() for _ in range(length + 1)]
    for at, mask in zip(range(0, len(normal), size), space.masks(words)):
        support = mask & positions
        buckets[support.bit_count()].append((support, normal[at : at + size][::-1]))
    packed[: len(normal)] = b"".join(word[::-1] for bucket in buckets for _, word in sorted(bucket))
    return list(map(len, buckets))


@dataclass(frozen=True, eq=False)
class LightWords:
    """The words that `sort_words` keeps, up to some weight, in a packed bucket for each."""

    space: Space
    length: int
    buckets: Sequence[bytes]

    def count(self, weight: int) -> int:
        """Return how many words of this weight the list has."""
        is_listed = weight < len(self.buckets)
        return len(self.buckets[weight]) // packed_size(self.space) if is_listed else 0

    def words(self, weight: int, start: int = 0, count: int = 2**40) -> list[int]:
        """Return the words of this weight, or some of them."""
        size = packed_size(self.space)
        return unpack(self.space, self.buckets[weight][start * size : (start + count) * size])
