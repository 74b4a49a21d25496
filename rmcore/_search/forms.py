"""Systematic forms of a code, and how to list the light sums of a form's rows in small nodes."""

from collections.abc import Generator, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from random import Random
from typing import NamedTuple

from rmcore._fields.rows import Rows
from rmcore._fields.vectors import SMALL_FIELD, Space
from rmcore._kernel import compiled, word_lists
from rmcore._kernel.sums import Form, TablePart, all_sums, light_with_table, lighter, sum_count
from rmcore._search import collisions, costs
from rmcore._search.collisions import Collisions
from rmcore._search.stage import Finding

# Every non-zero multiple of each row is tried, which only a small field allows.
MAX_FIELD = 256
_WIDTH = 2**15
_MOST_FORMS, _MOST_LISTED = 16, 150_000
_LARGEST_TABLE = 3_000_000


def systematic(space: Space, rows: Sequence[int], *masks: int) -> tuple[list[int], list[int]]:
    """Return rows and their pivots, which lie in the earliest mask possible.

    The rows that are zero on all the masks come last, and have no pivot.
    """
    rows = list(rows)
    pivots: list[int] = []
    for mask in masks:
        lanes = space.selector(mask)
        for index in range(len(pivots), len(rows)):
            if part := (row := rows[index]) & lanes:
                rows = space.clear(rows, row, at := space.lead(part))
                rows[index] = rows[len(pivots)]
                rows[len(pivots)] = row
                pivots.append(at)
    return rows, pivots


def disjoint_forms(
    space: Space, rows: Sequence[int], live: int, random: Random | None = None
) -> Iterator[Form]:
    """Yield forms of the code on the positions `live`, each with as many new pivots as it can."""
    unused = live
    while unused:
        first = unused & random.getrandbits(unused.bit_length()) if random else 0
        rows, pivots = systematic(space, rows, first, unused, live)
        mask = sum(space.moved(1, at) for at in pivots)
        if not mask & unused:
            return
        rows = rows[: len(pivots)]
        yield Form(space, tuple(rows), live, mask, (mask & ~unused).bit_count())
        unused &= ~mask


