"""A scheme as one code, in which the secret stands before the shares."""

from collections.abc import Sequence

from rmcore._checks import brief
from rmcore._codes.code import Code, cut, subspace_of
from rmcore._codes.linear import code_of
from rmcore._codes.pair import CodePair, nested_pair
from rmcore._fields.matrices import Echelon
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace

Matrix = Sequence[Sequence[int]]


def packed_pair(code: Code, positions: Sequence[int]) -> CodePair:
    """Return the pair in which these checked positions of a code are the secret."""
    if not positions:
        raise ValueError("the secret needs at least one position")
    where, named = (
        tuple(sorted(positions)),
        f"positions {brief(list(positions))} cannot hold a secret",
    )
    c1, c2 = cut(code, where, ()), cut(code, (), where)
    if code.dimension - c2.dimension < len(where):
        raise ValueError(
            f"{named}: the code's values there depend on each other or are zero, and only "
            f"{code.dimension - c2.dimension} of the {len(where)} can be chosen freely"
        )
    if c1.dimension < code.dimension:
        raise ValueError(
            f"{named}: a word is zero everywhere else, so even all shares do not determine it"
        )
    return CodePair(c1, c2)


def packed_basis(code: Code, positions: Sequence[int]) -> list[list[int]]:
    """Return for each position the shares of a word that is 1 there, and 0 at the others."""
    own = subspace_of(code, "a packed scheme")
    order = [*positions, *sorted(set(range(code.length)) - set(positions))]
    rows = ([row[at] for at in order] for row in own.basis.entries())
    reduced = Echelon(own.space.field, code.length, rows).rows()
    return [row[len(positions) :] for row, _ in zip(reduced, positions)]


def _code(q: int, length: int, rows: Matrix) -> Code:
    return code_of(Subspace.spanned_by(Rows.of(q, length, rows)))


def with_secret_in_front(q: int, noise: Matrix, secret: Matrix) -> Code:
    """Return the code of each secret followed by each of its sharings."""
    count = len(secret)
    rows = [[int(i == j) for j in range(count)] + [*row] for i, row in enumerate([*secret, *noise])]
    return _code(q, len(rows[0]), rows)


def pair_of_symbol(pair: CodePair, noise: Matrix, secret: Matrix, symbol: int) -> CodePair:
    """Return the scheme whose secret is one symbol, and whose noise takes in the others."""
    if len(secret) == 1:
        return pair
    others = [*noise, *secret[:symbol], *secret[symbol + 1 :]]
    return nested_pair(pair.c1, _code(pair.q, pair.length, others))


def pair_of_relations(whole: Code, secret: Sequence[int]) -> CodePair:
    """Return the linear relations on secret and shares, over those on the shares alone."""
    dual = whole.dual()
    units = [[int(at == own) for at in range(whole.length)] for own in secret]
    checks = subspace_of(whole, "strong security").basis + Rows.of(whole.q, whole.length, units)
    return nested_pair(dual, code_of(Subspace.spanned_by(checks).dual))
