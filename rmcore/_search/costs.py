"""The cost model: what each operation costs, and how the scheduler divides its work.

Work is counted in *steps*. A step is about a microsecond, on whichever kernel is in use. Counts
steer only the choice of what to try, so a wrong constant can cost time, and never changes a weight.
Each group names the section of `make bench` that it is set by: rerun that section after a change.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import log

from rmcore._fields.vectors import SMALL_FIELD, Space
from rmcore._kernel import compiled, twins

HOPELESS = 10**200
"""Counts stop here, so that they still fit in a float."""

# The scheduler (`matrices` for the small counts, `hierarchies` and `upper_ends` for the rest).
SLICE = 20_000  # between two looks at the clock and at the table
CHOICE = 50  # to choose a slice
CHEAP = 1500  # a proof this small is run at once, with no look for structure or supports
CHEAP_PROOFS = 4  # that many of them, before anything else gets a share
ROWS_WEIGHED = 16  # at each end of a long table, where the easy rows are,
ROWS_WEIGHED_FIRST = 1  # or only so many, while one of those has a question
WORTH_WEIGHING = 40_000  # that takes no more steps than this
STRUCTURE_PER_SPENT = 0.5  # what the look for structure may take of the proofs' steps so far,
STRUCTURE_PER_PLANNED = 5  # and of the cheapest proof still to do
RANDOM_SHARE = 0.1  # of the proofs' steps, up to RANDOM_EAGER; past that, of a geometric mean
RANDOM_EAGER = 1_000_000
RANDOM_PER_HARDEST = 0.001  # and this much of the hardest proof still to do,
RANDOM_FOR_HARDEST = 200_000  # up to this many steps,
RANDOM_PER_DISTANCE = 0.01  # or this much, without that limit, if only the first weight is wanted,
RANDOM_PER_SPENT = 4  # as far as that is in proportion to the work so far
PLANNED_PER_SPENT = 9  # a planned proof counts as spent only up to this multiple
RELATIVE_EVERY = 2  # for a hierarchy, one random attempt in this many is on a related code,
FIRST_ROW_EVERY = 4  # and one in this many on the first weight alone
ATTEMPT = 20  # to start one
FAIR_TRY = 300_000  # a search is called hopeless only after this, when its upper ends are fair
LONG_SEARCH = 2_000_000  # worth a word on how to get the compiled kernel

# Executors (`jobs`).
WORTH_SENDING = 60_000  # a smaller search ends before a piece could come back
LARGEST_PIECE = 1_000_000

# Sums of rows (`distances`).
_PLAIN_SUM = 0.06  # one sum, besides its operations on words
_SLICED_POSITION = 0.13  # one position of a whole table,
_SLICED_ENTRY = 4e-5  # and of each word in it
_TABLE_ROW = 0.3  # to build a table: one position of one row,
_TABLE_ENTRY = 0.003  # and of one sum
LONGEST_TABLE_SET_UP = 250_000  # it is built in one go, which must not hold up a time limit
LARGEST_NODE = 8000
DECODED_WORD = 6  # to find a light word in a table

# Words by their supports, and whole distributions (`hierarchies`).
_SUPPORT_UNION = 0.2
_COUNTED_ENTRY = 0.0002
_MATCHED_HALF = 2.5  # operations on words for each half of a match
_NODE = 6  # to visit a node of a tree, besides its operations on words
IMAGE = 2  # to permute a support

# Sparse checks, and the walks for upper ends (`quantum`).
_CLUSTER_NODE = 6.0
CLUSTER_PRUNING = 0.5  # pruning leaves about this power of the whole tree
DEEPEST_ESTIMATE = 60  # levels of a tree, beyond which it is out of reach anyway
LARGEST_CLUSTER = 300_000
_EDGE = 0.25
_SUBGRAPH_POSITION = 2.0
_STERN_SUM = 0.55  # for each sum in a list: to make it, to file it, and to weigh one match
_REFINED_VERTEX, _REFINED_EDGE = 1.0, 0.12

# Random groups (`typical`).
LISTED_GROUP = 5
_SHUFFLED_POSITION = 0.6
_PACKED_ROW, _PACKED_ENTRY = 0.3, 0.003  # to clear one row of an `Echelon`

# The compiled kernel (`dense`, `quantum` and `kernel`).
CALL = 25  # to write a request and read the reply
LARGEST_CALL = 15_000
LARGEST_MASK = 60_000  # long lists are so much more efficient that they may take longer
WORK_PER_LISTING = 4  # a call does at least this much work for each step that its lists took
_SENT_WORD = 0.2
RETURNED_WORD = 0.4
_COMPILED_LIMB = 0.00035  # one operation on 64 bits of a word
_LOOKUP = 0.003  # in a hash table that fits in the processor's nearer caches,
_CACHED_SUMS = 50_000  # as this many sums do,
_FAR_LOOKUP = 0.008  # and this much more in a larger one
_COMPILED_CLUSTER_NODE = 0.2
_COMPILED_COLUMN = 0.003  # in a node of the tree of shortenings
GROWING_WORK = 0.0015  # one unit of the work that c/growing.h counts
COMPILED_GROWING = 0.03  # what is left of the cost of a node of that tree

# Covers (`circuits`), and three blocks (`stabilizers`).
_COVER, _COMPILED_COVER = 0.2, 0.0012
COVER_PRUNING = 0.55  # a tree grows by this power of the width of a check
PAIR_SUM = 1.0
_JOIN, _COMPILED_JOIN = 1.2, 0.004

# Filtering a list of light words (`whole_hierarchies`).
_FILTERED_WORD, _COMPILED_FILTERED_WORD = 0.02, 0.0001
_LISTED_WORD, _COMPILED_LISTED_WORD = 1.5, 0.1
TRIAL_SHARE = 0.25  # of the steps for a longer list, to look for a support in the one at hand,
LONGEST_TRIAL = 5_000_000  # or this many steps, if the longer list would be too long
FILTER_SURVIVAL = 0.6  # of the words that the last level allows, the share that earlier ones do
FILTER_UNLIKELY = 0.1  # an estimate does not follow a branch that has fewer words than this


@lru_cache(maxsize=256)
def word(space: Space) -> float:
    """Return the steps for one operation on a word: a fixed part, and one for its length."""
    field, length = space.field, space.length
    if field.q == 2:
        return 0.06 + length / 10_000
    if field.p == 2 and field.q <= 256:
        return 0.3 + length / 800
    if field.degree == 1 and field.q < 128:
        return 0.35 + length / 400
    return 0.45 + length / 200 if field.q <= SMALL_FIELD else 1.5 + length / 6


@lru_cache(maxsize=256)
def compiled_word(space: Space) -> float:
    """Return the steps to weigh a word in C, which has one bit, two bits or a byte an entry."""
    bits = {2: 1, 3: 2, 4: 2}.get(space.field.q, 16)
    return _COMPILED_LIMB * (1 + (space.length * bits + 63) // 64)


def compiled_sums(space: Space, count: float) -> float:
    """Return the steps for this many sums in C."""
    return count * compiled_word(space)


def compiled_lists(space: Space, rows: int, listed: float) -> float:
    """Return the steps for C to list the half sums of a collision search."""
    return CALL + rows * _SENT_WORD + listed * (_LOOKUP + 2 * compiled_word(space))


def lookups(space: Space, listed: float, count: float) -> float:
    """Return the steps to file, look up or match this many sums, where `listed` are in lists."""
    far = max(0, 1 - _CACHED_SUMS / listed)
    return count * (_LOOKUP + far * _FAR_LOOKUP + compiled_word(space))


def node(space: Space, words: float) -> float:
    """Return the steps for a node that operates on this many words."""
    return _NODE + words * word(space)


def reduction(space: Space, rows: int) -> float:
    """Return the steps to row reduce this many words."""
    return rows * (2 + rows * word(space))


def rank_steps(space: Space, dimension: int) -> float:
    """Return the steps to follow the rank of a code, or of its dual, along one order.

    This is plain Python's cost on either kernel: it sets how many samples the designer draws, and
    the estimate shown should not depend on the kernel.
    """
    rows = min(dimension, space.length - dimension)
    each = word(space) / 2 if space.is_quick else _PACKED_ROW + space.length * _PACKED_ENTRY
    return space.length * _SHUFFLED_POSITION + rows * (2 + rows * each)


def scan(entries: float) -> float:
    """Return the steps to go through this many entries of plain lists."""
    return entries / 20


def plain_sums(space: Space, count: float) -> float:
    """Return the steps for this many sums in Python."""
    return count * (_PLAIN_SUM + 1.5 * word(space))


def sliced_sums(positions: int, further_words: float, sums: float) -> float:
    """Return the steps to weigh `sums` sums, each of a further word and a word of a table."""
    return positions * (_SLICED_POSITION * further_words + _SLICED_ENTRY * sums)


def table_set_up(q: int, positions: int, rows: int, depth: int, size: int) -> float:
    """Return the steps to build a bit-sliced table of sums."""
    return positions * q * (rows * (depth + 4) * _TABLE_ROW + size * _TABLE_ENTRY)


def matching(space: Space, halves: float) -> float:
    """Return the steps to match this many half sums of columns."""
    return min(halves, HOPELESS) * _MATCHED_HALF * word(space)


def unions(length: int, supports: float) -> float:
    """Return the steps to join one support with this many others."""
    return _NODE + supports * (_SUPPORT_UNION + length / 4000)


def counting(space: Space, words: float) -> float:
    """Return the steps to weigh this many words: in C, or else in bit-sliced tables."""
    if twins.takes_counting(space):
        return CALL + compiled_sums(space, words) / 2
    return space.length * (0.5 + words * _COUNTED_ENTRY * log(space.field.q + 1))


def counting_set_up(space: Space) -> float:
    """Return the steps before words can be counted."""
    length = space.length
    return length * ((0 if twins.takes_counting(space) else 100 * space.field.q) + length / 3)


def cluster_node(space: Space, length_factor: float) -> float:
    """Return the steps for one node of a tree of clusters."""
    each = _COMPILED_CLUSTER_NODE if compiled.takes(space) else _CLUSTER_NODE
    return each * (1 + length_factor) * (1 if space.field.q == 2 else space.field.q)


def largest_node(is_compiled: bool) -> float:
    """Return the steps for one call of an inner loop."""
    return LARGEST_CALL if is_compiled else LARGEST_NODE


def cluster_set_up(entries: int) -> float:
    """Return the steps to index sparse checks with this many entries."""
    return float(entries)


def cycles(edges: int, starts: int) -> float:
    """Return the steps to search a graph from this many starts."""
    return starts * (_NODE + edges * _EDGE)


def subgraphs(length: int, tags: int) -> float:
    """Return the steps to pick one subgraph of a model."""
    return _NODE + length * tags * _SUBGRAPH_POSITION


def walk_set_up(length: int) -> float:
    """Return the steps for a first systematic form."""
    return length**2 / 100


def exchange(space: Space, rows: int) -> float:
    """Return the steps to exchange one pivot."""
    if twins.takes_walk(space):
        return 3 * _SENT_WORD + compiled_sums(space, 6 * rows)
    return node(space, rows) + rows * _PLAIN_SUM * 1.5


def stern_round(space: Space, listed: int) -> float:
    """Return the steps for one round of Stern's algorithm."""
    if twins.takes_walk(space):
        return 10 * CALL + lookups(space, listed, 4 * listed)
    return listed * max(_STERN_SUM, 3 * word(space))


