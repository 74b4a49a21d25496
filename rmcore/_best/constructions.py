"""The best that the sources give for one length, after puncturing, shortening or padding."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from rmcore._best import rules
from rmcore._best.plan import PairPlan, PairSource
from rmcore._best.sources import sources_of_length
from rmcore._best.sources.concatenation import LONGEST_SHORT_PAIR, Concatenations
from rmcore._best.sources.cyclic import cyclic_pairs

MAX_LENGTH = 1024
# A longer pair is cut down by at most a third of the length wanted, within these ends.
_FEWEST_CUTS, _MOST_CUTS = 10, 40
# Of cyclic codes whose true distances count as known at once: the most cosets, and the most words
# in a code of half the length.
_QUICK_COSETS, _QUICK_WORDS = 5, 2**12


class Listed:
    """Some pairs of one length, of which none is worse than another in every way."""

    def __init__(self) -> None:
        self.plans: list[PairPlan] = []

    def add(self, plan: PairPlan) -> None:
        """Take a pair and its dual."""
        for new in (plan, rules.dual(plan)):
            if not self.best(new.a, new.b, new.secret - 1):
                kept = (
                    p for p in self.plans if p.secret > new.secret or p.a > new.a or p.b > new.b
                )
                self.plans = [*kept, new]

    def best(self, a: int, b: int, floor: int) -> PairPlan | None:
        fitting = (p for p in self.plans if p.secret > floor and p.a >= a and p.b >= b)
        return max(fitting, key=lambda plan: plan.secret, default=None)


def true_distances(q: int, n: int, most_cosets: int, most_words: int) -> Iterator[PairPlan | None]:
    """Yield the cyclic pairs of one length whose distances are cheap to find, or None meanwhile."""
    for pairs in cyclic_pairs(q, n) if q + 1 < n and q ** (n // 2) <= most_words else ():
        yield from pairs.with_true_distances(most_cosets)


@lru_cache(maxsize=2048)
def _plain_sources(q: int, n: int) -> list[PairSource]:
    listed = Listed()
    for plan in filter(None, true_distances(q, n, _QUICK_COSETS, _QUICK_WORDS)):
        listed.add(plan)
    return [*sources_of_length(q, n), *([listed] if listed.plans else [])]


@lru_cache(maxsize=64)
def _short_pairs(q: int, n: int) -> list[PairPlan]:
    listed = Listed()
    for a in range(1, n + 1):
        for b, source in product(range(1, min(a, n + 1 - a) + 1), _plain_sources(q, n)):
            if plan := source.best(a, b, 0):
                listed.add(plan)
    return listed.plans


@lru_cache(maxsize=2048)
def _all_sources(q: int, n: int) -> list[PairSource]:
    if n <= q + 1:
        return _plain_sources(q, n)
    lengths = (m for m in range(2, min(n // 2, LONGEST_SHORT_PAIR) + 1) if n % m == 0)
    short_pairs = (plan for length in lengths for plan in _short_pairs(q, length))
    return [*_plain_sources(q, n), Concatenations(q, n, short_pairs)]


def lengths_for(n: int, is_one_code: bool) -> list[int]:
    """Return the lengths from which a pair of length n may come, the nearest first."""
    reach = n if is_one_code else min(max(_FEWEST_CUTS, n // 3), _MOST_CUTS)
    return sorted(range(1, min(n + reach, MAX_LENGTH + 1) + 1), key=lambda m: (abs(m - n), m))


def _after_cuts(source: PairSource, a: int, b: int, cuts: int, floor: int) -> PairPlan | None:
    """Try each share of punctured and shortened positions. Halves that cannot help are skipped."""
    if b == 1:  # a single code
        ways = ((cuts, 0), (0, cuts), (1, cuts - 1))
        longer = ((source.best(a + i, 1, floor + j), i, j) for i, j in ways)
        shorter = (rules.cut(plan, i, j) for plan, i, j in longer if plan)
        return max(shorter, key=lambda plan: plan.secret, default=None)
    best, waiting = None, [(0, cuts)]
    while waiting:
        fewest, most = waiting.pop()
        if plan := source.best(a + fewest, b + cuts - most, floor):
            if fewest == most:
                best, floor = rules.cut(plan, most, cuts - most), plan.secret
            else:
                middle = (fewest + most) // 2
                waiting += [(fewest, middle), (middle + 1, most)]
    return best


def best_from(
    sources: list[PairSource], length: int, n: int, a: int, b: int, floor: int
) -> PairPlan | None:
    """Return the best pair of length n from sources of some length, if it beats `floor`."""
    best = None
    for source in sources:
        if length > n:
            plan = _after_cuts(source, a, b, length - n, floor)
        else:
            plan = source.best(a, b, floor)
        if plan:
            best, floor = rules.padded(plan, n), plan.secret
    return best


def constructed(q: int, n: int, a: int, b: int, most: int) -> PairPlan | None:
    """Return the best construction. No secret is longer than `most`."""
    best, floor = None, 0
    for length in lengths_for(n, b == 1):
        if floor >= most:
            break
        if length - a - b + 2 > floor and (
            plan := best_from(_all_sources(q, length), length, n, a, b, floor)
        ):
            best, floor = plan, plan.secret
    return best
