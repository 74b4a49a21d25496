"""A pair that is known to exist, before its matrices are written out.

Throughout, a is a lower end on the first weight of the pair, and b on that of its dual pair. So the
scheme survives a - 1 losses, and b - 1 shares learn nothing.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, Protocol

from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace

Recipe = dict[str, Any]
"""Plain data from which the checker builds a pair again, and works out its a and b."""


class Built(NamedTuple):
    """Both codes of a plan. They may leave room for a longer secret than it promises."""

    outer: Subspace
    inner: Subspace
    recipe: Recipe


class PairPlan(NamedTuple):
    """The numbers of a pair, and how to build it."""

    length: int
    secret: int
    a: int
    b: int
    kind: str
    """Its source, in a word or two."""
    words: str
    build: Callable[[], Built]


class PairSource(Protocol):
    """The pairs of one kind and one length."""

    def best(self, a: int, b: int, floor: int) -> PairPlan | None:
        """Return its longest secret with at least these weights, if that is over `floor`."""


def spanned(q: int, length: int, rows: Iterable[Sequence[int]]) -> Subspace:
    """Return the code that some rows span."""
    return Subspace.spanned_by(Rows.of(q, length, rows))


def by_search(outer: Subspace, inner: Subspace, a: int, b: int) -> Built:
    """Return a pair whose weights a search has proved, as the checker's must again."""
    space = outer.space
    c1, c2 = (code.basis.entries() for code in (outer, inner))
    recipe = {"by": "search", "n": space.length, "c1": c1, "c2": c2, "a": a, "b": b}
    return Built(outer, inner, recipe)
