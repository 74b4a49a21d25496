"""Monomial pairs on every grid, under many monomial orders.

They include the improved pairs of Galindo, Geil, Hernando and Ruano (2016).
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product
from math import prod

from rmcore._best.plan import Built, PairPlan, PairSource
from rmcore._best.sources.ordered import Evaluation, OrderedBasis
from rmcore._lazy import lazy

# How much heavier than the others, which weigh 12, one variable is made.
_USUAL_WEIGHT, _FAVOURED_WEIGHTS = 12, (13, 16, 18, 24, 36, 2**14)


def _over_the_grid(start: int, terms: list[Iterable[int]], is_product: bool) -> list[int]:
    """Combine a term for each variable, for every exponent in lexicographic order."""
    values = [start]
    for own in terms:
        values = [v * term if is_product else v + term for v in values for term in own]
    return values


class MonomialPairs:
    """The pairs on one grid."""

    def __init__(self, q: int, sides: tuple[int, ...]) -> None:
        self._q, self._sides = q, sides
        self._sigmas = _over_the_grid(1, [range(side, 0, -1) for side in sides], True)
        self._mus = self._sigmas[::-1]
        self._lexicographic = OrderedBasis(self._sigmas, self._mus)

    def _weightings(self) -> Iterator[list[int]]:
        sides = self._sides
        yield [1] * len(sides)
        yield [len(self._mus) // side for side in sides]
        yield [prod(side - 1 for side in sides) // (side - 1) for side in sides]
        yield [prod(sides[:axis]) for axis in range(len(sides))]
        for favoured in sorted({sides.index(side) for side in sides}):
            for weight in _FAVOURED_WEIGHTS:
                yield [weight if at == favoured else _USUAL_WEIGHT for at in range(len(sides))]

    def _order(self, weights: list[int]) -> list[int]:
        """A tie in weighted degree goes to the lexicographically smaller exponent."""
        terms: list[Iterable[int]] = [range(0, w * s, w) for w, s in zip(weights, self._sides)]
        degrees = _over_the_grid(0, terms, False)
        return sorted(range(len(degrees)), key=degrees.__getitem__)

    @lazy
    def _bases(self) -> list[tuple[list[int], OrderedBasis]]:
        orders = {tuple(self._order(weights)): weights for weights in self._weightings()}
        return [
            (weights, OrderedBasis([self._sigmas[i] for i in order], [self._mus[i] for i in order]))
            for order, weights in orders.items()
        ]

    def best(self, a: int, b: int, floor: int) -> PairPlan | None:
        if (most := self._lexicographic.carriers(a, b)) <= floor:
            return None
        plan = None
        for weights, basis in self._bases:
            if floor < most and (secret := basis.secret(a, b)) > floor:
                words = f"monomial codes on a {'×'.join(map(str, self._sides))} grid"
                floor, build = secret, partial(self._built, weights, basis, a, b)
                plan = PairPlan(len(self._mus), secret, a, b, "monomial", words, build)
        return plan

    def _built(self, weights: list[int], basis: OrderedBasis, a: int, b: int) -> Built:
        cells = list(product(*map(range, self._sides)))
        evaluation = Evaluation(self._q, cells, [cells[at] for at in self._order(weights)])
        recipe = {"by": "grid", "sides": list(self._sides), "weights": weights}
        return evaluation.built(*basis.split(a, b), recipe)


def _factorizations(n: int, least: int, most: int) -> Iterator[tuple[int, ...]]:
    if least <= n <= most:
        yield (n,)
    for side in range(least, most + 1):
        if side * side > n:
            return
        if n % side == 0:
            yield from ((side, *rest) for rest in _factorizations(n // side, side, most))


def of_length(q: int, n: int) -> list[PairSource]:
    """Return each grid. Two sides whose product is at most q do better as one."""
    grids = (sides for sides in _factorizations(n, 2, q) if len(sides) > 1)
    return [MonomialPairs(q, sides) for sides in grids if sides[0] * sides[1] > q]
