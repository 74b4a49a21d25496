"""Sums and products of codes, as matrices."""

from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace


def spanned_by_both(first: Subspace, second: Subspace) -> Subspace:
    """Return the sum of two codes."""
    return Subspace.spanned_by(first.basis + second.basis)


def schur_product(first: Subspace, second: Subspace) -> Subspace:
    """Return the span of the products, entry by entry, of a word of each."""
    space, others = first.space, second.basis
    found, listed = Subspace.spanned_by(Rows(space, [])), others.entries()
    for word in first.basis.words:
        if found.dimension == space.length:
            break
        if space.field.q == 2:
            products = [word & other for other in others.words]
        else:
            products = [space.word(space.field.times(space.entries(word), row)) for row in listed]
        found = Subspace(found.span.with_rows(Rows(space, products)))
    return Subspace.spanned_by(found.basis)
