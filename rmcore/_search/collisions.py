"""List the light sums of a form's rows by collisions, which is how the compiled kernel does it.

A sum of `chosen` rows that weighs at most `limit` has at most limit - chosen entries off the
pivots. Cut those positions into blocks, and share out limit - chosen + 1 *units* among them. Then
some block of u units holds fewer than u of the entries. Label its positions with non-zero vectors
of u bits. Fewer than u labels do not span, so some non-zero linear form is 0 on them all. So the
sum is zero where that form is 1, which is one of the block's 2^u - 1 *masks*. The sums that are
zero on a mask are found by matching two halves, without listing the others.
"""

from bisect import bisect_left
from functools import lru_cache, reduce
from itertools import pairwise
from random import Random
from typing import NamedTuple

from rmcore._fields.vectors import Space
from rmcore._kernel import twins
from rmcore._kernel.messages import word_size
from rmcore._kernel.sums import Form, sum_count
from rmcore._search import costs
from rmcore._search.stage import Finding

_MOST_UNITS = 6
_MOST_ROWS = 16  # of a sum in one call, for estimates
_MOST_LISTED_BYTES = 2**26
# A node that gets this many times its expected matches, or this many more, is split instead.
_MATCHES_ALLOWED, _EXTRA_MATCHES = 3, 10**7
# Masks are tried on some random sums. If many of those are zero on one, the rows are too sparse.
_SAMPLES, _MOST_HITS = 64, 16

# The positions and the units of each block. No blocks stands for one empty mask.
_Blocks = tuple[tuple[int, int], ...]


class _Way(NamedTuple):
    """One choice of blocks for a node, and what it would take."""

    steps: float
    blocks: _Blocks
    masks: int
    listing: float
    """The steps for the lists of sums, which each call builds anew."""
    matches: float
    is_too_large: bool


@lru_cache(maxsize=1024)
def _block_masks(size: int, units: int) -> list[list[int]]:
    """Labels go down from the greatest, which keeps even the smallest mask large."""
    labels = [2**units - 1 - at % (2**units - 1) for at in range(size)]
    return [
        [at for at, label in enumerate(labels) if (label & form).bit_count() % 2]
        for form in range(1, 2**units)
    ]


@lru_cache(maxsize=4096)
def _share(q: int, size: int, units: int) -> float:
    """Return how many of a block's masks a random word is zero on."""
    return sum((1 / q) ** len(mask) for mask in _block_masks(size, units))


