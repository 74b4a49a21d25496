"""The theory of a pair of monomial codes.

Products of linear factors show that a weight is at most the least shadow in the band, the
exponents of C1 outside C2. The footprint shows that it is at least the least shadow among the
possible leading monomials. These are the band itself if some monomial order puts it above C2.
"""

from collections.abc import Iterator
from functools import partial
from math import prod
from operator import sub
from typing import TYPE_CHECKING

from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._fields.rows import positions_of
from rmcore._proofs import rules
from rmcore._shadows.cells import cells_for, from_flags
from rmcore._shadows.least import LeastShadows

if TYPE_CHECKING:
    from rmcore._families.monomials import Monomials

_ORDERS_TRIED = 3


class Footprint(Theory):
    """`outer` and `inner` are the exponents of C1 and C2, as cells."""

    def __init__(
        self, q: int, sizes: tuple[int, ...], outer: int, inner: int, scaled: bool
    ) -> None:
        self.sizes = sizes
        self.box, self.outer, self.inner = cells_for(sizes), outer, inner
        self._q, self._scaled, self._band = q, scaled, outer ^ inner
        super().__init__(self._band.bit_count())
        self.shadows = LeastShadows(self.box, self._band)

    def basis(self) -> "Monomials":
        from rmcore._families.monomials import Monomials

        exponents = [
            a for cells in (self.inner, self._band) for a in self.box.exponents(cells)[::-1]
        ]
        return Monomials(self._q, self.box.sizes, exponents, self._scaled)

    def work(self, table: BoundTable, last: int) -> Iterator[None]:
        # The weights of an order that puts the band above C2. Without C2, any order does.
        separating: list[int] | None = [1] * len(self.sizes)
        if self.inner:
            from rmcore._shadows.orders import separating_weights

            box = self.box
            corners = box.minimal(box.shadow(self._band)), box.maximal(self.inner)
            separating = yield from separating_weights(*map(box.exponents, corners))

        def from_below(order: list[int] | None, m: int, size: int, is_least: bool) -> None:
            if is_least and order is not None:
                table.at_least(m, size, rules.FOOTPRINT, hint={"order": order})

        def from_above(m: int, size: int, is_least: bool) -> None:
            table.at_most(m, size, rules.SHADOW)
            from_below(separating, m, size, is_least)

        yield from self.shadows.work(last, from_above)
        if separating is None:
            orders = {}
            for order in self._orders():
                orders[self._leading(order)] = order
                yield
            fewest = sorted(orders, key=int.bit_count)[:_ORDERS_TRIED]
            for cells in dict.fromkeys([max(orders, key=self._first_weight), *fewest]):
                yield from LeastShadows(self.box, cells).work(
                    last, partial(from_below, orders[cells])
                )

    def support(self, m: int, size: int) -> list[int] | None:
        """A point is in the support just when its coordinates are an exponent of the shadow."""
        return self.shadows.shadow(m, size)

    def _first_weight(self, leading: int) -> int:
        """Return the least shadow of one of these exponents."""
        corners = self.box.exponents(self.box.maximal(self.outer) & leading)
        return min(prod(map(sub, self.box.sizes, corner)) for corner in corners)

    def _orders(self) -> Iterator[list[int]]:
        """Yield weights for the variables: equal, by the sides, and each variable favoured."""
        sizes = self.box.sizes
        yield [self.box.count // size for size in sizes]
        for favoured in range(len(sizes)):
            for extra in (1, 50, 100, 200, 100 * self.box.count):
                yield [100 + extra * (axis == favoured) for axis in range(len(sizes))]

    def _leading(self, weights: list[int]) -> int:
        """Return the exponents of C1 that are not below the least of the band, in this order."""
        degrees = self.box.weighted(weights)
        least = min((degrees[at], at) for at in positions_of(self._band))
        return self.outer & from_flags((degree, at) >= least for at, degree in enumerate(degrees))