def schedule(dimension: int, shortfalls: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """Yield a form and a number of rows to do next, and what a word then unseen must weigh.

    Once all sums of up to w rows of a form are done, such a word has more than w entries on its
    pivots. This is the Brouwer-Zimmermann method.
    """
    finished, lower = [0] * len(shortfalls), shortfalls.count(0)
    for goal in range(1, dimension + 1):
        for index, shortfall in enumerate(shortfalls):
            while shortfall <= goal > finished[index]:
                finished[index] += 1
                lower += finished[index] >= shortfall
                if finished[index] == dimension:
                    yield index, dimension, 2**62
                    return
                yield index, finished[index], lower


def estimate(space: Space, length: int, dimension: int, chosen: int, limit: int) -> float:
    """Return the steps to find the sums of `chosen` rows that weigh at most `limit`."""
    if compiled.takes(space):
        units = max(limit - chosen + 1, 1)
        return collisions.estimate(space, length - dimension, units, dimension, chosen, True)
    return _plan(space, length, dimension, chosen)[0]


@lru_cache(maxsize=4096)
def _plan(space: Space, length: int, dimension: int, chosen: int) -> tuple[float, int]:
    """Return the steps for all sums of `chosen` rows, and how many of them a table should take."""
    q, spare = space.field.q, length - dimension
    words = min(sum_count(q, dimension, chosen) // (q - 1), costs.HOPELESS)
    options = [(costs.node(space, 0) + costs.plain_sums(space, words), 0)]
    for depth in range(1, chosen if q <= SMALL_FIELD else 0):
        size = sum_count(q, dimension - chosen + depth, depth)
        if size > _LARGEST_TABLE // q * 2:
            break
        further = min(sum_count(q, dimension - depth, chosen - depth) // (q - 1), costs.HOPELESS)
        setting_up = costs.table_set_up(q, spare, dimension, depth, size)
        if setting_up > costs.LONGEST_TABLE_SET_UP:
            break
        options.append((setting_up + costs.sliced_sums(spare, further, words), depth))
    return min(options)


class Sums(NamedTuple):
    """The words `word` + (`missing` rows from `start` on) + (a word of the table)."""

    form: Form
    chosen: int
    table: TablePart
    word: int
    start: int
    missing: int

    @property
    def steps(self) -> float:
        form, space = self.form, self.form.space
        words = sum_count(space.field.q, len(form.rows) - self.start, self.missing)
        words = min(words, costs.HOPELESS)
        if not self.table.depth:
            return costs.plain_sums(space, words)
        positions = form.live.bit_count() - len(form.rows) + 1
        return costs.sliced_sums(positions, words, words * self.table.width)


Node = Sums | Collisions


def sums_of(form: Form, chosen: int) -> list[Node]:
    """Return nodes that cover every sum of this many rows, up to scalars, in this kernel's way."""
    rows, q = form.rows, form.space.field.q
    if compiled.takes(form.space):
        return [Collisions(form, chosen, 0, 0, chosen, steps=1.0)]
    depth = _plan(form.space, form.live.bit_count(), len(rows), chosen)[1]
    missing, nodes = chosen - 1 - depth, list[Node]()
    for pivot in range(depth, len(rows) - missing):
        size = sum_count(q, pivot, depth)
        for offset in range(0, size, _WIDTH):
            table = TablePart(depth, pivot, offset, min(_WIDTH, size - offset))
            nodes.append(Sums(form, chosen, table, rows[pivot], pivot + 1, missing))
    return nodes


def light_words(node: Node, limit: int, finding: Finding) -> tuple[list[int], Sequence[Node]]:
    """Return a small node's words of weight at most `limit`, or else the nodes below it."""
    form, space, rows = node.form, node.form.space, node.form.rows
    if limit < node.chosen:
        return [], []
    if isinstance(node, Collisions):
        packed, below = collisions.light_words(node, limit, finding)
        found = word_lists.unpack(space, packed)
        finding.steps += costs.RETURNED_WORD * len(found)
        return found, below
    if node.missing and node.steps > costs.LARGEST_NODE and node.missing + node.table.depth > 1:
        return [], [
            node._replace(word=word, start=row + 1, missing=node.missing - 1)
            for row in range(node.start, len(rows) - node.missing + 1)
            for word in space.sums(node.word, space.multiples(rows[row]))
        ]
    finding.steps += node.steps
    words = space.sums(node.word, all_sums(space, rows[node.start :], node.missing, False)[-1])
    if not node.table.depth:
        return lighter(form, words, limit), []
    found = light_with_table(form, node.chosen, node.table, words, limit)
    finding.steps += costs.DECODED_WORD * len(found)
    return found, []


def packed_light_words(node: Node, limit: int, finding: Finding) -> tuple[bytes, Sequence[Node]]:
    """The same with the words packed, as the compiled kernel gives them."""
    if isinstance(node, Collisions) and limit >= node.chosen:
        return collisions.light_words(node, limit, finding)
    words, below = light_words(node, limit, finding)
    return word_lists.pack(node.form.space, words), below


def lightest_supports(basis: Rows) -> Generator[float, None, set[int]]:
    """Return the supports of all the lightest words, or none if that is not quick. Yields steps."""
    space, q = basis.space, basis.space.field.q
    if q > SMALL_FIELD:
        return set()
    found = list(
        islice(disjoint_forms(space, basis.words, space.support(basis.words)), _MOST_FORMS)
    )
    yield len(found) * costs.reduction(space, len(basis))
    supports: set[int] = set()
    least = space.length
    for index, chosen, lower in schedule(len(basis), [form.shortfall for form in found]):
        if sum_count(q, len(basis), chosen) > _MOST_LISTED * (q - 1):
            return set()
        nodes, finding = sums_of(found[index], chosen), Finding(least)
        while nodes:
            words, below = light_words(nodes.pop(), least, finding)
            supports.update(space.masks(words))
            nodes += below
        least = min(map(int.bit_count, supports))
        supports = {support for support in supports if support.bit_count() == least}
        yield finding.steps
        if lower > least:
            break
    return set(map(space.packed, supports))