@lru_cache(maxsize=4096)
def _splits(q: int, spare: int, units: int) -> list[tuple[_Blocks, int, float]]:
    """Return some choices of blocks, each with its masks and the share of sums that they match."""
    splits: list[tuple[_Blocks, int, float]] = [((), 1, 1.0)]
    counts = {-(-2 * units // halves) for halves in range(2, 2 * _MOST_UNITS + 1)}
    for count in sorted(counts) if units <= spare else ():
        cuts = [index * units // count for index in range(count + 1)]
        blocks = tuple((b * spare // units - a * spare // units, b - a) for a, b in pairwise(cuts))
        if all(2 * size >= 2**u for size, u in blocks):
            masks = sum(2**u - 1 for _, u in blocks)
            splits.append((blocks, masks, sum(_share(q, *block) for block in blocks)))
    return splits


@lru_cache(maxsize=2**14)
def _best_way(space: Space, spare: int, units: int, rows: int, missing: int, monic: bool) -> _Way:
    """Return the quickest way to `missing` of these rows, if time and memory had no limit."""
    q, before, after = space.field.q, (missing - 1) // 2, missing // 2
    factors = 1 if monic else q - 1
    sums = min(sum_count(q, rows, missing) // (q - 1) * factors, costs.HOPELESS)
    listed = sum_count(q, rows - 1 - after, before) + sum_count(q, rows - 1 - before, after)
    listed = min(listed, costs.HOPELESS)
    # The shorter list is that of the rows before the middle one at first, and then of those after.
    turn = bisect_left(
        range(rows),
        True,
        key=lambda at: sum_count(q, at, before) > sum_count(q, rows - 1 - at, after),
    )
    probes = sum_count(q, turn, before + 1) + sum_count(q, rows - turn, after + 1)
    probes = min(probes // (q - 1), costs.HOPELESS)
    listing, ways = costs.compiled_lists(space, rows, listed), []
    for blocks, masks, share in _splits(q, spare, units):
        if blocks:
            steps = costs.lookups(space, listed, masks * (listed + factors * probes) + share * sums)
        else:
            steps = costs.compiled_sums(space, sums + factors * probes)
        longest = costs.LARGEST_MASK if blocks else costs.LARGEST_CALL
        is_too_large = steps / masks > longest or listed * word_size(space) > _MOST_LISTED_BYTES
        ways.append(_Way(listing + steps, blocks, masks, listing, share * sums, is_too_large))
    return min(ways)


@lru_cache(maxsize=2**14)
def estimate(space: Space, spare: int, units: int, rows: int, missing: int, monic: bool) -> float:
    """Return the likely steps. A node that is too large has the pace of the largest that is not."""
    q = space.field.q
    for fewer in range(min(missing, _MOST_ROWS), 0, -1):
        way = _best_way(space, spare, units, rows, fewer, monic)
        if fewer == 1 or not way.is_too_large:
            break
    parts = min(sum_count(q, rows, missing) // sum_count(q, rows, fewer), costs.HOPELESS)
    return min(way.steps * max(parts, 1) * (1 if fewer == missing else 2), costs.HOPELESS)


@lru_cache(maxsize=64)
def _masks(form: Form, chosen: int, blocks: _Blocks) -> tuple[int, ...]:
    """Return the masks of these blocks, or one empty mask if they would not thin out the sums."""
    space, random, masks = form.space, Random(0), []
    positions = [space.moved(1, at) for at in space.offsets(form.live ^ form.pivots)]
    random.shuffle(positions)  # neighbours in a structured code depend on each other
    for size, units in blocks:
        block, positions = positions[:size], positions[size:]
        masks += [sum(block[at] for at in mask) for mask in _block_masks(size, units)]
    samples = (reduce(space.add, random.sample(form.rows, chosen)) for _ in range(_SAMPLES))
    hits = sum(not support & mask for support in space.masks(samples) for mask in masks)
    return tuple(masks) if hits <= _MOST_HITS + len(masks) // 2 else (0,)


class Collisions(NamedTuple):
    """The words `word` + (`missing` rows from `start` on), of `chosen` rows in all."""

    form: Form
    chosen: int
    word: int
    start: int
    missing: int
    steps: float
    masks: tuple[int, ...] = ()
    """If there are any, only the words that are zero on one of these."""
    budget: int = 0


def _shape(node: Collisions, limit: int) -> tuple[Space, int, int, int, int, bool]:
    form = node.form
    spare, rows = form.live.bit_count() - len(form.rows), len(form.rows) - node.start
    return form.space, spare, max(limit - node.chosen + 1, 1), rows, node.missing, not node.word


def light_words(node: Collisions, limit: int, finding: Finding) -> tuple[bytes, list[Collisions]]:
    """Return a small node's words of weight at most `limit`, packed, or else the nodes below it."""
    if not node.masks:
        parts = _with_masks(node, limit)
        if len(parts) > 1 or not parts[0].masks:
            return b"", parts
        node = parts[0]
    finding.steps += node.steps
    form = node.form._replace(rows=node.form.rows[node.start :])
    budget = node.budget if node.missing > 1 else 2**63
    found = twins.colliding_sums(form, node.word, node.missing, node.masks, limit, budget)
    if found is None:
        return b"", _by_first_row(node, limit)
    return found, []


def _with_masks(node: Collisions, limit: int) -> list[Collisions]:
    """Share a node's masks out among calls, unless it is too large for that."""
    shape = _shape(node, limit)
    way = _best_way(*shape)
    if way.is_too_large and node.missing > 1:
        return _by_first_row(node, limit)
    masks = _masks(node.form, node.chosen, way.blocks) if way.blocks else (0,)
    if way.blocks and masks == (0,):
        space, spare, _, rows, missing, monic = shape
        way = _best_way(space, spare, spare + 1, rows, missing, monic)
        if way.is_too_large and node.missing > 1:
            return _by_first_row(node, limit)
    each = (way.steps - way.listing) / len(masks)
    at_once = max(1, int(max(costs.LARGEST_CALL, costs.WORK_PER_LISTING * way.listing) / each))
    budget = _EXTRA_MATCHES + int(_MATCHES_ALLOWED * way.matches * min(at_once / len(masks), 1))
    parts = (masks[start : start + at_once] for start in range(0, len(masks), at_once))
    return [
        node._replace(steps=way.listing + each * len(part), masks=part, budget=budget)
        for part in parts
    ]


def _by_first_row(node: Collisions, limit: int) -> list[Collisions]:
    space, rows, below = node.form.space, node.form.rows, []
    for at in range(node.start, len(rows) - node.missing + 1):
        words = space.sums(node.word, space.multiples(rows[at])) if node.word else [rows[at]]
        child = node._replace(word=words[0], start=at + 1, missing=node.missing - 1)
        steps = min(node.steps, estimate(*_shape(child, limit)))
        below += [child._replace(word=word, steps=steps) for word in words]
    return below
