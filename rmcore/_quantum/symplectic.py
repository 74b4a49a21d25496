"""Pauli operators on n qudits as rows (x | z), and pairs whose words stand for them.

Up to scalars, one qudit has q + 1 errors: (1, 0), (0, 1), and (1, a) for each a other than 0. Both
pairs here have a position for each of them on each qudit. The site's page on quantum codes proves
that their first weights give the distance.
"""

from rmcore._codes.pair import CodePair
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace
from rmcore._fields.vectors import space_for
from rmcore._quantum.formulations import Entries, pair_of

Parts = dict[int, tuple[int, int]]
"""An operator by its parts (x, z) on the qudits where it acts, in order."""


def halves(rows: Rows) -> tuple[Rows, Rows]:
    """Return the X parts and the Z parts of some operators."""
    n = rows.space.length // 2
    half, first = space_for(rows.space.field.q, n), rows.space.first(n)
    xs, zs = [word & first for word in rows.words], [half.moved(w, -n) for w in rows.words]
    return Rows(half, xs), Rows(half, zs)


def side_by_side(*blocks: Rows) -> Rows:
    """Join matrices of equal size, row by row."""
    n = blocks[0].space.length
    space = space_for(blocks[0].space.field.q, n * len(blocks))
    rows = zip(*(block.words for block in blocks))
    return Rows(space, [sum(space.moved(w, n * j) for j, w in enumerate(row)) for row in rows])


def twisted(rows: Rows) -> Rows:
    """Return the rows (-z | x). An operator commutes with a row if it is orthogonal to this."""
    xs, zs = halves(rows)
    return side_by_side(zs.scaled(rows.space.field.p - 1), xs)


def commuting_part(rows: Rows, checks: Rows) -> Rows:
    """Return rows that span the combinations of `rows` that are orthogonal to all `checks`."""
    products = checks.times(rows.transposed)
    return Subspace.spanned_by(products).dual.basis.times(rows)


def syndromes(rows: Rows) -> Rows:
    """Return, for each operator, its commutator with every error on a single qudit."""
    minus_zs, xs = halves(twisted(rows))
    space = xs.space
    mixed = (
        Rows(space, list(map(space.add, minus_zs.words, xs.scaled(a).words)))
        for a in range(1, space.field.q)
    )
    return side_by_side(minus_zs, xs, *mixed)


def error_pair(checks: Rows, harmless: Rows) -> CodePair:
    """A word chooses errors on single qudits, and stands for their product."""
    field, n = checks.space.field, checks.space.length // 2
    space = space_for(field.q, (field.q + 1) * n)
    relations = [
        space.moved(1 | space.moved(a, n) | space.moved(field.p - 1, (a + 1) * n), at)
        for a in range(1, field.q)
        for at in range(n)
    ]
    inner = Subspace.spanned_by(Rows(space, relations + harmless.words))
    return pair_of(Subspace.spanned_by(syndromes(checks)).dual, inner)


def product_of_errors(q: int, n: int, entries: Entries) -> Parts:
    """Return the operator for a word of `error_pair`."""
    field = space_for(q, n).field
    parts: Parts = {}
    for position, value in entries.items():
        kind, at = divmod(position, n)
        x, z = parts.get(at, (0, 0))
        error = (0, 1) if kind == 1 else (1, max(kind - 1, 0))
        parts[at] = field.add(x, value * error[0]), field.add(z, field.mul(value, error[1]))
    return {at: part for at, part in sorted(parts.items()) if any(part)}


def simplex_pair(checks: Rows, harmless: Rows) -> CodePair:
    """A word lists an operator's commutators, of which q are non-zero on each qudit it acts on."""
    commuting = Subspace.spanned_by(twisted(checks)).dual.basis
    return pair_of(*(Subspace.spanned_by(syndromes(rows)) for rows in (commuting, harmless)))


def operator_with_syndrome(q: int, n: int, entries: Entries) -> Parts:
    """Return the operator for a word of `simplex_pair`."""
    field, qudits = space_for(q, n).field, sorted({position % n for position in entries})
    return {at: (entries.get(n + at, 0), field.neg(entries.get(at, 0))) for at in qudits}