def refinement(vertices: int, edges: int) -> float:
    """Return the steps to refine a colouring of a graph."""
    return vertices * _REFINED_VERTEX + edges * _REFINED_EDGE


def shortening(columns: Space, length: int) -> float:
    """Return the steps to shorten a code once."""
    if compiled.takes(columns):
        return length * (
            _COMPILED_COLUMN + compiled_sums(columns, 4 if columns.stride == 1 else 16)
        )
    return node(columns, 2.2 * length)


def filtering(space: Space, scanned: float) -> float:
    """Return the steps to filter this many words of a list."""
    each = _COMPILED_FILTERED_WORD if compiled.takes(space) else _FILTERED_WORD
    return scanned * each * (1 + space.length // 65 / 2) * (1 if space.field.q < 5 else 6)


def listed_words(space: Space, count: float) -> float:
    """Return the steps to keep this many light words in a sorted list."""
    return count * (_COMPILED_LISTED_WORD if compiled.takes(space) else _LISTED_WORD)


def extrapolated(
    measured: Sequence[tuple[int, float]], first: float, growth: float, most: float, target: int
) -> tuple[float, float]:
    """Return a tree's steps for a target, and their factor for each further position.

    `measured` has the last targets with their steps. Until those say enough, the tree takes `first`
    steps for the target 1, and grows by `growth`.
    """
    known, steps = 1, first
    if measured and measured[-1][1] > CHEAP:
        (earlier, fewer), (known, steps) = measured[0], measured[-1]
        if earlier < known and fewer > CHEAP:
            growth = min(max((steps / fewer) ** (1 / (known - earlier)), 1.2), most)
    return steps * growth ** min(target - known, DEEPEST_ESTIMATE), growth


def covering(work: float, width: float) -> float:
    """Return the steps for this much work in a tree of covers, whose checks have this width."""
    return work * (10 + width) * (_COMPILED_COVER if compiled.is_in_use() else _COVER)


def joining(listed: float, matches: float) -> float:
    """Return the steps to look up this many operators on a block, and to weigh their matches."""
    each = _COMPILED_JOIN if compiled.is_in_use() else _JOIN
    return (listed + matches / 2) * each
