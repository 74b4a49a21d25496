"""Find the distance of a dense stabilizer code on qubits, by three blocks.

The positions are the errors X, Z and Y on each qubit. Cut the qubits into three blocks. If an
operator of weight w is heaviest on the third, its other weights have a + b + max(a, b) <= w.
List both sides, join them on the checks that vanish on the third block, and solve for that block.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import permutations
from random import Random
from typing import NamedTuple

from rmcore._fields.rows import bits_of
from rmcore._kernel import compiled, twins
from rmcore._kernel.blocks import HALF, BlockError, BlockTable, operator_count
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.method import Method, Plan
from rmcore._search.stage import Finding, Stage

_TRIES = 40
_FEWEST_QUBITS = 6
_LARGEST_TABLE, _LARGEST_COMPILED_TABLE = 2**20, 2**24
# The blocks in their three roles; the weight on the first, and the most on the second; and of the
# first block's errors, the product so far, the next qubit, and how many are missing.
_Node = tuple[int, int, int, int, int, tuple[int, int, int], int, int]


class Blocks(NamedTuple):
    """Three blocks of qubits, and the errors on each as seen from each other one."""

    qubits: list[list[int]]
    errors: dict[tuple[int, int], list[list[BlockError]]]
    """By their own block and the third."""
    syndrome_bits: list[int]
    tags: list[int]


def blocks_of(columns: Sequence[int], tags: list[int], order: list[int]) -> Blocks | None:
    """Return None unless the errors on each block have independent syndromes."""
    n = len(order)
    qubits, errors, bits = [order[start::3] for start in range(3)], {}, []
    for third, own in enumerate(qubits):
        # Each syndrome of the third block, with the operator that gives it.
        basis: list[tuple[int, int]] = []

        def solved(
            syndrome: int, operator: int, basis: list[tuple[int, int]] = basis
        ) -> tuple[int, int]:
            for known, gives in basis:
                if syndrome ^ known < syndrome:
                    syndrome, operator = syndrome ^ known, operator ^ gives
            return syndrome, operator

        for index, at in enumerate(own):
            for kind in (0, 1):
                basis.append(solved(columns[kind * n + at], 1 << kind * HALF + index))
                if not basis[-1][0]:
                    return None
        pivots = {known.bit_length() - 1 for known, _ in basis}
        others = [at for at in range(max(columns).bit_length()) if at not in pivots]
        if len(others) > 2 * HALF:
            return None
        bits.append(len(others))
        for block in {0, 1, 2} - {third}:
            errors[block, third] = each = list[list[BlockError]]()
            for index, at in enumerate(qubits[block]):
                each.append([])
                for kind, operator in enumerate((1, 1 << HALF, 1 | 1 << HALF)):
                    rest, solution = solved(columns[kind * n + at], 0)
                    syndrome = sum((rest >> bit & 1) << i for i, bit in enumerate(others))
                    each[-1].append(BlockError(syndrome, solution, operator << index))
    return Blocks(qubits, errors, bits, tags)


class ThreeBlocks(Method):
    """Suits stabilizer codes of up to 96 qubits that are dense, and have few logical qubits."""

    longest = 9 * HALF

    @lazy
    def _blocks(self) -> Blocks | None:
        problem, n = self.problem, self.problem.length // 3
        if problem.field.q > 2 or problem.length % 3 or n < _FEWEST_QUBITS or not problem.tag_count:
            return None
        columns, tags = problem.checks.transposed.words, problem.tag_checks.transposed.words
        if any(
            own[at] ^ own[n + at] ^ own[2 * n + at] for own in (columns, tags) for at in range(n)
        ):
            return None
        random = Random(0)
        tries = (blocks_of(columns, tags, random.sample(range(n), n)) for _ in range(_TRIES))
        return next(filter(None, tries), None)

    def applies(self, m: int) -> bool:
        return m == 1 and self._blocks is not None

    def plan(self, m: int, target: int) -> Plan | None:
        assert self._blocks
        tree = BlockTree(self._blocks, target)
        tables = (
            operator_count(len(self._blocks.qubits[node[1]]), node[4]) for node in tree.roots()
        )
        largest = _LARGEST_COMPILED_TABLE if compiled.is_in_use() else _LARGEST_TABLE
        if max(tables, default=0) > largest:
            return None
        return Plan(sum(map(tree.size, tree.roots())), target, lambda: tree)


class BlockTree(Stage):
    """All operators of at most `target` qubits."""

    rule = rules.BY_THREE_BLOCKS

    def __init__(self, blocks: Blocks, target: int) -> None:
        self.proves, self._blocks = target + 1, blocks

    def roots(self) -> list[_Node]:
        """The first block is at least as heavy as the second, and a tie goes to the earlier."""
        target = self.proves - 1
        return [
            (first, second, third, a, min(a - (first > second), target - 2 * a), (0, 0, 0), 0, a)
            for first, second, third in permutations(range(3))
            for a in range(1, min(target // 2, len(self._blocks.qubits[first])) + 1)
        ]

    def size(self, node: _Node) -> float:
        first, second, third, _, most, _, start, missing = node
        qubits = self._blocks.qubits
        listed = operator_count(len(qubits[first]) - start, missing)
        filed = sum(operator_count(len(qubits[second]), b) for b in range(most + 1))
        return costs.CALL + costs.joining(
            listed, listed * filed / 2 ** self._blocks.syndrome_bits[third]
        )

    def expand(self, node: _Node, finding: Finding) -> list[_Node]:
        first, second, third, a, most, product, start, missing = node
        errors = self._blocks.errors[first, third]
        if missing > 1 and self.size(node) > costs.largest_node(compiled.is_in_use()):
            return [
                (*node[:5], (product[0] ^ x, product[1] ^ y, product[2] ^ z), at + 1, missing - 1)
                for at in range(start, len(errors) - missing + 1)
                for x, y, z in errors[at]
            ]
        finding.steps += self.size(node)
        table = _table(tuple(map(tuple, self._blocks.errors[second, third])), most)
        for found in twins.join_blocks(
            table, BlockError(*product), errors[start:], missing, self.proves - 1 - a
        ):
            self._offer(zip((first, second, third), found), finding)
        return []

    def _offer(self, operators: Iterable[tuple[int, int]], finding: Finding) -> None:
        n, positions, tag = len(self._blocks.tags) // 3, [], 0
        for block, operator in operators:
            for index, at in enumerate(self._blocks.qubits[block]):
                if kind := (operator >> index & 1) + 2 * (operator >> HALF + index & 1):
                    positions.append((kind - 1) * n + at)
                    tag ^= self._blocks.tags[positions[-1]]
        if tag:
            finding.supports.append((1, bits_of(positions)))


_table = lru_cache(maxsize=2)(BlockTable)
