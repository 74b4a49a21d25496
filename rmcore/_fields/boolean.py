"""The degree of a binary code's words as Boolean functions, which a bare matrix does not state."""

from collections.abc import Generator
from functools import reduce
from itertools import combinations
from operator import and_

from rmcore._fields.rows import Rows, bits_of
from rmcore._fields.subspace import Subspace

_SHORTEST, _LONGEST = 8, 4096


def hidden_degree(code: Subspace) -> Generator[None, None, int | None]:
    """Return the least u for which the code lies in RM_2(u, s), if that is at most s - 2.

    A position's binary digits are its point. The words of degree at most u are those orthogonal to
    all monomials of degree below s - u.
    """
    space, s = code.space, code.space.length.bit_length() - 1
    is_cube = space.field.q == 2 and _SHORTEST <= space.length == 2**s <= _LONGEST
    if not (is_cube and code.dimension):
        return None
    variables = [bits_of([at for at in range(2**s) if at >> digit & 1]) for digit in range(s)]
    for degree in range(s + 1):
        monomials = [reduce(and_, own, space.ones) for own in combinations(variables, degree)]
        if code.dual.first_outside(Rows(space, monomials)) is not None:
            break
        yield
    return s - degree if degree >= 2 else None
