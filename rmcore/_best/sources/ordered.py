"""The best pair that one ordered basis of monomials gives, by the Feng-Rao bound.

Each monomial has a bound sigma on the weight of the words that it leads, and a bound mu for the
dual. One with sigma >= a and mu >= b can carry a symbol of the secret, and one with neither blocks:
the carriers must lie between two neighbouring blockers.
"""

from collections.abc import Sequence
from typing import NamedTuple

from rmcore._best.plan import Built, Recipe, spanned
from rmcore._fields.arithmetic import field
from rmcore._fields.points import Exponent, Point, Points

_BLOCKER, _EITHER, _CARRIER = b"\0", b"\1", b"\2"


class OrderedBasis:
    """Both bounds of each monomial, from the least monomial up."""

    def __init__(self, sigmas: Sequence[int], mus: Sequence[int]) -> None:
        self._bounds = sigmas, mus
        self._flags: dict[tuple[int, int], int] = {}

    def _reaching(self, side: int, least: int) -> int:
        """Return a byte for each monomial, which is 1 if its bound on this side is large enough."""
        if (side, least) not in self._flags:
            flags = bytes([bound >= least for bound in self._bounds[side]])
            self._flags[side, least] = int.from_bytes(flags, "little")
        return self._flags[side, least]

    def _roles(self, a: int, b: int) -> bytes:
        total = self._reaching(0, a) + self._reaching(1, b)
        return total.to_bytes(len(self._bounds[0]), "little")

    def carriers(self, a: int, b: int) -> int:
        """Return how many there are. No order of these monomials gives a longer secret."""
        return (self._reaching(0, a) & self._reaching(1, b)).bit_count()

    def secret(self, a: int, b: int) -> int:
        """Return the most carriers between two blockers."""
        return max(map(len, self._roles(a, b).replace(_EITHER, b"").split(_BLOCKER)))

    def split(self, a: int, b: int) -> tuple[list[int], list[int]]:
        """Return the places of the monomials of C2, and of the carriers."""
        roles = self._roles(a, b)
        run = max(roles.split(_BLOCKER), key=lambda run: run.count(_CARRIER))
        start = roles.index(run)
        carriers = [start + at for at in range(len(run)) if run[at : at + 1] == _CARRIER]
        sigmas, mus = self._bounds
        between = (at for at in range(carriers[0], carriers[-1]) if sigmas[at] >= a and mus[at] < b)
        return [*range(carriers[0]), *between], carriers


class Evaluation(NamedTuple):
    """Ordered monomials, and the points where they are evaluated."""

    q: int
    points: Sequence[Point]
    exponents: Sequence[Exponent]

    def built(self, inner: list[int], carriers: list[int], recipe: Recipe) -> Built:
        """Return the pair of the monomials at these places."""
        q, points = self.q, Points(field(self.q), self.points)
        rows = [points.monomial(self.exponents[at]) for at in inner + carriers]
        codes = spanned(q, points.count, rows), spanned(q, points.count, rows[: len(inner)])
        return Built(*codes, recipe | {"c2": inner, "secret": carriers})
