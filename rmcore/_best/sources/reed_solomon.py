"""Reed-Solomon pairs, which meet the Singleton bound."""

from typing import NamedTuple

from rmcore._best.plan import Built, PairPlan, PairSource, spanned
from rmcore._fields.arithmetic import field


class ReedSolomonPairs(NamedTuple):
    """Polynomials on the first n elements of GF(q), and for n = q + 1 at infinity too."""

    q: int
    n: int

    def best(self, a: int, b: int, floor: int) -> PairPlan | None:
        secret = self.n - a - b + 2
        # With infinity, C2 needs a factor of the secret's degree that has no root.
        if secret <= floor or (self.n > self.q and secret == 1 and b > 1):
            return None
        words = f"Reed-Solomon codes of length {self.n} over GF({self.q})"
        return PairPlan(
            self.n, secret, a, b, "Reed-Solomon", words, lambda: self._built(secret, b - 1)
        )

    def _built(self, secret: int, k2: int) -> Built:
        q, n, own = self.q, self.n, field(self.q)
        points, factor, constant = range(min(q, n)), [1] * min(q, n), 0
        if n > q and k2:
            # x^l - x is 0 at both 0 and 1, so it misses some value.
            values = [own.sub(own.pow(x, secret), x) for x in points]
            constant = min(set(points) - set(values))
            factor = [own.sub(value, constant) for value in values]
        outer, inner = (
            [
                own.times(first, [own.pow(x, e) for x in points]) + [int(e == k - 1)] * (n > q)
                for e in range(k)
            ]
            for first, k in (([1] * n, k2 + secret), (factor, k2))
        )
        recipe = {"by": "Reed-Solomon", "n": n, "k1": k2 + secret, "k2": k2, "constant": constant}
        return Built(spanned(q, n, outer), spanned(q, n, inner), recipe)


def of_length(q: int, n: int) -> list[PairSource]:
    """Return the line, if it is long enough."""
    return [ReedSolomonPairs(q, n)] if n <= q + 1 else []
