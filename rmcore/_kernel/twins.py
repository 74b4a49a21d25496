"""The inner loops as the searches call them: in C where it can, and otherwise in Python.

Each has the arguments and the result of the Python function of its name, which defines it.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain

from rmcore._fields.rows import positions_of
from rmcore._fields.vectors import Space, space_for
from rmcore._kernel import (
    blocks,
    clusters,
    collisions,
    counting,
    covering,
    filtering,
    pivots,
    ranks,
    shortening,
    word_lists,
)
from rmcore._kernel.compiled import takes
from rmcore._kernel.messages import Loop, bytes_for, call, integers, lists, numbers, words
from rmcore._kernel.sums import Form

# Beyond these, Python's long integers do as well as C, whose copy of the input would only add time.
_LONGEST_WALK = 8192
_LARGEST_COUNTED_FIELD = 4
# A whole reduction is one call, which must end in time for a limit or Ctrl-C.
_LONGEST_REDUCTION = 1024
_MOST_CHECKS_OF_A_POSITION = 1000
_BINARY = space_for(2, 1)


def takes_counting(space: Space) -> bool:
    """Say whether C counts the words over this field."""
    return space.field.q <= _LARGEST_COUNTED_FIELD and takes(space)


def takes_walk(space: Space) -> bool:
    """Say whether C walks through forms of this length and field."""
    return space.length <= _LONGEST_WALK and takes(space)


def colliding_sums(
    form: Form, word: int, chosen: int, masks: Sequence[int], limit: int, budget: int
) -> bytes | None:
    """The twin of `collisions.colliding_sums`, with its words packed."""
    if not takes(form.space):
        found = collisions.colliding_sums(form, word, chosen, masks, limit, budget)
        return None if found is None else word_lists.pack(form.space, found)
    reply = call(
        Loop.COLLIDING_SUMS,
        form.space,
        numbers(len(form.rows), len(masks), chosen, limit, budget),
        words(form.space, [*form.rows, word, form.live, *masks]),
    )
    return reply.rest() if reply.number() else None


def coset_weights(space: Space, rows: tuple[int, ...], word: int) -> dict[int, int]:
    """The twin of `counting.coset_weights`."""
    if not takes_counting(space):
        return counting.coset_weights(space, rows, word)
    reply = call(Loop.COSET_WEIGHTS, space, numbers(len(rows)), words(space, [*rows, word]))
    return {weight: count for weight, count in enumerate(reply.numbers(space.length + 1)) if count}


def _walk(walk: pivots.Walk) -> bytes:
    return numbers(walk.length, len(walk.rows)) + words(walk.space, walk.rows)


def _positions(walk: pivots.Walk, word: int) -> int:
    return walk.space.packed(walk.space.support([word & walk.space.first(walk.length)]))


def exchange_pivots(walk: pivots.Walk, exchanges: int, is_greedy: bool) -> tuple[pivots.Walk, int]:
    """The twin of `pivots.exchange_pivots`."""
    if not takes_walk(walk.space):
        return pivots.exchange_pivots(walk, exchanges, is_greedy)
    choices = numbers(walk.seed, exchanges, is_greedy)
    reply = call(Loop.EXCHANGE_PIVOTS, walk.space, _walk(walk), choices)
    seed, (lightest, *rows) = reply.number(), reply.words(1 + len(walk.rows))
    return walk._replace(rows=rows, seed=seed), _positions(walk, lightest)


def stern_round(walk: pivots.Walk, half: int, window: Sequence[int]) -> int:
    """The twin of `pivots.stern_round`."""
    if not takes_walk(space := walk.space):
        return pivots.stern_round(walk, half, window)
    mask = words(space, [sum(space.moved(1, at) for at in window)])
    (lightest,) = call(Loop.STERN_ROUND, space, _walk(walk), numbers(half), mask).words(1)
    return _positions(walk, lightest)


@lru_cache(maxsize=2)
def _checks(checks: clusters.Checks) -> bytes:
    space, columns = checks.space, [multiples[0] for multiples in checks.columns]
    places = [list(space.offsets(mask)) for mask in space.masks(columns)]
    values = [
        [space.moved(column, -at) & space.lane for at in where]
        for column, where in zip(columns, places)
    ]
    number: dict[tuple[int, int], int] = {}
    caps_at = [[number.setdefault(cap, len(number)) for cap in caps] for caps in checks.caps]
    capped = [[cap, *positions_of(positions)] for positions, cap in number]
    parts = list(map(positions_of, checks.members)), places, values, caps_at, capped
    return numbers(len(checks.members), len(columns), checks.reach) + b"".join(map(lists, parts))


def grow_clusters(
    checks: clusters.Checks, apart: Sequence[int], nodes: list[clusters.Node], budget: int
) -> tuple[int, list[clusters.Node], int]:
    """The twin of `clusters.grow_clusters`."""
    if not takes(space := checks.space):
        return clusters.grow_clusters(checks, apart, nodes, budget)
    size = bytes_for(len(checks.columns))
    stack = (
        words(space, [total]) + integers(size, [chosen, free]) + numbers(left)
        for total, chosen, free, left in reversed(nodes)
    )
    bans = numbers(budget, bool(apart)), integers(size, apart)
    reply = call(Loop.GROW_CLUSTERS, space, _checks(checks), *bans, numbers(len(nodes)), *stack)
    visited, (support,), left = reply.number(), reply.integers(size, 1), []
    for _ in range(reply.number()):
        (total,), (chosen, free) = reply.words(1), reply.integers(size, 2)
        left.append((total, chosen, free, reply.number()))
    return support, left, visited


def search_shortenings(
    space: Space, inner: int, target: int, start: shortening.Node, budget: int
) -> tuple[int, list[shortening.Node], int]:
    """The twin of `shortening.search_shortenings`."""
    if not takes(space):
        return shortening.search_shortenings(space, inner, target, start, budget)
    columns, at, depth, needed, passed = start
    head = numbers(len(columns), inner, target, budget, 0, at + 1, depth, needed, passed)
    reply = call(Loop.SEARCH_SHORTENINGS, space, head, words(space, columns))
    visited, (support,) = reply.number(), reply.integers(bytes_for(len(columns)), 1)
    left, last_level = [], -1
    for _ in range(reply.number()):
        level, following, depth, needed, passed = reply.numbers(5)
        if level != last_level:
            last_level, columns = level, reply.words(len(columns))
        left.append((columns, following - 1, depth, needed, passed))
    return support, left, visited


def rank_steps(
    space: Space, rows: list[int], order: Sequence[int], tick: Callable[[], object]
) -> set[int]:
    """The twin of `ranks.rank_steps`."""
    if space.length > _LONGEST_REDUCTION or not takes(space):
        return ranks.rank_steps(space, rows, order, tick)
    tick()
    sizes = numbers(len(rows), len(order))
    reply = call(Loop.RANK_STEPS, space, sizes, words(space, rows), numbers(*order))
    return set(positions_of(*reply.integers(bytes_for(len(order) + 1), 1)))


def sort_words(space: Space, length: int, packed: bytearray) -> list[int]:
    """The twin of `word_lists.sort_words`."""
    if not takes(space):
        return word_lists.sort_words(space, length, packed)
    return list(call(Loop.SORT_WORDS, space, numbers(length), memory=packed).numbers(length + 1))


@lru_cache(maxsize=2)
def _with_columns(light: word_lists.LightWords) -> bytearray:
    memory = bytearray()
    for weight, bucket in enumerate(light.buckets):
        sizes = numbers(light.length, light.count(weight))
        memory += bucket
        memory += call(Loop.BUCKET_COLUMNS, light.space, sizes, bucket).rest()
    return memory


def filter_words(
    light: word_lists.LightWords,
    m: int,
    target: int,
    limits: Sequence[Sequence[filtering.Limits]],
    nodes: Sequence[filtering.Node],
    budget: int,
) -> filtering.Filtered:
    """The twin of `filtering.filter_words`."""
    if not takes(light.space):
        return filtering.filter_words(light, m, target, limits, nodes, budget)
    sizes = map(light.count, range(target + 1))
    reply = call(
        Loop.FILTER_WORDS,
        light.space,
        numbers(light.length, m, target, budget, *chain.from_iterable(chain(*limits)), *sizes),
        numbers(len(nodes)),
        *(numbers(len(path), *chain(*path), *first, *last) for path, first, last in nodes),
        memory=_with_columns(light),
    )
    (work, begun, limbs), (support,) = reply.numbers(3), reply.words(1)
    left: list[filtering.Node] = []
    while limbs:
        flat = reply.numbers(2 * reply.number() + 4)
        *path, first, last = zip(flat[::2], flat[1::2])
        left.append((tuple(path), first, last))
        limbs -= 1 + len(flat)
    return filtering.Filtered(support, [] if support else [*left, *nodes[begun:]], work)


@lru_cache(maxsize=4)
def _indexed(columns: covering.Columns) -> bytearray:
    members, places, roots = columns.members, lists(columns.places), columns.roots
    sizes = numbers(len(members), len(columns.places), len(roots), columns.reach, columns.is_tagged)
    index = call(Loop.INDEX_COLUMNS, _BINARY, places).rest()
    parts = lists(members), places, lists(columns.apart), lists(roots), numbers(*columns.tags)
    return bytearray(b"".join((sizes, *parts, index)))


def cover(
    columns: covering.Columns, target: int, nodes: Sequence[covering.Node], budget: int
) -> covering.Covered:
    """The twin of `covering.cover`."""
    if not takes(_BINARY) or columns.reach > _MOST_CHECKS_OF_A_POSITION:
        return covering.cover(columns, target, nodes, budget)
    paths = (numbers(len(path), *path, first, last) for path, first, last in nodes)
    head = numbers(target, budget, len(nodes))
    reply = call(Loop.COVER, _BINARY, head, *paths, memory=_indexed(columns))
    work, begun, of_words, of_nodes = reply.numbers(4)
    found = {tuple(sorted(word)) for word in _runs(reply.numbers(of_words), 0)}
    left = [(run[:-2], run[-2], run[-1]) for run in _runs(reply.numbers(of_nodes), 2)]
    return covering.Covered(sorted(found), [*left, *nodes[begun:]], work)


def _runs(flat: tuple[int, ...], extra: int) -> Iterator[tuple[int, ...]]:
    """Each run starts with its length, without some `extra` numbers."""
    at = 0
    while at < len(flat):
        yield flat[at + 1 : (at := at + 1 + flat[at] + extra)]


def _qubits(qubits: Sequence[Sequence[blocks.BlockError]]) -> bytes:
    return numbers(len(qubits), *chain.from_iterable(chain(*qubits)))


@lru_cache(maxsize=2)
def _filed(table: blocks.BlockTable) -> bytearray:
    total = sum(
        blocks.operator_count(len(table.qubits), weight) for weight in range(table.most + 1)
    )
    syndrome_bits = max(error.syndrome for error in chain(*table.qubits)).bit_length()
    bits = max(1, min(syndrome_bits, max(total.bit_length(), min(total.bit_length() + 5, 16))))
    sizes = numbers(bits, table.most, total)
    return bytearray(call(Loop.FILE_ERRORS, _BINARY, sizes, _qubits(table.qubits)).rest())


def join_blocks(
    table: blocks.BlockTable,
    start: blocks.BlockError,
    qubits: Sequence[Sequence[blocks.BlockError]],
    count: int,
    room: int,
) -> list[tuple[int, int, int]]:
    """The twin of `blocks.join_blocks`."""
    if not takes(_BINARY):
        return blocks.join_blocks(table, start, qubits, count, room)
    head = numbers(count, room, *start)
    reply = call(Loop.JOIN_BLOCKS, _BINARY, head, _qubits(qubits), memory=_filed(table))
    flat = reply.numbers(reply.number())
    return sorted(zip(flat[::3], flat[1::3], flat[2::3]))
