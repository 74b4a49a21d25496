"""The inequalities between weights. Each is stated and proved on the site's page on bounds."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence

from rmcore._bounds.table import BoundTable
from rmcore._counting.distances import griesmer, griesmer_distance
from rmcore._fields.rows import bits_of, positions_of
from rmcore._proofs import rules
from rmcore._proofs.rules import Rule

# Past this row, q^m dwarfs every length that a table has, and averaging adds nothing to growth.
_AVERAGED_ROWS = 20
_LONGEST_FOR_RESIDUES = 8192


def strict_growth(table: BoundTable) -> None:
    """Each weight exceeds the one before it."""
    table.grow()


def plotkin(table: BoundTable) -> None:
    """Average over the subcodes of one dimension less in a best subcode."""
    q, rows = table.q, range(2, min(table.count, _AVERAGED_ROWS) + 1)
    for m in rows:
        if (least := -(-table.lower[m - 1] * (q**m - 1) // (q**m - q))) > table.lower[m]:
            table.at_least(m, least, rules.PLOTKIN, table.lower_step(m - 1))
    for m in reversed(rows):
        if (most := table.upper[m] * (q**m - q) // (q**m - 1)) < table.upper[m - 1]:
            table.at_most(m - 1, most, rules.PLOTKIN, table.upper_step(m))


def griesmer_sums(table: BoundTable) -> None:
    q, top = table.q, min(table.count, _AVERAGED_ROWS)
    for r in range(1, top):
        for m in range(r + 1, top + 1):
            if q ** (m - 2) > table.length:
                break
            if (least := griesmer(q, table.lower[r], r, m)) > table.lower[m]:
                table.at_least(m, least, rules.GRIESMER, table.lower_step(r))
            if griesmer(q, table.upper[r], r, m) > table.upper[m]:
                weights = range(1, table.upper[r])
                most = bisect_right(weights, table.upper[m], key=lambda w: griesmer(q, w, r, m))
                table.at_most(r, most, rules.GRIESMER, table.upper_step(m))


def residual(table: BoundTable) -> None:
    """Outside a best support, the other dimensions form a code that has a light word."""
    if table.length > _LONGEST_FOR_RESIDUES:
        return
    length = table.length - table.inner if table.inner else table.upper[table.count]
    last_row = [table.upper_step(table.count)] if length < table.length - table.inner else []

    def reach(m: int, weight: int) -> int:
        return weight + griesmer_distance(table.q, length - weight, table.count - m)

    for m in range(1, table.count):
        is_apart = table.upper[m] + 1 < table.upper[m + 1]
        if is_apart and (most := reach(m, table.upper[m])) < table.upper[m + 1]:
            table.at_most(m + 1, most, rules.RESIDUAL, table.upper_step(m), *last_row)
    for m in range(table.count - 1, 0, -1):
        low, needed = table.lower[m], table.lower[m + 1]
        if low + 1 < needed and low < table.upper[m] and reach(m, low) < needed:
            least = low + bisect_left(range(low, needed), needed, key=lambda w: reach(m, w))
            table.at_least(m, least, rules.RESIDUAL, table.lower_step(m + 1), *last_row)


def divisibility(table: BoundTable, divisor: int) -> None:
    """The words of a plane cover each position of its support twice, so halve for M_2."""
    for m, factor in ((1, divisor), (2, divisor // table.q)):
        if factor > 1 and m <= table.count:
            rule, hint = rules.DIVISIBILITY, {"divisor": divisor}
            lower, upper = table.lower_step(m), table.upper_step(m)
            table.at_least(m, lower.value + -lower.value % factor, rule, lower, hint=hint)
            table.at_most(m, upper.value - upper.value % factor, rule, upper, hint=hint)


def wei_duality(table: BoundTable, dual: BoundTable) -> None:
    """d_r <= x just when the dual has r + n - k - x dimensions on n - x positions."""
    length, everywhere = table.length, (1 << table.length) - 1
    for r in range(1, table.count + 1):
        below, most = table.lower[r] - 1, table.upper[r]
        if 1 <= (s := r + dual.count - below) <= dual.count and length - below >= dual.lower[s]:
            dual.at_least(s, length - below + 1, rules.WEI_DUALITY, table.lower_step(r))
        if (s := r + dual.count - most) >= 1 and length - most < dual.upper[s]:
            dual.at_most(s, length - most, rules.WEI_DUALITY, table.upper_step(r))
        if (support := table.supports.get(r)) and (s := r + dual.count - support.bit_count()) >= 1:
            dual.offer(s, everywhere ^ support)


def _no_lighter(table: BoundTable, other: BoundTable, above: Rule, below: Rule) -> None:
    """Each subcode that counts for `table` also counts for `other`."""
    for m in range(1, table.count + 1):
        if other.lower[m] > table.lower[m]:
            table.at_least(m, other.lower[m], above, other.lower_step(m))
        if table.upper[m] < other.upper[m]:
            other.at_most(m, table.upper[m], below, table.upper_step(m))
        if support := table.supports.get(m):
            other.offer(m, support)


def nesting(pair: BoundTable, outer: BoundTable, inner: BoundTable) -> None:
    """Compare M_m with the weights of C1 and of C2."""
    _no_lighter(pair, outer, rules.ABOVE_C1, rules.BELOW_THE_PAIR)
    for r in range(1, outer.count + 1):
        # A best support of r dimensions is too small for more than this many of C2.
        shared = bisect_right(inner.lower, outer.upper[r]) - 1
        if 1 <= (m := r - shared) <= pair.count:
            if (most := outer.upper[r] - shared) < pair.upper[m]:
                too_many = [inner.lower_step(shared + 1)] if shared < inner.count else []
                pair.at_most(m, most, rules.C1_WITHOUT_C2, outer.upper_step(r), *too_many)
            _enter_needed(pair, outer, inner, r, m)
            if not shared and (support := outer.attaining(r)):
                pair.offer(m, support)
    _no_lighter(inner, outer, rules.ABOVE_THE_LARGER_CODE, rules.BELOW_C2)


def _enter_needed(pair: BoundTable, outer: BoundTable, inner: BoundTable, r: int, m: int) -> None:
    """Enter the least support of r dimensions of C1, however many of them lie in C2."""
    shares = range(max(0, r - pair.count), min(r, inner.count) + 1)
    if len(shares) > _AVERAGED_ROWS:
        return
    least = min(max(inner.lower[j], pair.lower[r - j] + j) for j in shares)
    if least > outer.lower[r]:
        premises = (
            inner.lower_step(j) if inner.lower[j] >= least else pair.lower_step(r - j)
            for j in shares
        )
        outer.at_least(r, least, rules.PAIR_AND_C2, *premises, hint={"relative": m})


ALONE = (strict_growth, plotkin, griesmer_sums, residual)


def settle(tables: Sequence[BoundTable], links: Iterable[Callable[[], None]] = ()) -> None:
    """Apply the inequalities until nothing changes."""
    for _ in settling(tables, links):
        pass


def settling(tables: Sequence[BoundTable], links: Iterable[Callable[[], None]]) -> Iterator[None]:
    """The same, yielding after each of them."""
    seen = [-1] * len(tables)
    while seen != [table.changes for table in tables]:
        for index, table in enumerate(tables):
            while seen[index] != table.changes:
                seen[index] = table.changes
                for inequality in ALONE:
                    inequality(table)
                    yield
        for link in links:
            link()
            yield


def exchanged_sides(table: BoundTable, other: BoundTable, images: Sequence[int]) -> None:
    """A permutation that turns one pair into another carries every bound and support over."""
    hint = {"images": images}
    for m in range(1, table.count + 1):
        if table.lower[m] > other.lower[m]:
            other.at_least(m, table.lower[m], rules.SYMMETRY, table.lower_step(m), hint=hint)
        support, known = table.supports.get(m), other.supports.get(m)
        if support and (not known or support.bit_count() < known.bit_count()):
            other.offer(m, bits_of([images[at] for at in positions_of(support)]))
        if table.upper[m] < other.upper[m]:
            other.at_most(m, table.upper[m], rules.SYMMETRY, table.upper_step(m), hint=hint)
