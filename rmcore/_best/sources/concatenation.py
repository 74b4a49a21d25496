"""A Reed-Solomon pair over GF(q^m), each of whose symbols is shared by a short pair over GF(q).

Lengths, secrets and both weights multiply. If the short pair is the whole space over the zero code,
this is the expansion to a subfield.
"""

from collections.abc import Iterable
from functools import partial

from rmcore._best.plan import Built, PairPlan, spanned
from rmcore._best.sources.reed_solomon import ReedSolomonPairs
from rmcore._fields.arithmetic import field
from rmcore._fields.roots import coordinates
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Complement

LONGEST_SHORT_PAIR = 12
_LARGEST_FIELD = 4096


class Concatenations:
    """Those of one length, from some short pairs."""

    def __init__(self, q: int, n: int, short_pairs: Iterable[PairPlan]) -> None:
        self._q, self._n = q, n
        self._parts = [
            (short, ReedSolomonPairs(q**short.secret, n // short.length))
            for short in short_pairs
            if n % short.length == 0
            and 2 <= n // short.length <= q**short.secret + 1 <= _LARGEST_FIELD + 1
        ]

    def best(self, a: int, b: int, floor: int) -> PairPlan | None:
        plan = None
        for short, line in self._parts:
            if long := line.best(-(-a // short.a), -(-b // short.b), floor // short.secret):
                floor, build = long.secret * short.secret, partial(self._built, long, short)
                how = f"concatenated with a pair of length {short.length} ({short.words})"
                if short.secret == short.length:
                    how = f"expanded to GF({self._q})"
                plan = PairPlan(self._n, floor, a, b, "concatenated", f"{long.words}; {how}", build)
        return plan

    def _built(self, long_plan: PairPlan, short_plan: PairPlan) -> Built:
        q, m, long, short = self._q, short_plan.secret, long_plan.build(), short_plan.build()
        large, size = field(q**m), short_plan.length
        carriers = Complement(short.outer, short.inner).rows(m)
        blocks = Rows.of(q, m, coordinates(q, m)).times(carriers).entries()
        noise = [
            [0] * start + row + [0] * (self._n - start - size)
            for start in range(0, self._n, size)
            for row in short.inner.basis.entries()
        ]

        def rows(words: Rows) -> list[list[int]]:
            basis = large.powers(large.p, m) if m > 1 else [1]
            multiples = (large.scale(a, word) for word in words.entries() for a in basis)
            return [[entry for symbol in word for entry in blocks[symbol]] for word in multiples]

        outer, inner = (
            spanned(q, self._n, noise + rows(c.basis)) for c in (long.outer, long.inner)
        )
        parts = {"long": long.recipe, "short": short.recipe, "secret": carriers.entries()}
        return Built(outer, inner, {"by": "concatenation"} | parts)
