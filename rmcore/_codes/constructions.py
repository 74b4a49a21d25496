"""Extension and subfield subcodes: their matrices, and what they inherit."""

from collections.abc import Iterator
from functools import reduce
from itertools import product

from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._bounds.weights import Weights
from rmcore._fields.arithmetic import field
from rmcore._fields.roots import primitive_element
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace
from rmcore._proofs import rules


def extended(code: Subspace) -> Subspace:
    """Return the code with one more position, which makes the entries of each word add up to 0."""
    own, length = code.space.field, code.space.length + 1
    if code.is_kernel:
        checks = [*([*row, 0] for row in code.given.entries()), [1] * length]
        return Subspace.spanned_by(Rows.of(own.q, length, checks)).dual
    rows = ([*row, own.neg(reduce(own.add, row))] for row in code.given.entries())
    return Subspace.spanned_by(Rows.of(own.q, length, rows))


def over_subfield(code: Subspace, q: int) -> Subspace:
    """Return the words with all entries in GF(q). Each check becomes one for each coordinate."""
    large, small = code.space.field, field(q)
    root, degree = primitive_element(large), large.degree // small.degree
    image = large.pow(root, (large.q - 1) // (q - 1))
    up = {0: 0} | dict(
        zip(small.powers(primitive_element(small), q - 1), large.powers(image, q - 1))
    )
    basis = large.powers(root, degree)
    coordinates = {
        large.dot([up[a] for a in own], basis): own for own in product(range(q), repeat=degree)
    }
    checks = (
        part
        for row in code.dual.basis.entries()
        for part in zip(*map(coordinates.__getitem__, row))
    )
    return Subspace.spanned_by(Rows.of(q, code.space.length, checks)).dual


class FromParent(Theory):
    """No weight is less than the parent's. After extension, none is more than 1 greater."""

    def __init__(self, count: int, parent: Weights, is_extension: bool) -> None:
        super().__init__(count)
        self._parent, self._is_extension = parent, is_extension

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        if not last:
            return
        self._parent.tighten(1, last, 0)
        rule = rules.EXTENSION if self._is_extension else rules.SUBFIELD
        for m in range(1, last + 1):
            lower, upper = self._parent.steps(m)
            table.at_least(m, lower.value, rule, lower)
            if self._is_extension:
                table.at_most(m, upper.value + 1, rule, upper)
        yield
