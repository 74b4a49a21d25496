"""Light operators on three blocks of qubits: join two blocks, and solve for the third."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import comb
from typing import NamedTuple

from rmcore._lazy import lazy

HALF = 32
"""An operator on a block has its X part in the low bits, and its Z part from this bit on."""


class BlockError(NamedTuple):
    """An operator on one block, as the other checks see it."""

    syndrome: int
    """In the checks that vanish on the third block."""
    third: int
    """The operator on the third block that has the same syndrome in the others."""
    own: int


@dataclass(frozen=True, eq=False)
class BlockTable:
    """All operators on one block, up to some weight. `qubits` has X, Z and Y for each."""

    qubits: Sequence[Sequence[BlockError]]
    most: int

    @lazy
    def by_syndrome(self) -> dict[int, list[BlockError]]:
        filed = defaultdict(list)
        for weight in range(self.most + 1):
            for error in products(BlockError(0, 0, 0), self.qubits, weight):
                filed[error.syndrome].append(error)
        return dict(filed)


def operator_count(qubits: int, weight: int) -> int:
    """Return the number of operators of one weight on so many qubits."""
    return int(comb(qubits, weight) * 3**weight)


def weight_of(operator: int) -> int:
    """Return the number of qubits that an operator on a block acts on."""
    return ((operator | operator >> HALF) & (1 << HALF) - 1).bit_count()


def products(
    start: BlockError, qubits: Sequence[Sequence[BlockError]], count: int
) -> Iterator[BlockError]:
    """Yield the products of `start` with errors on `count` of these qubits."""
    if not count:
        yield start
        return
    for at in range(len(qubits) - count + 1):
        for a, b, c in qubits[at]:
            yield from products(
                BlockError(start[0] ^ a, start[1] ^ b, start[2] ^ c), qubits[at + 1 :], count - 1
            )


def join_blocks(
    table: BlockTable,
    start: BlockError,
    qubits: Sequence[Sequence[BlockError]],
    count: int,
    room: int,
) -> list[tuple[int, int, int]]:
    """Return each product whose syndrome the table has, if the other two blocks fit in `room`.

    A result has the operators on the first block, on the table's, and on the third.
    """
    filed = table.by_syndrome
    return sorted(
        (own, other.own, third ^ other.third)
        for syndrome, third, own in products(start, qubits, count)
        for other in filed.get(syndrome, ())
        if weight_of(other.own) + weight_of(third ^ other.third) <= room
    )
