"""Cyclic, constacyclic and extended cyclic pairs: subfield subcodes of Reed-Solomon codes.

Take a root of unity of order r n. Zero number i is its power 1 + r i, or for a cyclic code (r = 1)
its power i. C1 has one set of zeros, and the dual of C2 the inverses of another. The codes are
nested if the sets are disjoint, and a run of zeros bounds a distance. Sets are held as bits.
"""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import product
from math import gcd
from operator import or_

from rmcore._best.plan import Built, PairPlan, PairSource, by_search, spanned
from rmcore._codes.linear import code_of
from rmcore._fields.arithmetic import field
from rmcore._fields.roots import field_of_roots, traces
from rmcore._fields.rows import bits_of, positions_of
from rmcore._fields.subspace import Subspace
from rmcore._lazy import lazy

Run = tuple[int, int, int]
"""The first zero, the step and the count."""


class CyclicPairs:
    """The pairs whose zeros are runs. An extended pair has one more position, for the point 0."""

    def __init__(self, q: int, n: int, r: int, is_extended: bool) -> None:
        self._q, self._n, self._r, self._is_extended = q, n, r, is_extended
        self._length, self._offset = n + is_extended, int(r > 1)
        self._kind = "extended cyclic" if is_extended else "constacyclic" if r > 1 else "cyclic"
        self._cosets = [0] * n
        for zero in range(n):
            orbit: list[int] = []
            while not self._cosets[zero] and zero not in orbit:
                orbit.append(zero)
                zero = (self._exponent(zero) * q % (r * n) - self._offset) // r
            for member, bits in product(orbit, [bits_of(orbit)]):
                self._cosets[member] = bits
        self._windows = lru_cache(maxsize=256)(self._windows_afresh)
        self._by_size = lru_cache(maxsize=None)(self._by_size_afresh)

    def _exponent(self, zero: int) -> int:
        return (self._offset + self._r * zero) % (self._r * self._n)

    @lazy
    def _steps(self) -> list[int]:
        """One step from each class that conjugation and reversal leave."""
        n, steps, seen = self._n, [], set[int]()
        for step in range(1, n):
            if gcd(step, n) == 1 and step not in seen and step % gcd(self._r, n) <= 1:
                steps.append(step)
                while step not in seen:
                    seen |= {step, n - step}
                    step = step * self._q % n
        return steps

    def _windows_afresh(self, step: int, count: int) -> list[int]:
        """Return for each first zero all conjugates of a run."""
        if count <= 1:
            return self._cosets if count else [0] * self._n
        half = 1 << (count - 1).bit_length() - 1
        halves, shift = self._windows(step, half), (count - half) * step % self._n
        return list(map(or_, halves, halves[shift:] + halves[:shift]))

    def _by_size_afresh(self, step: int, count: int) -> list[tuple[int, int, int]]:
        """Return the size, the zeros and the first zero of each run, the smallest first."""
        windows = self._windows(step, count)
        if self._is_extended:  # the run begins or ends at the zero that both sets may hold
            starts = (0, (1 - count) * step % self._n)
            return [(windows[at].bit_count(), windows[at] & ~1, at) for at in starts]
        first_of = dict(zip(windows, range(self._n)))
        return sorted((zeros.bit_count(), zeros, at) for zeros, at in first_of.items())

    def best(self, a: int, b: int, floor: int) -> PairPlan | None:
        if self._length - a - b + 2 <= floor or max(a, b) > self._n:
            return None
        # A multiplier turns any step into 1, and keeps the size of a set.
        firsts, plan = self._by_size(1, a - 1), None
        fewest = self._by_size(1, b - 1)[0][0]
        for step in self._steps:
            for size, zeros, start in firsts:
                if self._length - size - fewest <= floor:
                    break
                for other_size, others, other_start in self._by_size(step, b - 1):
                    if (secret := self._length - size - other_size) <= floor:
                        break
                    if not zeros & others:
                        runs = (start, 1, a - 1), (other_start, step, b - 1)
                        floor, build = secret, partial(self._from_runs, *runs)
                        plan = PairPlan(self._length, secret, a, b, self._kind, self._words, build)
            if self._length - firsts[0][0] - fewest <= floor:
                break
        return plan

    @property
    def _words(self) -> str:
        return f"{self._kind} codes of length {self._length}"

    def _from_runs(self, first: Run, second: Run) -> Built:
        zeros = [self._windows(step, count)[start] for start, step, count in (first, second)]
        sides = []
        for (start, step, count), sign in ((first, 1), (second, -1)):
            start, step = sign * self._exponent(start), sign * step * self._r
            if self._is_extended and start:
                start, step = 0, -step
            sides.append([(start + i * step) % (self._r * self._n) for i in range(count)])
        recipe = {"by": "cyclic", "n": self._n, "order": self._r * self._n}
        recipe |= {"extended": self._is_extended, "c1": sides[0], "dual of c2": sides[1]}
        return Built(self._code(zeros[0], 1), self._code(zeros[1], -1).dual, recipe)

    def _code(self, zeros: int, sign: int) -> Subspace:
        """Return the code with these zeros, or with their inverses."""
        n, own, checks = self._n, field(self._q), []
        for coset in dict.fromkeys(self._cosets[zero] for zero in positions_of(zeros)):
            exponent = sign * self._exponent(coset.bit_length() - 1)
            if self._is_extended and not exponent:  # these two rows are orthogonal
                checks.append([1] * n + [1 if sign > 0 else own.neg(n % own.p)])
            else:
                rows = traces(self._q, self._r * n, exponent, n)
                checks += [row + [0] * self._is_extended for row in rows]
        return spanned(self._q, self._length, checks).dual

    def with_true_distances(self, most_cosets: int) -> Iterator[PairPlan | None]:
        """Yield a pair for any two disjoint sets of zeros, after a search for each distance."""
        cosets = list(dict.fromkeys(self._cosets))
        if len(cosets) > most_cosets:
            return
        unions = [0]
        for coset in cosets:
            unions += [union | coset for union in unions]
        shared = int(self._is_extended)
        distances = {}
        for zeros in unions[:-1]:
            if not zeros or zeros & shared == shared:
                distances[zeros] = code_of(self._code(zeros, 1)).minimum_distance
                yield None
        for (zeros, a), (others, b) in product(distances.items(), repeat=2):
            secret = self._length - zeros.bit_count() - others.bit_count()
            if secret > 0 and not zeros & others & ~shared:
                words = f"{self._words} with their true distances"
                build = partial(self._from_zeros, zeros, others, a, b)
                yield PairPlan(self._length, secret, a, b, self._kind, words, build)

    def _from_zeros(self, zeros: int, others: int, a: int, b: int) -> Built:
        return by_search(self._code(zeros, 1), self._code(others, -1).dual, a, b)


@lru_cache(maxsize=1024)
def cyclic_pairs(q: int, n: int) -> list[CyclicPairs]:
    """Return each kind of this length whose roots of unity lie in a field that rmcore has."""
    # A prime factor of r that n lacks only scales the positions.
    orders = [r for r in range(1, q) if (q - 1) % r == 0 and pow(n, r, r) == 0]
    kinds = [(n, r, False) for r in orders] + [(n - 1, 1, True)]
    return [CyclicPairs(q, m, r, e) for m, r, e in kinds if m > 1 and field_of_roots(q, r * m)]


def of_length(q: int, n: int) -> list[PairSource]:
    """Return those, at lengths that no Reed-Solomon code has."""
    return list(cyclic_pairs(q, n)) if n > q else []
