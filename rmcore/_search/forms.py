"""Systematic forms of a code, and the light words among the sums of a few of a form's rows."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import comb
from random import Random
from typing import NamedTuple

from rmcore._search import slices
from rmcore._search.stage import Finding
from rmcore._search.vectors import SMALL_FIELD, Space

_WIDTH = 2**15
# A table is built in one go, which must not hold up a time limit.
_LONGEST_SET_UP = 250_000
_LARGEST_TABLE = 3_000_000
_NODE_STEPS = 8000


class Form(NamedTuple):
    """Rows that each have a pivot: a position of the mask `live` where the others are zero."""

    space: Space
    rows: tuple[int, ...]
    live: int
    pivots: int
    shortfall: int
    """How many of the pivots an earlier form has too."""


def systematic(space: Space, rows: Sequence[int], *masks: int) -> tuple[list[int], list[int]]:
    """Return rows and their pivots, which lie in the earliest mask possible.

    The rows that are zero on all the masks come last, and have no pivot.
    """
    rows = list(rows)
    pivots: list[int] = []
    for mask in masks:
        lanes = mask * space.lane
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
        mask = sum(1 << at * space.stride for at in pivots)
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


def sum_count(q: int, rows: int, chosen: int) -> int:
    count: int = comb(rows, chosen) * (q - 1) ** chosen
    return count


def all_sums(space: Space, rows: Sequence[int], most: int, monic: bool) -> list[list[int]]:
    """Return the combinations of exactly 0, 1, ..., `most` rows, ordered by their last row.

    If `monic`, those of `most` rows take their last row once only.
    """
    levels: list[list[int]] = [[0]] + [[] for _ in range(most)]
    for row in rows if most else ():
        multiples = space.multiples(row) if most > monic else [row]
        for size in range(most, 0, -1):
            for multiple in [row] if monic and size == most else multiples:
                levels[size] += space.sums(multiple, levels[size - 1])
    return levels


@lru_cache(maxsize=4096)
def plan(space: Space, length: int, dimension: int, chosen: int) -> tuple[float, int]:
    """Return the steps for all sums of `chosen` rows, and how many of them a table should take."""
    q, spare = space.field.q, length - dimension
    words = min(sum_count(q, dimension, chosen) // (q - 1), 10**200)
    options = [(5 + words * (0.06 + 1.5 * space.cost), 0)]
    for depth in range(1, chosen if q <= SMALL_FIELD else 0):
        size = sum_count(q, dimension - chosen + depth, depth)
        if size > _LARGEST_TABLE // q * 2:
            break
        further = min(sum_count(q, dimension - depth, chosen - depth) // (q - 1), 10**200)
        setting_up = spare * q * (dimension * (depth + 4) * 0.3 + size * 0.003)
        if setting_up > _LONGEST_SET_UP:
            break
        options.append((setting_up + spare * (0.13 * further + 4e-5 * words), depth))
    return min(options)


class Sums(NamedTuple):
    """The words `word` + (`missing` rows from `start` on) + (a word of the table).

    The table holds the sums of `depth` rows before row `pivot`, from the one numbered `offset`.
    """

    form: Form
    chosen: int
    depth: int
    pivot: int
    offset: int
    word: int
    start: int
    missing: int

    @property
    def width(self) -> int:
        total = sum_count(self.form.space.field.q, self.pivot, self.depth)
        return min(_WIDTH, total - self.offset)

    @property
    def steps(self) -> float:
        form, space = self.form, self.form.space
        words = min(sum_count(space.field.q, len(form.rows) - self.start, self.missing), 10**200)
        if not self.depth:
            return words * (0.06 + 1.5 * space.cost)
        return words * (form.live.bit_count() - len(form.rows) + 1) * (0.13 + 4e-5 * self.width)


def sums_of(form: Form, chosen: int) -> list[Sums]:
    """Return nodes that cover every sum of this many rows, up to scalars."""
    rows, q = form.rows, form.space.field.q
    depth = plan(form.space, form.live.bit_count(), len(rows), chosen)[1]
    missing = chosen - 1 - depth
    return [
        Sums(form, chosen, depth, pivot, offset, rows[pivot], pivot + 1, missing)
        for pivot in range(depth, len(rows) - missing)
        for offset in range(0, sum_count(q, pivot, depth), _WIDTH)
    ]


def light_words(node: Sums, limit: int, finding: Finding) -> tuple[list[int], list[Sums]]:
    """Return a small node's words of weight at most `limit`, or else the nodes below it."""
    form, space, rows = node.form, node.form.space, node.form.rows
    if limit < node.chosen:
        return [], []
    if node.missing and node.steps > _NODE_STEPS and node.missing + node.depth > 1:
        return [], [
            node._replace(word=word, start=row + 1, missing=node.missing - 1)
            for row in range(node.start, len(rows) - node.missing + 1)
            for word in space.sums(node.word, space.multiples(rows[row]))
        ]
    finding.steps += node.steps
    words = space.sums(node.word, all_sums(space, rows[node.start :], node.missing, False)[-1])
    if not node.depth:
        return lighter(form, words, limit), []
    table = _table(form, node.chosen, node.depth, node.pivot, node.offset, node.width)
    found = []
    for word, bits in table.light(words, limit - node.chosen):
        digits = bin(bits)[::-1]
        index = digits.find("1")
        while index >= 0:
            found.append(space.add(word, _table_word(form, node.depth, node.offset + index)))
            index = digits.find("1", index + 1)
    finding.steps += 6 * len(found)
    return found, []


def lighter(form: Form, words: list[int], limit: int) -> list[int]:
    live, masks = form.live, form.space.masks(words)
    return [word for word, mask in zip(words, masks) if (mask & live).bit_count() <= limit]


@lru_cache(maxsize=2)
def _table(
    form: Form, chosen: int, depth: int, pivot: int, offset: int, width: int
) -> slices.Table:
    part, whole = (1 << width) - 1, _columns(form, depth, len(form.rows) - chosen + depth)
    columns = {at: [bits >> offset & part for bits in column] for at, column in whole.items()}
    uses = sum_count(form.space.field.q, len(form.rows) - pivot - 1, chosen - depth - 1)
    return slices.Table(form.space, columns, width, min(uses, 10**6))


@lru_cache(maxsize=2)
def _columns(form: Form, depth: int, count: int) -> slices.Columns:
    """Return the sums of `depth` of the first `count` rows, in the order of `all_sums`."""
    space, field = form.space, form.space.field
    adding, entries = slices.translations(field), list(map(space.entries, form.rows[:count]))
    columns = {}
    for at in space.offsets(form.live ^ form.pivots):
        steps = [[adding[a] for a in field.scale(row[at], range(1, field.q))] for row in entries]
        level = b"\0"
        for size in range(depth):
            level = b"".join(
                level[: sum_count(field.q, row, size)].translate(step)
                for row in range(count - depth + size + 1)
                for step in steps[row]
            )
        columns[at] = slices.sliced(field, level)
    return columns


def _table_word(form: Form, depth: int, index: int) -> int:
    space, q, word, row = form.space, form.space.field.q, 0, len(form.rows)
    for size in range(depth, 0, -1):
        while (before := sum_count(q, row, size)) > index:
            row -= 1
        factor, index = divmod(index - before, sum_count(q, row, size - 1))
        word = space.add(word, space.scaled(form.rows[row], factor + 1))
    return word
