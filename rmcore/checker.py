"""Check a result that rmcore saved: python checker.py FILE [--time-limit SECONDS]

This file needs only Python, and shares no code with the search. It reports each claim as confirmed,
refuted or not checked. The exit status is 0 if all are confirmed, 1 if any is refuted, 3 if some
are left, and 2 if the file is no result. A key that is unknown, missing or repeated gives 2.

Every claim is about a pair of codes, C2 inside C1: the least number of positions that hold m words
of C1 which are independent modulo C2. An upper end is checked on its words. A lower end is checked
by going through the file's proof, with one function for each rule. Where a step rests on a search,
or on a rule that is not known here, a plain search proves it again. Hints are verified before use.

The parts, in order: the form of a file; fields and codes; searches; building the input; the rules;
constructions and limits of best pairs; the proof; the claims.
"""

import argparse
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache, reduce
from hashlib import sha256
from itertools import accumulate, pairwise, product, repeat
from math import comb, gcd, inf, isqrt, prod
from operator import getitem, mul, or_, xor
from time import monotonic
from typing import Any, NamedTuple

__all__ = ["main"]
CONFIRMED, REFUTED, NOT_CHECKED = "confirmed", "refuted", "not checked"
DEFAULT_SECONDS = 60.0
SECONDS_TO_READ = 5.0  # besides the time limit, for the matrices and the witnesses
MAX_BYTES, MAX_LENGTH, MAX_EXTENSION = 2**30, 2**20, 2**16
MAX_MATRIX_BITS = 2**36
MAX_CONSTRUCTED = 2048
MAX_BUILT_ENTRIES = 2**20  # of a family's matrix; sixteen times as many if it is binary
UNBUILT = ("EvaluationCode", "ProjectiveReedMuller")
THOSE_MATRICES = "the file's matrices are those of its input"
ENDS = "lower upper lower_reason upper_reason"
DISTANCE = f"exact {ENDS} witness"
recent = lru_cache(maxsize=16)  # for what several steps share
Row = dict[int, int]  # a word by its non-zero entries
Verdict = tuple[str, str, str]  # the status, the claim, and why
Claim = Verdict | Callable[[], Verdict]  # the second is judged once the proof has been verified
Exponent = tuple[int, ...]
Ends = Iterator[tuple[int, bool]]  # ever better lower ends, and whether a word attains each


class UncheckedError(Exception):
    """A claim can be neither confirmed nor refuted, for the reason given."""


def require(condition: object, problem: str) -> None:
    """Refuse a file that does not have the form of a result."""
    if not condition:
        raise ValueError(problem)


def has_keys(data: Any, required: str, optional: str = "") -> None:
    """Refuse anything but an object with all the required keys, and no unknown one."""
    require(isinstance(data, dict), "a value has the wrong form")
    for key in required.split():
        require(key in data, f"{key!r} is missing")
    for key in data:
        require(key in f"{required} {optional}".split(), f"{key[:40]!r} does not belong there")


def number(value: Any, low: int, high: float = inf) -> int:
    """Return an integer in a range. In JSON, true and 1.0 are none."""
    require(type(value) is int and low <= value <= high, f"{value!r:.40} is out of range")
    return int(value)


def positions(listed: Any, n: float) -> list[int]:
    """Return an ascending list of positions below n."""
    require(isinstance(listed, list), "a list of positions has the wrong form")
    ascending = all(a < b for a, b in pairwise([number(at, 0, n - 1) for at in listed]))
    require(ascending, "a list of positions does not ascend")
    return list(listed)


def parsed(text: str | bytes) -> Any:
    """Read JSON. Python's reader would keep the last of two equal keys, and a person the first."""

    def without_repeats(items: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(items)) == len(items), "a key is repeated")
        return dict(items)

    require(len(text) <= MAX_BYTES, f"it is over the limit of {MAX_BYTES >> 20} MiB")
    return json.loads(text, object_pairs_hook=without_repeats)


def prime_factors(n: int) -> list[int]:
    return [p for p in range(2, n + 1) if n % p == 0 and is_prime(p)]


def is_prime(n: int) -> bool:
    """Miller and Rabin's test. These bases decide it below 3 * 10^24."""
    bases, twos = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41), ((n - 1) & (1 - n)).bit_length()
    powers = ([pow(a, (n - 1) >> i, n) for i in range(1, twos)] for a in bases)
    return n in bases or (n > 2 and n % 2 == 1 and all(n - 1 in p or p[-1] == 1 for p in powers))


@cache
def conway(p: int, degree: int) -> list[int]:
    """Return the first primitive polynomial whose root's powers are roots of the subfields' own.

    The constant term comes first. Candidates go by their leading terms, with alternating signs.
    """
    order, one = p**degree - 1, [1] + [0] * (degree - 1)

    def times(a: list[int], b: list[int]) -> list[int]:
        total = [0] * degree
        for term in reversed(a):
            total = [(s - total[-1] * t + term * u) % p for s, t, u in zip([0, *total], tail, b)]
        return total

    def power_of_x(exponent: int) -> list[int]:
        half = power_of_x(exponent // 2) if exponent > 1 else one
        return times([0, 1] if exponent % 2 else [1], times(half, half))

    def fits_subfield(sub: int) -> bool:
        root, value = power_of_x(order // (p**sub - 1)), [0] * degree
        for term in reversed(conway(p, sub)):
            value = times(value, root)
            value[0] = (value[0] + term) % p
        return not any(value)

    subfields = [degree // prime for prime in prime_factors(degree)]
    cofactors = [order // prime for prime in prime_factors(order)]
    for letters in product(range(p), repeat=degree):
        tail = [(-1) ** (i + 1) * a % p for i, a in enumerate(letters)][::-1]
        is_primitive = power_of_x(order) == one and one not in map(power_of_x, cofactors)
        if is_primitive and all(map(fits_subfield, subfields)):
            break
    return [*tail, 1]


class Space:
    """Words over GF(q): integers for q = 2, bytes up to 256, and then tuples. It keeps the time."""

    def __init__(self, q: int, deadline: float = inf) -> None:
        self.q, self.deadline = q, deadline
        if q > MAX_EXTENSION and not is_prime(q):
            raise UncheckedError("the field is too large to compute in")
        self.p = p = q if is_prime(q) else prime_factors(q)[0]
        self.places = [p**i for i in range(q.bit_length() if p < q else 1) if p**i < q]
        require(p * self.places[-1] == q, "q is no prime power")
        self.modulus = conway(p, len(self.places)) if p < q else None
        self.powers = [1]  # of the root of Conway's polynomial, whose base-p digits an element is
        while len(self.powers) < q - 1 <= MAX_EXTENSION:
            digits = [0] + [self.powers[-1] // place % p for place in self.places]
            reduced = ((a - digits[-1] * b) % p for a, b in zip(digits, conway(p, len(digits) - 1)))
            self.powers.append(sum(map(mul, reduced, self.places)))
        self.logs = {a: i for i, a in enumerate(self.powers)}
        self.packed: Any = bytes if q <= 256 else tuple
        self.add = self.addition()
        self.weight: Any = int.bit_count if q == 2 else lambda word: len(word) - word.count(0)
        self.multiples = cache(lambda a: bytes(self.times(a, b % q) for b in range(256)))
        self.cancelling = cache(lambda a, b: self.minus(self.times(a, b, -1)))

    def addition(self) -> Callable[..., Any]:
        """Return u + a v, for words u and v. Where it can, it treats all their entries at once."""
        q, p, value = self.q, self.p, int.from_bytes
        if q == 2:
            return xor
        if q <= 16:  # an entry of each word fits in one byte, which a table looks up
            pairs = [(both // 16 % q, both % 16 % q) for both in range(256)]
            sums = [bytes(self.plus(x, self.times(a, y)) for x, y in pairs) for a in range(q)]
            return lambda u, v, a=1: (
                (value(u, "big") * 16 + value(v, "big")).to_bytes(len(u), "big").translate(sums[a])
            )
        if p == q:
            return lambda u, v, a=1: self.packed([(x + a * y) % p for x, y in zip(u, v)])
        if q > 256:
            plus = xor if p == 2 else self.plus
            return lambda u, v, a=1: tuple(map(plus, u, self.scaled(v, a)))
        rows = [bytes(self.plus(x, y) for y in range(q)) for x in range(q)]
        return lambda u, v, a=1: bytes(map(getitem, map(rows.__getitem__, u), self.scaled(v, a)))

    def tick(self) -> None:
        if monotonic() > self.deadline:
            raise UncheckedError("the time limit ran out")

    def plus(self, a: int, b: int) -> int:
        return a ^ b if self.p == 2 else sum((a // s + b // s) % self.p * s for s in self.places)

    def times(self, a: int, b: int, power: int = 1) -> int:
        """Return a * b^power."""
        if self.p == self.q or not (a and b):
            return a and a * pow(b, power, self.p) % self.p
        return self.powers[(self.logs[a] + power * self.logs[b]) % (self.q - 1)]

    def minus(self, a: int) -> int:
        return self.times(a, self.p - 1)

    def power(self, a: int, exponent: int) -> int:
        return self.times(1, a, exponent) if exponent else 1

    def word(self, row: Row, n: int) -> Any:
        return mask_of(row) if self.q == 2 else self.packed(map(row.get, range(n), repeat(0)))

    def support_size(self, words: Sequence[Any]) -> int:
        if self.q == 2:
            return int.bit_count(reduce(or_, words))
        if self.q > 256:
            return sum(map(any, zip(*words)))
        together = reduce(or_, [int.from_bytes(word, "big") for word in words])
        return int(self.weight(together.to_bytes(len(words[0]), "big")))

    def mask(self, word: Any) -> int:
        return int(word) if self.q == 2 else sum(1 << at for at, a in enumerate(word) if a)

    def row(self, word: Any) -> Row:
        if self.q == 2:
            return dict.fromkeys(ones(word), 1)
        return {at: a for at, a in enumerate(word) if a}

    def scaled(self, word: Any, a: int) -> Any:
        if self.p < self.q > 256:
            powers, logs, shift = self.powers, self.logs, self.logs[a] - len(self.powers)
            return tuple([b and powers[logs[b] + shift] for b in word])
        if self.q > 256:
            return tuple([a * b % self.p for b in word])
        return word if a == 1 else word.translate(self.multiples(a))

    def cleared(self, word: Any, pivot: Any, at: int) -> Any:
        """Add the multiple of `pivot` that makes the word zero at one position."""
        if self.q == 2:
            return word ^ pivot if word >> at & 1 else word
        return self.add(word, pivot, self.cancelling(word[at], pivot[at])) if word[at] else word

    def systematic(self, words: Iterable[Any], first: int = 0) -> dict[int, Any]:
        """Return a basis by its pivots, where the other words are zero. Most lie in `first`."""
        basis: dict[int, Any] = {}
        for allowed in (first, -1):
            left = []
            for word in words:
                self.tick()
                for at in basis:
                    word = self.cleared(word, basis[at], at)
                if mask := self.mask(word) & allowed:
                    at = mask.bit_length() - 1
                    basis = {i: self.cleared(old, word, at) for i, old in basis.items()}
                    basis[at] = word
                else:
                    left.append(word)
            words = left
        return basis


def mask_of(positions: Iterable[int]) -> int:
    return sum(1 << at for at in positions)


def ones(mask: int) -> Iterator[int]:
    while mask:
        yield (at := mask.bit_length() - 1)
        mask ^= 1 << at


class Code:
    """The span of some rows, or with `by_checks` the words that are orthogonal to them."""

    def __init__(self, space: Space, n: int, rows: list[Row], by_checks: bool = False) -> None:
        self.space, self.n, self.rows, self.by_checks = space, n, rows, by_checks
        self.basis = cache(self.reduced)
        self.columns = cache(lambda: transposed(rows, n))
        self.other: Code | None = None
        self.included: dict[Code, bool] = {}
        self.monomials: tuple[list[int], set[Exponent]] | None = None
        """The sides of a grid and some exponents, if it was built from those monomials' values."""

    def dual(self) -> "Code":
        if not self.other:
            self.other = Code(self.space, self.n, self.rows, not self.by_checks)
            self.other.other, self.other.basis, self.other.columns = self, self.basis, self.columns
        return self.other

    def reduced(self) -> dict[int, Any]:
        """Return a basis of the rows' span, by its pivots."""
        if len(self.rows) * self.n * (1 if self.space.q == 2 else 64) > MAX_MATRIX_BITS:
            raise UncheckedError("a matrix is too large to reduce")
        return self.space.systematic(self.space.word(row, self.n) for row in self.rows)

    def dimension(self) -> int:
        return self.n - len(self.basis()) if self.by_checks else len(self.basis())

    def generators(self) -> list[Row]:
        if not self.by_checks:
            return self.rows
        null = {at: {at: 1} for at in range(self.n) if at not in self.basis()}
        for pivot, row in zip(self.basis(), map(self.space.row, self.basis().values())):
            for at in row.keys() - {pivot}:
                null[at][pivot] = self.space.minus(self.space.times(row[at], row[pivot], -1))
        return list(null.values())

    def residue(self, row: Row) -> Any:
        """Return a linear image of a word, which is zero just if the code holds the word."""
        space = self.space
        space.tick()
        if self.by_checks:
            parts = (space.word(self.columns()[at], len(self.rows)) for at in row)
            zero = space.word({}, len(self.rows))
            return reduce(space.add, map(space.scaled, parts, row.values()), zero)
        word = space.word(row, self.n)
        for at in self.basis().keys() & row.keys():
            word = space.cleared(word, self.basis()[at], at)
        return word

    def holds(self, *rows: Row) -> bool:
        return not any(self.space.weight(self.residue(row)) for row in rows)

    def includes(self, other: "Code") -> bool:
        if other not in self.included:
            self.included[other] = other is self or self.holds_all_of(other)
        return self.included[other]

    def holds_all_of(self, other: "Code") -> bool:
        if self.by_checks and other.by_checks:
            return other.dual().holds(*self.rows)
        return self.holds(*other.generators())

    def equals(self, other: "Code") -> bool:
        is_alike = (self.n, self.dimension()) == (other.n, other.dimension())
        return is_alike and self.includes(other)

    def cut(self, punctured: list[int], shortened: list[int]) -> "Code":
        """Return the words that are zero at `shortened`, without those and `punctured`."""
        removed = positions(sorted(punctured + shortened), self.n)
        if self.by_checks:
            return self.dual().cut(shortened, punctured).dual()
        kept = {at: index for index, at in enumerate(sorted(set(range(self.n)) - set(removed)))}
        words = [self.space.word(row, self.n) for row in self.rows]
        for at in shortened:
            self.space.tick()
            words = vanishing(self.space, words, at)[0]
        rows = ({kept[at]: a for at, a in self.space.row(w).items() if at in kept} for w in words)
        return Code(self.space, number(len(kept), 1), list(rows))


Pair = tuple[Code, Code]


def vanishing(space: Space, words: list[Any], at: int) -> tuple[list[Any], int]:
    """Return a basis of the combinations that are zero at a position, and which word it has lost.

    That is the first that is not zero there, or else none: then the index is past the end.
    """
    bit, add, cancelling = 1 << at, space.add, space.cancelling  # `cleared`, written out for speed
    for index, pivot in enumerate(words):
        if space.q == 2:
            if pivot & bit:
                return words[:index] + [
                    w ^ pivot if w & bit else w for w in words[index + 1 :]
                ], index
        elif lead := pivot[at]:
            later = [
                add(w, pivot, cancelling(w[at], lead)) if w[at] else w for w in words[index + 1 :]
            ]
            return words[:index] + later, index
    return words, len(words)


@recent
def nested_basis(pair: Pair) -> list[Any]:
    """Return a basis of C1 that starts with one of C2."""
    space, basis, pivots = pair[0].space, [], dict[int, Any]()
    for row in pair[1].generators() + pair[0].generators():
        space.tick()
        rest = word = space.word(row, pair[0].n)
        for at, pivot in pivots.items():
            rest = space.cleared(rest, pivot, at)
        if mask := space.mask(rest):
            pivots[mask.bit_length() - 1] = rest
            basis.append(word)
    return basis


class Supports:
    """Counts the dimensions that sets of positions hold. It is quick if each is inside the last."""

    def __init__(self, pair: Pair) -> None:
        self.pair, self.last = pair, set[int]()
        self.words, self.of_c2, self.zeros = list[Any](), 0, set[int]()

    def hold(self, support: list[int], m: int) -> bool:
        (outer, inner), wanted = self.pair, set(support)
        if not self.last or not wanted <= self.last:
            self.last, self.zeros = set(range(outer.n)), set()
            self.words, self.of_c2 = nested_basis(self.pair), inner.dimension()
        self.zeros |= self.last - wanted
        self.last = wanted
        while self.zeros and len(self.words) - self.of_c2 - len(self.zeros) < m:  # each costs one
            outer.space.tick()
            self.words, lost = vanishing(outer.space, self.words, self.zeros.pop())
            self.of_c2 -= lost < self.of_c2
        return len(self.words) - self.of_c2 - len(self.zeros) >= m


def has_small_support(pair: Pair, m: int, most: int) -> bool:
    """Say whether m dimensions fit in this many positions. Each is in the support, or is zero.

    By the cycle lemma, some start on the circle of positions has no stretch after it in which the
    support is denser than on the whole. So each start is tried, with that limit.
    """
    space, n = pair[0].space, pair[0].n

    def fits(words: list[Any], of_c2: int, start: int, passed: int, used: int) -> bool:
        if len(words) == m:
            return space.support_size(words) <= most
        if len(words) > m + 1:
            space.tick()
        while passed < n:
            fewer, lost = vanishing(space, words, (start + passed) % n)
            passed += 1
            if lost < len(words):  # otherwise every word is zero there already
                is_free = lost < of_c2  # to lose a word of C2 costs no dimension
                can_vanish = is_free or len(words) - of_c2 > m
                if can_vanish and fits(fewer, of_c2 - is_free, start, passed, used):
                    return True
                used += 1
                if used * n > passed * most:
                    return False
        return True

    if search_size(n, pair[0].dimension() - m, most) > 10**6 * max(1, space.deadline - monotonic()):
        raise UncheckedError("the search is far beyond the time limit")
    return any(fits(nested_basis(pair), pair[1].dimension(), start, 0, 0) for start in range(n))


def search_size(n: int, zeros: int, most: int) -> int:
    """Return about how many ways that search has to choose this many positions that are zero."""
    return comb(min(n, zeros * n // max(1, n - most)), zeros) if zeros < 500 else 2**500


def transposed(rows: list[Row], n: int) -> list[Row]:
    columns: list[Row] = [{} for _ in range(n)]
    for index, row in enumerate(rows):
        for at, value in row.items():
            columns[at][index] = value
    return columns


def sums_of(space: Space, rows: list[Any], count: int) -> Iterator[list[Any]]:
    """Yield, in batches, every sum of non-zero multiples of `count` of the rows."""
    multiples = [[space.scaled(row, a) for a in range(1, space.q)] for row in rows]
    # For speed, the last two terms come from a table, in which those of the first i rows lead.
    table, ends, singles = [], [0], list[Any]()
    for of_a_row in multiples:
        table += [space.add(u, v) for u in of_a_row for v in singles] if count > 1 else of_a_row
        singles += of_a_row
        ends.append(len(table))

    def completed(word: Any, missing: int, below: int) -> Iterator[list[Any]]:
        if missing <= 2:
            yield list(map(space.add, repeat(word), table[: ends[below]]))
            return
        for at in range(missing - 1, below):
            for term in multiples[at][: 1 if missing == count else None]:  # up to a factor
                yield from completed(space.add(word, term), missing - 1, at)

    zero = space.add(rows[0], space.scaled(rows[0], space.minus(1)))
    return completed(zero, count, len(rows))


def by_information_sets(outer: Code, inner: Code, sets: list[list[int]]) -> Ends:
    """Brouwer and Zimmermann: a word that is no sum of w rows has over w entries on the pivots."""
    space, n, k = outer.space, outer.n, outer.dimension()
    if k * space.q > 2**13:
        raise UncheckedError("the field or the dimension is too large for information sets")
    words = [space.word(row, n) for row in outer.generators()]
    bases = [space.systematic(words, mask_of(chosen)) for chosen in sets]
    missing = [len(basis.keys() - set(chosen)) for basis, chosen in zip(bases, sets)]  # pivots
    summed, lightest = [0] * len(bases), n + 1  # for each basis, the most rows summed so far
    for w, index in product(range(1, k + 1), range(len(bases))):
        if comb(k, w) * (space.q - 1) ** w > 10**8 * max(1, space.deadline - monotonic()):
            raise UncheckedError("the next step is far beyond the time limit")
        while missing[index] <= w > summed[index]:  # a basis with few pivots of its own starts late
            summed[index] += 1
            for batch in sums_of(space, list(bases[index].values()), summed[index]):
                space.tick()
                if min(map(space.weight, batch), default=lightest) < lightest:
                    lighter = (word for word in batch if space.weight(word) < lightest)
                    harmful = (word for word in lighter if not inner.holds(space.row(word)))
                    lightest = min(map(space.weight, harmful), default=lightest)
        unseen = sum(max(0, done + 1 - lacking) for done, lacking in zip(summed, missing))
        yield (lightest, True) if k in summed or lightest <= unseen else (unseen, False)


def by_clusters(
    outer: Code, inner: Code, checks: Code, symmetries: list[list[int]], step: int
) -> Ends:
    """Dumer, Kovalev and Pryadko: a part of a lightest word fails a check that the rest meets."""
    space, n = outer.space, outer.n
    members = [mask_of(row) for row in checks.rows]
    columns = [space.word(column, len(members)) for column in checks.columns()]
    reach = max(map(space.weight, columns))

    def completes(word: Row, total: Any, free: int, left: int) -> bool:
        """Say whether `left` more of the `free` positions can make this a word outside C2."""
        space.tick()
        choices = sorted((members[c] & free for c in ones(space.mask(total))), key=int.bit_count)
        if not choices:
            return not inner.holds(word)
        packed = needed = 0
        for choice in choices:  # checks with no free position in common each need their own
            if not choice & packed:
                packed, needed = packed | choice, needed + 1
        if needed > left:
            return False
        free &= packed if needed == left else -1
        for at in ones(choices[0]):
            free &= ~(1 << at)  # the later branches leave this position out
            for a in range(1, space.q):
                space.tick()
                longer = space.add(total, space.scaled(columns[at], a))
                can_finish = space.weight(longer) <= reach * (left - 1)
                if can_finish and completes(word | {at: a}, longer, free, left - 1):
                    return True
        return False

    for weight in range(step, n + 1, step):
        free = (1 << n) - 1
        while free:
            orbit = [root := free.bit_length() - 1]
            free ^= 1 << root
            if completes({root: 1}, columns[root], free, weight - 1):
                yield weight, True
            for at in orbit:  # a word that meets the root's orbit has an image through the root
                for image in {images[at] for images in symmetries if free >> images[at] & 1}:
                    orbit.append(image)
                    free ^= 1 << image
        yield weight + 1, False


def by_cycles(outer: Code, inner: Code, checks: Code, graphs: list[list[int]]) -> Ends:
    """A binary word outside C2 fails a further check, and so holds a cycle that is odd on it."""

    def shortest(kept: list[int], odd: Row) -> int:
        around: dict[int, set[tuple[int, int]]] = {}
        for at, column in enumerate(transposed([checks.rows[c] for c in set(kept)], outer.n)):
            tail, head, *_ = *column, -1, -1  # a missing end is the boundary
            around.setdefault(tail, set()).add((head, at in odd))
            around.setdefault(head, set()).add((tail, at in odd))
        best = outer.n + 1
        for start in {min(v, u) for v in around for u, is_odd in around[v] if is_odd}:
            outer.space.tick()
            level, seen, steps = {(start, 0)}, {(start, 0)}, 0
            while level and steps < best and (start, 1) not in level:
                level = {(u, parity ^ bit) for v, parity in level for u, bit in around[v]} - seen
                seen, steps = seen | level, steps + 1
            best = min(best, steps) if level else best
        return best

    odd_sets: dict[int, Row] = {}  # further checks that are independent modulo those of C1
    for row in inner.dual().generators():
        rest = outer.dual().residue(row)
        for earlier in odd_sets:
            rest = min(rest, rest ^ earlier)
        odd_sets |= {rest: row} if rest else {}
    least = min(max(shortest(kept, odd) for kept in graphs) for odd in odd_sets.values())
    yield least, set(graphs[0]) == set(range(len(checks.rows)))


def verified_checks(outer: Code, inner: Code, hints: Any) -> Code:
    """Verify every hint, and return C1 by the checks that they refer to."""
    space, n = outer.space, outer.n
    has_keys(hints, "", "information_sets checks symmetries graphs")
    require(all(isinstance(hint, list) for hint in hints.values()), "a hint has the wrong form")
    checks = outer
    if "checks" in hints:
        checks = Code(space, n, rows_of(hints["checks"], space, n), True)
        if not (checks.includes(outer) and outer.includes(checks)):
            raise UncheckedError("a hint is false: the light checks do not define the code")
    elif not outer.by_checks:
        checks = Code(space, n, outer.dual().generators(), True)
    used = [at for chosen in hints.get("information_sets", []) for at in positions(chosen, n)]
    if len(set(used)) < len(used):
        raise UncheckedError("a hint is false: the information sets overlap")
    for images, code in product(hints.get("symmetries", []), (outer, inner)):
        moved = ({images[at]: a for at, a in row.items()} for row in code.rows)
        is_permutation = sorted(number(at, 0) for at in images) == list(range(n))
        if not is_permutation or not (code.dual() if code.by_checks else code).holds(*moved):
            raise UncheckedError("a hint is false: a permutation is no symmetry")
    for graph in hints.get("graphs", []):
        kept = [checks.rows[number(check, 0, len(checks.rows) - 1)] for check in set(graph)]
        if space.q > 2 or max(map(len, transposed(kept, n))) > 2:
            raise UncheckedError("a hint is false: those checks make no graph")
    return checks


def lower_ends(outer: Code, inner: Code, hints: Any) -> Ends:
    """Verify the hints, and run the search that they are for."""
    space, checks = outer.space, verified_checks(outer, inner, hints)
    step = 2 if space.q == 2 and outer.dual().holds(dict.fromkeys(range(outer.n), 1)) else 1
    if sets := hints.get("information_sets"):
        ends = by_information_sets(outer, inner, sets)
    elif hints.get("graphs"):
        ends = by_cycles(outer, inner, checks, hints["graphs"])
    else:
        ends = by_clusters(outer, inner, checks, hints.get("symmetries", []), step)
    return ((end + -end % step, is_attained) for end, is_attained in ends)  # if all words are even


def rows_of(listed: Any, space: Space, n: int) -> list[Row]:
    """A binary row is the positions of its ones, and any other row is all its entries."""
    require(isinstance(listed, list), "a matrix has the wrong form")
    if space.q == 2:
        return [dict.fromkeys(positions(row, n), 1) for row in listed]
    require(all(len(row) == n for row in listed), "a row has the wrong length")
    return [space.row([number(a, 0, space.q - 1) for a in row]) for row in listed]


def length_of(given: Any, space: Space) -> int:
    require(number(given["q"], 2) == space.q, "a matrix is over another field")
    return number(given["n"], 1, MAX_LENGTH)


def values_at(space: Space, points: Sequence[Sequence[int]], exponent: Sequence[int]) -> Row:
    """Return the values of a monomial."""
    space.tick()
    values = (reduce(space.times, map(space.power, point, exponent), 1) for point in points)
    return {at: a for at, a in enumerate(values) if a}


def check_room(space: Space, rows: int, n: int) -> None:
    if max(rows, 1) * n > MAX_BUILT_ENTRIES * (16 if space.q == 2 else 1) or n > MAX_LENGTH:
        raise UncheckedError("the code is too long to write out")


def box(sizes: Sequence[int]) -> list[Exponent]:
    """Return the points of a grid, or its exponents, with the first coordinate running fastest."""
    return [point[::-1] for point in product(*map(range, reversed(sizes)))]


def on_a_grid(space: Space, sizes: list[int], is_in: Callable[[Exponent], bool]) -> Code:
    """Return the span of the values of some monomials."""
    check_room(space, len(sizes), prod(number(size, 1, space.q) for size in sizes))
    exponents = list(filter(is_in, points := box(sizes)))
    check_room(space, len(exponents), len(points))
    code = Code(space, len(points), [values_at(space, points, e) for e in exponents])
    code.monomials = sizes, set(exponents)
    return code


def hermitian(space: Space, u: int) -> Code:
    """Return the functions x^i y^j of pole order at most u, on the curve x^(r+1) = y^r + y."""
    q, r = space.q, isqrt(space.q)
    require(r * r == q, "a Hermitian code needs a square q")
    check_room(space, min(u + 1, r**3), r**3)
    trace = [space.plus(space.power(y, r), y) for y in range(q)]
    points = [(x, y) for x, y in product(range(q), repeat=2) if space.power(x, r + 1) == trace[y]]
    exponents = [(i, j) for i, j in box([q, r]) if i * r + j * (r + 1) <= u]
    return Code(space, r**3, [values_at(space, points, e) for e in exponents])


def traces(space: Space, order: int, exponent: int, n: int) -> list[Row]:
    """Return checks over GF(q) which say that a word of length n vanishes at a root's power.

    The root has this order, and is a power of the generator of the least field that holds one.
    """
    q, degree = space.q, 1
    while (q**degree - 1) % order and q**degree <= MAX_EXTENSION:
        degree += 1
    if q**degree > MAX_EXTENSION:
        raise UncheckedError("the roots of unity lie in too large a field")
    trace, units = trace_table(space, degree), q**degree - 1
    logs = [exponent * at * (units // order) for at in range(n)]
    rows = ([trace[(log + shift) % units] for log in logs] for shift in range(degree))
    return [{at: a for at, a in enumerate(row) if a} for row in rows]


@recent
def trace_table(space: Space, degree: int) -> list[int]:
    """Return the trace in GF(q) of each power of the generator of GF(q^degree)."""
    large, units = Space(space.q**degree), space.q**degree - 1
    below = {0: 0} | dict(zip(large.powers[:: units // (space.q - 1)], space.powers))
    conjugates = (
        [large.powers[i * space.q**j % units] for j in range(degree)] for i in range(units)
    )
    return [below[reduce(large.plus, each)] for each in conjugates]


def with_zeros(space: Space, order: int, zeros: Iterable[int], n: int) -> list[Row]:
    """Return the checks for several powers of a root. Conjugates give the same ones."""
    leaders = {min(zero * pow(space.q, j, order) % order for j in range(16)) for zero in zeros}
    return [row for zero in sorted(leaders) for row in traces(space, order, zero, n)]


def family(kind: str, arguments: list[Any], space: Space) -> Code:
    """Return a family's code from the arguments of its class."""
    q = number(arguments[0], space.q, space.q)
    if kind == "Hermitian":
        (u,) = arguments[1:]
        return hermitian(space, number(u, -1))
    _, first, second = arguments
    if kind == "BCH":
        n = number(second, 1, 4096)
        return Code(space, n, with_zeros(space, n, range(1, number(first, 1, n + 1)), n), True)
    if kind == "CyclicCode":
        n, terms = number(second, 1, 4096), [number(a, 0, q - 1) for a in first]
        shifts = range(n + 1 - number(len(terms), 1, n + 1))
        check_room(space, len(shifts), n)
        require(terms[0] and terms[-1] == 1, "the generator is not monic, or x divides it")
        return Code(space, n, [{i + at: a for i, a in enumerate(terms) if a} for at in shifts])
    if kind == "ReedSolomon":
        return on_a_grid(space, [first], lambda e: e[0] < number(second, 0, first))
    if kind == "ReedMuller":
        return on_a_grid(
            space, [q] * number(second, 1, 1024), lambda e: sum(e) <= number(first, -1)
        )
    if kind == "AffineCartesian":
        return on_a_grid(space, second, lambda e: sum(e) <= number(first, -1))
    if kind == "WeightedReedMuller":
        weights, u = [number(w, 1) for w in second], number(first, -1)
        return on_a_grid(space, [q] * len(weights), lambda e: sum(map(mul, e, weights)) <= u)
    if kind == "Hyperbolic":
        d, s = number(first, 1), number(second, 1, 1024)
        return on_a_grid(space, [q] * s, lambda e: prod(q - a for a in e) >= d)
    require(kind == "MonomialCode", f"the type {kind!r:.40} is unknown")
    tops = [[number(a, 0, size - 1) for a, size in zip(top, second, strict=True)] for top in first]
    return on_a_grid(space, second, lambda e: any(all(map(int.__le__, e, top)) for top in tops))


def extended(code: Code) -> Code:
    """Return the code with a last position that makes each word's entries add up to 0."""
    space, n = code.space, code.n
    if code.by_checks:
        return Code(space, n + 1, [*code.rows, dict.fromkeys(range(n + 1), 1)], True)
    sums = [space.minus(reduce(space.plus, row.values(), 0)) for row in code.rows]
    return Code(space, n + 1, [row | ({n: a} if a else {}) for row, a in zip(code.rows, sums)])


def code_of(given: Any, space: Space) -> Code:
    """Return the code that a part of the input describes."""
    kind = given["type"]
    if kind == "LinearCode":
        key = "checks" if "checks" in given else "generators"
        has_keys(given, f"type q n {key}")
        n = length_of(given, space)
        return Code(space, n, rows_of(given[key], space, n), key == "checks")
    if kind == "Dual":
        has_keys(given, "type of")
        return code_of(given["of"], space).dual()
    if kind == "CutCode":
        has_keys(given, "type parent punctured shortened")
        return code_of(given["parent"], space).cut(given["punctured"], given["shortened"])
    if kind == "DerivedCode":
        has_keys(given, "type parent how q")
        number(given["q"], space.q, space.q)
        if given["how"] != "subfield_subcode":
            parent = code_of(given["parent"], space)
            return {"extend": extended(parent), "dual": parent.dual()}[given["how"]]
    else:
        has_keys(given, "type arguments")
        if kind not in UNBUILT:
            return family(kind, given["arguments"], space)
    raise UncheckedError("the file has no matrices for this input")


def pair_of(given: Any, space: Space) -> Pair:
    """Return the two codes of a pair or an error model, or else a code over the zero code."""
    if given["type"] == "CodePair":
        has_keys(given, "type c1 c2")
        outer, inner = code_of(given["c1"], space), code_of(given["c2"], space)
        require(outer.n == inner.n, "the codes have different lengths")
        return outer, inner
    if given["type"] in ("Bicycle", "ErrorModel"):
        return (bicycle if given["type"] == "Bicycle" else model_pair)(given, space)
    code = code_of(given, space)
    return code, Code(space, code.n, [])


def bicycle(given: Any, space: Space) -> Pair:
    """Return the kernel of (A | B), and the span of (B^T | -A^T)."""
    has_keys(given, "type arguments")
    sizes, first, second, q = given["arguments"]
    require(number(q, 2) == space.q and len(sizes) in (1, 2), "these are no bicycle's arguments")
    cells = number(prod(number(size, 1) for size in sizes), 1, 2**14 if q == 2 else 2**9)
    height, width = (*sizes, 1)[:2]
    xs, zs = ([Row() for _ in range(cells)] for _ in "xz")
    for half, polynomial in enumerate((first, second)):
        for term in polynomial.split("+") if polynomial != "0" else ():
            found = re.fullmatch(r"(\d*)\*?(x(?:\^(\d+))?)?\*?(y(?:\^(\d+))?)?", term)
            if not (found and term.strip("*")):
                raise ValueError(f"{term[:40]!r} is no term")
            a = number(int(found[1] or 1), 1, q - 1)
            i = number(int(found[3] or bool(found[2])), 0, height - 1)
            j = number(int(found[5] or bool(found[4])), 0, width - 1)
            require(half * cells + i * width + j not in xs[0], "a polynomial has two equal terms")
            space.tick()
            for cell in range(cells):
                image = (cell // width + i) % height * width + (cell + j) % width
                xs[cell][half * cells + image] = a
                zs[image][(1 - half) * cells + cell] = a if half else space.minus(a)
    return Code(space, 2 * cells, xs, True), Code(space, 2 * cells, zs)


def targets_of(given: Any, space: Space) -> dict[tuple[str, int], Row]:
    """Return the errors that flip each detector ("D") and each observable ("L") of a model."""
    n, targets = length_of(given, space), dict[tuple[str, int], Row]()
    if "errors" not in given:
        has_keys(given, "type q n checks logicals", "observable")
        matrices = {"D": given["checks"], "L": given["logicals"]}
        rows = {kind: rows_of(matrix, space, n) for kind, matrix in matrices.items()}
        return {(kind, index): row for kind in rows for index, row in enumerate(rows[kind])}
    has_keys(given, "type q n errors impossible", "observable channels")
    require(space.q == 2 and isinstance(given["errors"], list), "the errors have the wrong form")
    require(len(given["errors"]) == n, "n is not the number of errors")
    for at, text in enumerate(given["errors"]):
        flipped = sorted({(name[0], int(name[1:])) for name in re.findall("[DL][0-9]+", text)})
        require(spelled(flipped) == text, "an error must name each target once, in order")
        for target in flipped:
            targets.setdefault(target, {})[at] = 1
    return targets


def spelled(targets: Iterable[tuple[str, int]]) -> str:
    return " ".join(f"{kind}{index}" for kind, index in sorted(targets))


def model_pair(given: Any, space: Space) -> Pair:
    """Return the sets of errors that no detector notices, and those that also do no harm."""
    targets, n = targets_of(given, space), given["n"]
    impossible = set(positions(given.get("impossible", []), n))
    only = number(given["observable"], 0) if "observable" in given else None
    checks, logicals = [{at: 1} for at in sorted(impossible, reverse=True)], []
    for (kind, index), row in sorted(targets.items()):
        possible = {at: a for at, a in row.items() if at not in impossible}
        if kind == "D" and (possible or "errors" not in given):
            checks.append(possible)
        elif kind == "L" and only in (None, index):
            logicals.append(possible)
    return Code(space, n, checks, True), Code(space, n, checks + logicals, True)


def can_happen(errors: list[int], channels: dict[int, list[int]]) -> bool:
    """Say whether each error that only some channels give can have one of them to itself."""
    taken: dict[int, int] = {}

    def place(error: int, tried: set[int]) -> bool:
        for channel in channels[error]:
            if channel not in tried:
                tried.add(channel)
                if channel not in taken or place(taken[channel], tried):
                    taken[channel] = error
                    return True
        return False

    return all(place(error, set()) for error in errors if error in channels)


def commutators(code: Code) -> Code:
    """For each operator (x | z), list its commutators with the q + 1 errors on each qudit."""
    space, n, rows = code.space, code.n // 2, []
    errors = [(1, 0), (0, 1), *((1, a) for a in range(1, space.q))]
    for row in code.generators():
        entries = {
            kind * n + at: (z * row.get(at, 0) - x * row.get(n + at, 0)) % space.q
            for at, (kind, (x, z)) in product({at % n for at in row}, enumerate(errors))
        }
        rows.append({at: a for at, a in entries.items() if a})
    return Code(space, n * len(errors), rows)


def quantum(given: Any, space: Space) -> dict[str, Pair]:
    """Return the undetected operators and the harmless ones: of each type, or else of both."""
    has_keys(given, "type q n gauge " + ("operators" if "operators" in given else "hx hz"))
    require(isinstance(given["gauge"], bool), "gauge must be true or false")
    n, groups = length_of(given, space), {}
    if "operators" in given:
        group = Code(space, 2 * n, rows_of(given["operators"], space, 2 * n))
        xs = [{at: a for at, a in row.items() if at < n} for row in group.rows]
        zs = [{at - n: a for at, a in row.items() if at >= n} for row in group.rows]
        if not group.holds(*xs):
            require(space.p == space.q, "a code that is not CSS needs a prime field")
            require(space.q == 2 or (space.q + 1) * n <= 4096, "the code has too many errors")
            turned = [
                {n + at: a for at, a in x.items()} | {at: space.minus(a) for at, a in z.items()}
                for x, z in zip(xs, zs)
            ]
            groups["d"] = Code(space, 2 * n, turned, True), group
    else:
        xs, zs = (rows_of(given[key], space, n) for key in ("hx", "hz"))
    groups = groups or {
        kind: (Code(space, n, others, True), Code(space, n, same))
        for kind, same, others in (("x", xs, zs), ("z", zs, xs))
    }
    if given["gauge"]:  # gauge operators go undetected too
        return {t: (Code(space, c.n, c.generators() + g.rows), g) for t, (c, g) in groups.items()}
    return groups


def operators_as_words(pair: Pair, is_dense: bool) -> Pair:
    """An operator is a list of commutators, or else a choice of errors on single qudits."""
    if is_dense:
        return commutators(pair[0]), commutators(pair[1])
    space, n, codes = pair[0].space, pair[0].n // 2, []
    for code in pair:
        turned = [
            {(at + n) % (2 * n): space.minus(a) if at < n else a for at, a in row.items()}
            for row in code.dual().generators()
        ]
        codes.append(commutators(Code(space, 2 * n, turned)).dual())
    return codes[0], codes[1]


def pauli_text(q: int, n: int, parts: dict[int, tuple[int, int]]) -> str:
    """Spell an operator, which is given by its X part and its Z part on each qudit."""
    if q > 2:
        powers = ((name, at, a) for at in parts for name, a in zip("XZ", parts[at]) if a)
        return " ".join(f"{name}{at}" + f"^{a}" * (a > 1) for name, at, a in powers)
    letters = {at: "IXZY"[x + 2 * z] for at, (x, z) in parts.items()}
    if n > 2**16:
        return " ".join(f"{letter}{at}" for at, letter in letters.items())
    return "".join(letters.get(at, "I") for at in range(n))


class Input:
    """What a file is about. `pairs` names the pairs of codes whose weights it may claim.

    The distance is the least first weight of those that `sides` names: "x" and "z", or else "d".
    """

    def __init__(self, given: Any, space: Space) -> None:
        self.given, self.space, kind = given, space, given["type"]
        sides = quantum(given, space) if kind == "StabilizerCode" else {"d": pair_of(given, space)}
        outer, inner = sides.get("z") or sides["d"]
        self.n = given.get("n", outer.n)
        self.k = (outer.dimension() - inner.dimension()) // (outer.n // self.n)
        self.is_nested, zero = outer.includes(inner), Code(space, outer.n, [])
        self.is_quantum = kind == "StabilizerCode" or (kind != "ErrorModel" and inner.dimension())
        self.pairs: dict[str, Pair] = {}
        if kind != "ErrorModel" and outer.n == self.n and self.k and not given.get("gauge"):
            self.pairs = {"pair": (outer, inner), "dual pair": (inner.dual(), outer.dual())}
            for name, code in (("C1", outer), ("C2", inner)):
                self.pairs |= {name: (code, zero), f"dual of {name}": (code.dual(), zero)}
            if not inner.dimension():
                self.pairs["pair"] = self.pairs["C1"]
            both = {"x": self.pairs["dual pair"], "z": self.pairs["pair"]}
            sides = both if self.is_quantum else {"d": self.pairs["C1"]}
        if not self.k and kind == "StabilizerCode" and not given["gauge"]:
            sides = {t: (code, zero) for t, (code, _) in sides.items() if code.dimension()}
        self.sides, self.pairs = list(sides), self.pairs | sides
        self.channels = {
            number(error, 0, self.n - 1): positions(channels, inf)
            for error, channels in given.get("channels", [])
        }
        require(len(self.channels) == len(given.get("channels", [])), "an error is repeated")

    def is_witness(self, found: Any, side: str) -> bool:
        """Say whether all that a distance's witness states is true of a word outside C2."""
        is_model, q, n = self.given["type"] == "ErrorModel", self.space.q, self.n
        more = "errors" if is_model else "pauli" if self.is_quantum else ""
        has_keys(found, f"positions values {more}", "causes" if is_model else "")
        require(isinstance(found["values"], list), "a witness has the wrong form")
        support, parts = positions(found["positions"], n), {}
        for at, value in zip(support, found["values"], strict=True):
            if self.is_quantum and q == 2 and isinstance(value, str):
                x, z = {"X": (1, 0), "Z": (0, 1), "Y": (1, 1)}[value]
            elif self.is_quantum and q > 2 and isinstance(value, list):
                x, z = value
            else:
                require(side != "d" or not self.is_quantum, "a witness has the wrong form")
                x, z = (0, value) if side == "z" else (value, 0)
            parts[at] = number(x, 0, q - 1), number(z, 0 if x else 1, q - 1)
        xs, zs = ({at: part[i] for at, part in parts.items() if part[i]} for i in (0, 1))
        if (side == "x" and zs) or (side == "z" and xs):
            return False
        if self.is_quantum and found["pauli"] != pauli_text(q, n, parts):
            return False
        if is_model:
            targets = targets_of(self.given, self.space).items()
            flips = [spelled(target for target, row in targets if at in row) for at in support]
            if found["errors"] != flips or not can_happen(support, self.channels):
                return False
        word = zs if side == "z" else xs | {n + at: a for at, a in zs.items()}
        return dimensions_in(self.pairs[side], [word]) == 1


def dimensions_in(pair: Pair, words: list[Row]) -> int:
    """Return the rank of some words modulo C2, or 0 if one of them is outside C1."""
    outer, inner = pair
    return len(outer.space.systematic(map(inner.residue, words))) if outer.holds(*words) else 0


class FirstWeight:
    """The search for one pair's first weight, which goes on as far as each claim needs."""

    def __init__(self, pair: Pair, qudits: int, hints: Any, seconds: float) -> None:
        self.space, self.seconds = pair[0].space, seconds
        self.lower, self.is_attained, self.obstacle = 1, False, "the hints go no further"
        is_dense = pair[0].n > qudits and "information_sets" in hints
        self.scale = self.space.q if is_dense else 1  # among the commutators, a qudit has q
        words = operators_as_words(pair, is_dense) if pair[0].n > qudits else pair
        self.ends = lower_ends(*words, hints)

    def reach(self, goal: int) -> None:
        overall, start = self.space.deadline, monotonic()
        self.space.deadline = min(overall, start + self.seconds)
        try:
            while self.lower < goal and not self.is_attained and (end := next(self.ends, None)):
                self.lower, self.is_attained = -(-end[0] // self.scale), end[1]
        except UncheckedError as obstacle:
            self.obstacle = str(obstacle)
        self.space.deadline, self.seconds = overall, self.seconds - (monotonic() - start)


class End(NamedTuple):
    """Weight m of a pair is at least, or at most, this value."""

    pair: Pair
    m: int
    value: int


class Argument:
    """A step, turned into ends that cannot all hold: its premises, and its conclusion's opposite.

    `lows` are the lower ends among them, and `highs` the upper ends. No step claims a weight of
    that pair to be over `goal`. A rule returns whether it sees a contradiction.
    """

    def __init__(self, lows: list[End], highs: list[End], hint: Any, goal: int) -> None:
        self.lows, self.highs, self.hint, self.goal = lows, highs, hint, goal
        self.also_given = ""

    @property
    def ends(self) -> tuple[End, End]:
        """The first of each. A rule that uses these needs no others."""
        require(self.lows and self.highs, "a step lacks a premise")
        return self.lows[0], self.highs[0]

    @property
    def alone(self) -> End:
        """The one upper end that a theorem must rule out."""
        require(self.highs and not self.lows, "a theorem gives a lower end, and has no premise")
        return self.highs[0]


def codimension(pair: Pair) -> int:
    return pair[0].dimension() - pair[1].dimension()


def is_code_of(single: Pair, code: Code) -> bool:
    return not single[1].dimension() and single[0].equals(code)


def griesmer(q: int, weight: int, r: int, m: int) -> int:
    """Return the least support of m dimensions, any r of which have at least this weight."""
    terms = (-(-weight * (q - 1) // (q**i * (q**r - 1))) for i in range(1, min(m - r, 64) + 1))
    return weight + sum(terms) + max(0, m - r - 64)


def by_dimension(argument: Argument) -> bool:
    return argument.alone.value < argument.alone.m


def by_singleton(argument: Argument) -> bool:
    return any(low.value > low.pair[0].n - low.pair[0].dimension() + low.m for low in argument.lows)


def by_growth(argument: Argument) -> bool:
    low, high = argument.ends
    return low.pair is high.pair and low.m <= high.m and low.value + high.m - low.m > high.value


def by_plotkin(argument: Argument) -> bool:
    (low, high), q = argument.ends, argument.ends[0].pair[0].space.q
    are_neighbours = low.pair is high.pair and high.m == low.m + 1
    return are_neighbours and (q**high.m - q) * high.value < (q**high.m - 1) * low.value


def by_griesmer(argument: Argument) -> bool:
    (low, high), q = argument.ends, argument.ends[0].pair[0].space.q
    is_later = low.pair is high.pair and low.m < high.m
    return is_later and griesmer(q, low.value, low.m, high.m) > high.value


def by_residual(argument: Argument) -> bool:
    """Outside a smallest support, the other dimensions are a code whose distance is the gap."""
    low, (outer, inner) = argument.ends[0], argument.ends[0].pair
    highs = {high.m: high.value for high in argument.highs if high.pair is low.pair}
    count, length = codimension(low.pair), outer.n - inner.dimension()
    length = length if inner.dimension() else highs.get(count, length)
    gap = low.value - highs.get(low.m - 1, low.value)
    return gap > 0 and low.value - gap + griesmer(outer.space.q, gap, 1, count - low.m + 1) > length


def by_divisibility(argument: Argument) -> bool:
    has_keys(argument.hint, "divisor")
    (low, high), divisor = argument.ends, number(argument.hint["divisor"], 2, 4)
    factor = {1: divisor, 2: divisor // low.pair[0].space.q or 1}.get(low.m, 1)
    holds_none = low.value + -low.value % factor > high.value
    return low[:2] == high[:2] and holds_none and is_divisible(low.pair[0], divisor)


def is_divisible(code: Code, divisor: int) -> bool:
    """A word's product with its conjugate is its weight, over GF(2), GF(3) and GF(4)."""
    space = code.space
    if (space.q, divisor) == (2, 2):
        return code.dual().holds(dict.fromkeys(range(code.n), 1))
    rows = code.generators()
    conjugates = (
        {at: space.power(a, 2 if space.q == 4 else 1) for at, a in r.items()} for r in rows
    )
    is_known = (space.q, divisor) in ((2, 4), (3, 3), (4, 2))
    return is_known and not any(len(r) % divisor for r in rows) and code.dual().holds(*conjugates)


def by_wei_duality(argument: Argument) -> bool:
    """If a code has m dimensions on x positions, its dual has m + n - k - x on the others."""
    low, high = argument.ends
    code, m = high.pair[0], high.m + low.pair[0].dimension() - high.value
    are_dual = is_code_of(high.pair, code) and is_code_of(low.pair, code.dual())
    return are_dual and low.m <= m and low.value + m - low.m > code.n - high.value


def by_inclusion(argument: Argument) -> bool:
    """What counts for a pair or a subcode also counts for the larger code alone."""
    low, high = argument.ends
    is_larger = (
        not low.pair[1].dimension()
        and low.pair[0].n == high.pair[0].n
        and low.pair[0].includes(high.pair[0])
    )
    return is_larger and low.m == high.m and low.value > high.value


def by_splitting(argument: Argument) -> bool:
    """Whatever number j of its dimensions lie in C2, a support is too small for all of them."""
    high = argument.ends[1]
    pair = next((low.pair for low in argument.lows if low.pair[0].equals(high.pair[0])), None)
    inner = pair[1] if pair else argument.lows[0].pair[0]
    require(inner.n == high.pair[0].n, "the codes of a step have different lengths")

    def least(m: int, is_about: Callable[[Pair], bool]) -> int:
        lows = (low for low in argument.lows if is_about(low.pair) and low.m <= m)
        return max([m, *(low.value + m - low.m for low in lows)])

    most = high.pair[0].dimension() - inner.dimension()
    return (not high.pair[1].dimension() and high.pair[0].includes(inner)) and all(
        least(j, lambda of: is_code_of(of, inner)) > high.value
        or least(high.m - j, lambda of: of is pair) + j > high.value
        for j in range(max(0, high.m - most), min(high.m, inner.dimension()) + 1)
    )


def by_symmetry(argument: Argument) -> bool:
    has_keys(argument.hint, "images")
    (low, high), images = argument.ends, argument.hint["images"]
    is_permutation = sorted(number(at, 0) for at in images) == list(range(low.pair[0].n))
    if not (is_permutation and low.m == high.m and low.value > high.value):
        return False
    ways = (low.pair, high.pair), (high.pair, low.pair)
    return any(all(map(turns_into, repeat(tuple(images)), *way)) for way in ways)


@recent
def turns_into(images: tuple[int, ...], code: Code, other: Code) -> bool:
    rows = [{images[at]: a for at, a in row.items()} for row in code.rows]
    return Code(code.space, code.n, rows, code.by_checks).equals(other)


@recent
def is_cut_from(pair: Pair, whole: Pair, punctured: Exponent, shortened: Exponent) -> bool:
    cuts = (code.cut(list(punctured), list(shortened)) for code in whole)
    return all(cut.equals(code) for cut, code in zip(cuts, pair))


def by_puncturing(argument: Argument) -> bool:
    """A subcode comes from one of the whole pair, with at most the punctured positions more."""
    has_keys(argument.hint, "punctured shortened")
    low, high = argument.ends
    cuts = [tuple(positions(argument.hint[key], inf)) for key in ("punctured", "shortened")]
    is_too_small = low.m == high.m and high.value + len(cuts[0]) < low.value
    return is_too_small and is_cut_from(high.pair, low.pair, *cuts)


def by_extension(argument: Argument) -> bool:
    """Further positions at the end take none from a support, and add at most themselves."""
    low, high = argument.ends
    short, long = sorted((low.pair, high.pair), key=lambda pair: pair[0].n)
    added = tuple(range(short[0].n, long[0].n))
    is_too_small = low.m == high.m and high.value + len(added) * (low.pair is long) < low.value
    is_extension = (
        is_cut_from(short, long, added, ()) and short[0].dimension() == long[0].dimension()
    )
    return is_too_small and is_extension


def by_bch(argument: Argument) -> bool:
    """Any `count` columns of a run's checks are an invertible Vandermonde matrix.

    By Roos's bound, each further shift of the run adds 1, if the shifts have fewer gaps than that.
    """
    hint, code = argument.hint, argument.alone.pair[0]
    has_keys(hint, "order start step count" + " shift shifts" * ("shifts" in hint), "extra")
    space, order = code.space, number(hint["order"], 1, MAX_EXTENSION)
    start, step, count = (number(hint[key], 0, order) for key in ("start", "step", "count"))
    shift, shifts = (
        number(hint.get("shift", step), 0, order),
        positions(hint.get("shifts", [0]), order),
    )
    n, bound = code.n - ("extra" in hint), count + len(shifts)
    zeros = (start + i * step + j * shift for i, j in product(range(count), shifts))
    checks = with_zeros(space, order, zeros, n)
    if "extra" in hint:  # a word is not zero there, or else it has the zero 0 too
        extra = number(hint["extra"], 0, n)
        checks = [{at + (at >= extra): a for at, a in row.items()} for row in checks]
        checks.append(dict.fromkeys(range(code.n), 1))
        bound += shifts == [0] and 0 in ((start - step) % order, (start + count * step) % order)
        bound += bound % 2 * (space.q == 2)
    are_distinct = all(order // gcd(order, own) >= n for own in (step, shift))
    has_few_gaps = shifts[-1] + 1 - len(shifts) < max(1, count) and (count or shifts == [0])
    is_too_light = argument.alone.value < bound
    return bool(is_too_light and are_distinct and has_few_gaps and code.dual().holds(*checks))


def by_degree(argument: Argument) -> bool:
    """RM_2(u, s) has distance 2^(s - u), and its checks are the monomials of degree below s - u."""
    has_keys(argument.hint, "degree")
    code = argument.alone.pair[0]
    s = code.n.bit_length() - 1
    require(code.space.q == 2 and code.n == 2**s, "the code must be binary, of length 2^s")
    spare = s - number(argument.hint["degree"], 0, s)
    monomials = [digits for digits in range(code.n) if digits.bit_count() < spare]
    check_room(code.space, len(monomials), code.n)
    checks = ({at: 1 for at in range(code.n) if at & own == own} for own in monomials)
    return bool(argument.alone.value < 2**spare and code.dual().holds(*checks))


def least_unions(space: Space, sets: Sequence[int], below: int) -> list[int]:
    """Return for each m the size of the least union of m sets, or else `below`.

    The sets are taken or left in turn. Choices are merged once later sets cannot tell them apart,
    and what they reach is kept as bits, in a row for each m with a column for each size.
    """
    count, width = len(sets), 2 * below
    sets = [each for each in sets if each.bit_count() < below]
    allowed = sum((1 << below) - 1 << m * width for m in range(min(count, below) + 1))
    reached = {0: 1}
    for chosen, later in zip(sets, [*accumulate(sets[:0:-1], or_, initial=0)][::-1]):
        space.tick()
        before, reached = reached, {}
        for union, sizes in before.items():
            grown = sizes << width + (chosen & ~union).bit_count() & allowed
            for state, bits in ((union & later, sizes), ((union | chosen) & later, grown)):
                if bits:
                    reached[state] = reached.get(state, 0) | bits
        if len(reached) * allowed.bit_length() > MAX_MATRIX_BITS // 8:
            raise UncheckedError("there are too many shadows to compare")
    rows = (reached[0] >> m * width & (1 << below) - 1 | 1 << below for m in range(count + 1))
    return [(row & -row).bit_length() - 1 for row in rows]


def least_shadows_by_degree(sizes: Sequence[int], low: int, high: int) -> list[int]:
    """Return the least shadows of exponents of degree low to high, given Clements and Lindström.

    They showed that some exponents of one degree have no fewer multiples of the next degree than
    as many that come last in lexicographic order, with the sides ascending.
    """
    sides, best, multiples = sorted(sizes), {(0, 0): 0}, [0]
    for degree in range(low, sum(sides) - len(sides) + 1):
        level = [e for e in product(*map(range, sides)) if sum(e) == degree][::-1]
        before, best = best, {}  # by the cells of this degree and those in the band, the least size
        for (earlier, counted), size in before.items():
            for taken in range(multiples[earlier], len(level) + 1)[: None if degree <= high else 1]:
                key = taken, counted + taken * (degree <= high)
                best[key] = min(best.get(key, size + taken), size + taken)
        above = (
            {(*e[:i], a + 1, *e[i + 1 :]) for i, a in enumerate(e) if a + 1 < sides[i]}
            for e in level
        )
        multiples = list(map(len, accumulate(above, or_, initial=set())))
    counts = range(max(counted for _, counted in best) + 1)
    return [min(size for (_, counted), size in best.items() if counted >= m) for m in counts]


def exponents_of(pair: Pair) -> tuple[list[int], set[Exponent], set[Exponent]] | None:
    """Return the grid, and the exponents of both codes. Those of a dual are the mirrored others."""
    for is_dual in (False, True):
        codes = [code.dual() for code in pair] if is_dual else pair
        sizes = next((code.monomials[0] for code in codes if code.monomials), None)
        cells, found = box(sizes or []), []
        for code in codes if sizes else ():
            if code.dimension() in (0, code.n):
                found.append(set(cells[: code.dimension()]))
            elif code.monomials and code.monomials[0] == sizes:
                found.append(code.monomials[1])
        if sizes and len(found) == 2:
            mirrored = ({b for a, b in zip(cells, cells[::-1]) if a not in each} for each in found)
            outer, inner = mirrored if is_dual else found
            return sizes, outer, inner
    return None


@recent
def least_shadows(pair: Pair, order: Exponent | None, below: int) -> tuple[list[int], str]:
    """Return the footprint bound on each weight, and any further theorem that it rests on."""
    if not (grid := exponents_of(pair)):
        raise UncheckedError("the input is not given by monomials on a grid")
    sizes, outer, inner = grid
    require(len(order or sizes) == len(sizes), "an order needs a weight for each variable")
    place = {e: (sum(map(mul, e, order or repeat(1))), e[::-1]) for e in outer}
    first = min(map(place.__getitem__, outer - inner))
    leading = {e for e in outer if place[e] >= first}  # those that can lead a word outside C2
    low, high = min(map(sum, leading)), max(map(sum, leading))
    cells = box(sizes)
    if sum(size > 1 for size in sizes) > 2 and len(leading) == sum(
        low <= sum(e) <= high for e in cells
    ):
        return least_shadows_by_degree(sizes, low, high), "the theorem of Clements and Lindström"
    check_room(pair[0].space, len(leading), len(cells))
    axes = sorted(range(len(sizes)), key=lambda axis: -sizes[axis])  # slices across the longest
    shadows = [
        mask_of(at for at, cell in enumerate(cells) if all(map(int.__le__, e, cell)))
        for e in sorted(leading, key=lambda e: [e[axis] for axis in axes])
    ]
    return least_unions(pair[0].space, shadows, below), ""


def by_footprint(argument: Argument) -> bool:
    """No support is smaller than the shadow of its subcode's leading monomials."""
    has_keys(argument.hint, "", "order")
    high, weights = argument.alone, argument.hint.get("order")
    order = None if weights is None else tuple(number(weight, 0) for weight in weights)
    # In many variables there are too many large shadows to look at any that are not needed.
    is_plane = len(order or ()) <= 2
    below = argument.goal if is_plane else min(argument.goal, (high.value // 8 + 1) * 8)
    shadows, theorem = least_shadows(high.pair, order, below)
    argument.also_given = theorem
    return shadows[high.m] > high.value


@recent
def feng_rao_sets(pair: Pair, text: str) -> list[int]:
    """Return sets, of which some m have a union no larger than any support of m dimensions.

    The monomials are an ordered basis b of all words. The set of i holds each leading index of a
    product b_i b_j that exceeds those of the earlier b_i' b_j. For a dual, the sets are transposed.
    """
    has_keys(hint := json.loads(text), "points exponents dual")
    require(isinstance(hint["dual"], bool), "dual must be true or false")
    outer, inner = (pair[1].dual(), pair[0].dual()) if hint["dual"] else pair
    space, n = outer.space, outer.n
    points = [[number(a, 0, space.q - 1) for a in point] for point in hint["points"]]
    exponents = [tuple(number(a, 0) for a in exponent) for exponent in hint["exponents"]]
    require(
        len(points) == len(exponents) == n, "a basis needs a point and a monomial for each position"
    )
    require(len({*map(len, points), *map(len, exponents)}) == 1, "the variables do not agree")
    tagged = (values_at(space, points, e) | {n + i: 1} for i, e in enumerate(exponents))
    inverse = space.systematic([space.word(row, 2 * n) for row in tagged], (1 << n) - 1)
    require(inverse.keys() == set(range(n)), "the monomials are no basis")

    def coordinates(row: Row) -> Any:  # up to their sign, after the first n entries
        word = space.word(row, 2 * n)
        return reduce(lambda rest, at: space.cleared(rest, inverse[at], at), row, word)

    leader = cache(lambda e: space.mask(coordinates(values_at(space, points, e))).bit_length() - 1)
    of_c1, of_c2 = (space.systematic(map(coordinates, c.generators())) for c in (outer, inner))
    occurring = ones(reduce(or_, map(space.mask, of_c1.values())))
    sets, highest = dict[int, int](), [-1] * n
    for i in range(n, max(of_c1) + 1) if hint["dual"] else sorted(occurring):
        leaders = [leader(tuple(map(int.__add__, exponents[i - n], e))) for e in exponents]
        sets[i] = mask_of({new for new, old in zip(leaders, highest) if new > old})
        highest = list(map(max, leaders, highest))
    if hint["dual"]:
        chosen = {
            i: mask_of(j - n for j in sets if sets[j] >> i & 1) for i in sets.keys() - of_c2.keys()
        }
    else:
        chosen = {i: sets[i] >> n for i in of_c1 if i >= min(of_c1.keys() - of_c2.keys())}
    return [chosen[i] for i in sorted(chosen, key=lambda i: exponents[i - n], reverse=hint["dual"])]


@recent
def feng_rao_unions(pair: Pair, text: str, below: int) -> list[int]:
    return least_unions(pair[0].space, feng_rao_sets(pair, text), below)


def by_feng_rao(argument: Argument) -> bool:
    high, text = argument.alone, json.dumps(argument.hint)
    sizes = sorted(map(int.bit_count, feng_rao_sets(high.pair, text)))
    if sizes[high.m - 1] > high.value:  # a union holds its largest set
        return True
    return feng_rao_unions(high.pair, text, argument.goal)[high.m] > high.value


class Constructed(NamedTuple):
    """A pair, with lower ends on its first weight and on that of its dual pair."""

    outer: Code
    inner: Code
    a: int
    b: int


def from_entries(space: Space, n: int, rows: Iterable[Sequence[int]]) -> Code:
    listed = [[number(a, 0, space.q - 1) for a in row] for row in rows]
    require(all(len(row) == n for row in listed), "a row has the wrong length")
    return Code(space, n, [{at: a for at, a in enumerate(row) if a} for row in listed])


def on_the_line(recipe: Any, space: Space) -> Constructed:
    """Both codes are generalized Reed-Solomon codes, if the factor of C2 has no root."""
    has_keys(recipe, "by n k1 k2 constant")
    q, n = space.q, number(recipe["n"], 1, min(space.q + 1, MAX_CONSTRUCTED))
    k1, k2 = number(recipe["k1"], 1, n), number(recipe["k2"], 0, recipe["k1"] - 1)
    constant, factor = number(recipe["constant"], 0, q - 1), [1] * min(n, q)
    if n > q and k2:
        subtracted = (space.minus(space.plus(x, constant)) for x in range(q))
        factor = [space.plus(space.power(x, k1 - k2), a) for x, a in enumerate(subtracted)]
    outer, inner = (
        [
            [space.times(a, space.power(x, e)) for x, a in enumerate(first)]
            + [int(e == k - 1)] * (n > q)
            for e in range(k)
        ]
        for first, k in (([1] * len(factor), k1), (factor, k2))
    )
    codes = from_entries(space, n, outer), from_entries(space, n, inner)
    return Constructed(*codes, n - k1 + 1, k2 + 1 if all(factor) else 1)


def from_runs(recipe: Any, space: Space) -> Constructed:
    """Each side's zeros must be a run, so that the BCH bound holds. 0 is a further point."""
    require(recipe.keys() == {"by", "n", "order", "extended", "c1", "dual of c2"}, "a key is stray")
    n, order = number(recipe["n"], 2, MAX_CONSTRUCTED), number(recipe["order"], 2, MAX_EXTENSION)
    require(isinstance(is_extended := recipe["extended"], bool), "extended must be true or false")
    codes, bounds = [], []
    for key, last in (("c1", 1), ("dual of c2", -n % space.p)):
        zeros = [number(zero, 0, order - 1) for zero in recipe[key]]
        steps = {(later - zero) % order for zero, later in pairwise(zeros)}
        is_run = len(steps) <= 1 and all(order // gcd(order, step) >= n for step in steps)
        checks = with_zeros(space, order, zeros[is_extended:], n)
        if is_extended and zeros:
            is_run = is_run and zeros[0] == 0 and last != 0
            checks.append(dict.fromkeys(range(n), 1) | ({n: last} if last else {}))
        codes.append(Code(space, n + is_extended, checks, True))
        bounds.append(len(zeros) + 1 if is_run else 1)
    return Constructed(codes[0], codes[1].dual(), *bounds)


def from_monomials(
    recipe: Any, space: Space, points: list[Exponent], monomials: list[tuple[Exponent, int, int]]
) -> Constructed:
    """The monomials ascend, each with its Feng-Rao bounds for the code and for the dual."""
    inner, secret = (positions(recipe[key], len(points)) for key in ("c2", "secret"))
    require(secret and not set(inner) & set(secret), "the secret needs monomials of its own")
    rows = [values_at(space, points, monomials[at][0]) for at in inner + secret]
    a = min(monomials[at][1] for at in inner + secret if at >= secret[0])
    b = min(monomials[at][2] for at in set(range(max(inner + secret) + 1)) - set(inner))
    return Constructed(
        Code(space, len(points), rows), Code(space, len(points), rows[: len(inner)]), a, b
    )


def on_sides(recipe: Any, space: Space) -> Constructed:
    has_keys(recipe, "by sides weights c2 secret")
    sides = [number(side, 2, space.q) for side in recipe["sides"]]
    weights = [number(weight, 1) for weight, _ in zip(recipe["weights"], sides, strict=True)]
    number(prod(sides), 2, MAX_CONSTRUCTED)
    points = list(product(*map(range, sides)))
    monomials = [
        (e, prod(map(int.__sub__, sides, e)), prod(a + 1 for a in e))
        for e in sorted(points, key=lambda e: sum(map(mul, e, weights)))
    ]
    return from_monomials(recipe, space, points, monomials)


def on_a_curve(recipe: Any, space: Space) -> Constructed:
    """On whole fibres of h(y) = g(x), no two monomials of the basis have the same pole order."""
    has_keys(recipe, "by h g xs c2 secret")
    h, g = ([number(a, 0, space.q - 1) for a in recipe[key]] for key in "hg")
    xs, of_x, of_y = positions(recipe["xs"], space.q), len(h) - 1, len(g) - 1
    require(h[-1] and g[-1] and of_y and gcd(of_x, of_y) == 1, "the degrees are not coprime")
    number(len(xs) * of_x, 1, MAX_CONSTRUCTED)
    left, right = (
        [reduce(lambda v, a: space.plus(space.times(v, x), a), terms[::-1]) for x in range(space.q)]
        for terms in (h, g)
    )
    points: list[Exponent] = [(x, y) for x in xs for y in range(space.q) if left[y] == right[x]]
    require(len(points) == len(xs) * of_x, "a fibre is not whole")
    basis = {i * of_x + j * of_y: (i, j) for i, j in product(range(len(xs)), range(of_x))}
    monomials: list[tuple[Exponent, int, int]] = [
        (basis[w], sum(w + v in basis for v in basis), sum(w - v in basis for v in basis))
        for w in sorted(basis)
    ]
    return from_monomials(recipe, space, points, monomials)


def searched_again(recipe: Any, space: Space) -> Constructed:
    has_keys(recipe, "by n c1 c2 a b")
    n = number(recipe["n"], 1, MAX_CONSTRUCTED)
    outer, inner = (from_entries(space, n, recipe[key]) for key in ("c1", "c2"))
    require(outer.includes(inner) and codimension((outer, inner)), "the codes are not nested")
    bounds = []
    for pair, key in (((outer, inner), "a"), ((inner.dual(), outer.dual()), "b")):
        k = pair[0].dimension()
        sets = [list(range(start, min(start + k, n))) for start in range(0, n, k)]
        (search := FirstWeight(pair, n, {"information_sets": sets}, inf)).reach(
            number(recipe[key], 1)
        )
        if search.lower < recipe[key] and not search.is_attained:
            raise UncheckedError(search.obstacle)
        bounds.append(min(search.lower, recipe[key]))
    return Constructed(outer, inner, *bounds)


def concatenated(recipe: Any, space: Space) -> Constructed:
    """The traces of each symbol of the long pair are the secret of a copy of the short pair."""
    has_keys(recipe, "by long short secret")
    short, m = constructed(recipe["short"], space), number(len(recipe["secret"]), 1, 16)
    size, large = short.outer.n, Space(number(space.q**m, 2, MAX_EXTENSION), space.deadline)
    long, carriers = constructed(recipe["long"], large), from_entries(space, size, recipe["secret"])
    require(dimensions_in(short[:2], carriers.rows) == m, "the short pair does not hold the secret")
    n, trace = number(size * long.outer.n, 1, MAX_CONSTRUCTED), trace_table(space, m)

    @cache
    def block(power: int) -> Row:
        factors = (trace[(power + shift) % len(trace)] for shift in range(m))
        terms = (
            space.scaled(space.word(row, size), a) for row, a in zip(carriers.rows, factors) if a
        )
        return space.row(reduce(space.add, terms))

    noise = [
        {start + at: a for at, a in row.items()}
        for start, row in product(range(0, n, size), short.inner.generators())
    ]
    outer, inner = (
        [
            {
                i * size + at: a
                for i, x in row.items()
                for at, a in block(large.logs[x] + shift).items()
            }
            for row, shift in product(code.generators(), range(m))
        ]
        for code in (long.outer, long.inner)
    )
    codes = Code(space, n, noise + outer), Code(space, n, noise + inner)
    return Constructed(*codes, long.a * short.a, long.b * short.b)


def derived(recipe: Any, space: Space) -> Constructed:
    outer, inner, a, b = constructed(recipe["of"], space)
    if recipe["by"] == "dual":
        has_keys(recipe, "by of")
        return Constructed(inner.dual(), outer.dual(), b, a)
    if recipe["by"] == "padding":
        has_keys(recipe, "by of zeros")
        n = outer.n + number(recipe["zeros"], 1, MAX_CONSTRUCTED - outer.n)
        return Constructed(
            Code(space, n, outer.generators()), Code(space, n, inner.generators()), a, b
        )
    has_keys(recipe, "by of punctured shortened")
    middle = outer.n - number(recipe["shortened"], 0, outer.n)
    start = middle - number(recipe["punctured"], 0, middle)
    cuts = list(range(start, middle)), list(range(middle, outer.n))
    bounds = max(1, a - len(cuts[0])), max(1, b - len(cuts[1]))
    return Constructed(outer.cut(*cuts), inner.cut(*cuts), *bounds)


RECIPES = {
    "Reed-Solomon": on_the_line,
    "cyclic": from_runs,
    "grid": on_sides,
    "curve": on_a_curve,
    "search": searched_again,
    "concatenation": concatenated,
    **dict.fromkeys(("dual", "padding", "cut"), derived),
}


def constructed(recipe: Any, space: Space) -> Constructed:
    """Build a pair from its recipe, and work out what that proves."""
    return constructed_once(json.dumps(recipe), space)


@recent
def constructed_once(text: str, space: Space) -> Constructed:
    built = RECIPES[(recipe := json.loads(text))["by"]](recipe, space)
    require(built.outer.includes(built.inner), "the codes of a construction are not nested")
    return built


def by_construction(argument: Argument) -> bool:
    """The bound passes to any pair whose words outside C2 are outside the built C2 too."""
    has_keys(argument.hint, "recipe")
    high = argument.alone
    outer, inner, a, b = constructed(argument.hint["recipe"], high.pair[0].space)

    def inherits(larger: Code, smaller: Code) -> bool:
        if larger.n != high.pair[0].n or not larger.includes(high.pair[0]):
            return False
        if not high.pair[1].dimension():
            return dimensions_in((larger, smaller), high.pair[0].generators()) == codimension(
                high.pair
            )
        return high.pair[1].includes(smaller)

    return (high.value < a and inherits(outer, inner)) or (
        high.value < b and inherits(inner.dual(), outer.dual())
    )


def shortest_code(q: int, k: int, d: int) -> int:
    """Griesmer's bound, and then sphere packing, after one puncturing if d is even."""
    n, radius = griesmer(q, d, 1, k) - 1 + d % 2, (d - 1) // 2
    while sum(comb(n, w) * (q - 1) ** w for w in range(radius + 1)) > q ** (n - k):
        n += 1
    return n + 1 - d % 2


def spectra_clash(
    q: int, n: int, a: int, b: int, secret: int, k2: int | None, factors: Any
) -> bool:
    """Add up multiples of the inequalities on the spectra of C2 and of C1 outside C2."""
    krawtchouk = [
        [
            sum(
                (-1) ** s * (q - 1) ** (j - s) * comb(i, s) * comb(n - i, j - s)
                for s in range(j + 1)
            )
            for i in range(n + 1)
        ]
        for j in range(n + 1)
    ]
    in_dual_of_c1 = [row + row[a:] for row in krawtchouk]
    outside = [[(q**secret - 1) * k for k in row] + [-k for k in row[a:]] for row in krawtchouk]
    size = [] if k2 is None else [[1 - q**k2] + [1] * n + [0] * (n + 1 - a)]
    rows = in_dual_of_c1 + outside + size + [[-k for k in row] for row in outside[:b] + size]
    require(len([number(factor, 0) for factor in factors]) == len(rows), "a multiplier is missing")
    constant, *coefficients = (sum(map(mul, factors, column)) for column in zip(*rows))
    return bool(constant + max(0, *coefficients) * q**n < 0)  # the unknowns add up to under q^n


def is_ruled_out(q: int, n: int, weights: list[int], secret: int, proof: Any) -> bool:
    """Say whether a proof shows that no pair with these first weights has so long a secret."""
    a, b = weights
    allowed = range(shortest_code(q, secret, b) - secret, n - shortest_code(q, secret, a) + 1)
    if proof["by"] == "two codes":
        has_keys(proof, "by")
        return not allowed
    has_keys(proof, "by a b " + ("cases" if "cases" in proof else "multipliers"))
    require(proof["by"] == "linear programme" and n <= 128, "that is no proof of a limit")
    cases = dict(proof["cases"]) if "cases" in proof else {None: proof["multipliers"]}
    return (
        [proof["a"], proof["b"]] == weights
        and list(cases) == (list(allowed) if "cases" in proof else [None])
        and all(spectra_clash(q, n, a, b, secret, k2, factors) for k2, factors in cases.items())
    )


# Each rule, with the theorem that is taken as given. The manual's page on bounds proves them.
RULES: dict[str, tuple[Callable[[Argument], bool], str]] = {
    "dimension": (by_dimension, ""),
    "strict growth": (by_growth, "strict growth"),
    "Singleton bound": (by_singleton, "the Singleton bound"),
    "Plotkin bound": (by_plotkin, "the Plotkin bound"),
    "Griesmer bound": (by_griesmer, "the Griesmer bound"),
    "residual code": (by_residual, "the Griesmer bound"),
    "divisibility": (by_divisibility, ""),
    "Wei duality": (by_wei_duality, "Wei duality"),
    "above C1": (by_inclusion, ""),
    "below the pair": (by_inclusion, ""),
    "below C2": (by_inclusion, ""),
    "above the larger code": (by_inclusion, ""),
    "C1 without C2": (by_splitting, ""),
    "the pair and C2": (by_splitting, ""),
    "symmetry": (by_symmetry, ""),
    "puncturing": (by_puncturing, ""),
    "shortening": (by_puncturing, ""),
    "extension": (by_extension, ""),
    "construction": (by_construction, "the bounds of the manual's constructions"),
    "BCH bound": (by_bch, "the BCH bound"),
    "Roos bound": (by_bch, "the Roos bound"),
    "degree bound": (by_degree, "the distance of Reed-Muller codes"),
    "main theorem": (by_footprint, "the footprint bound"),
    "footprint bound": (by_footprint, "the footprint bound"),
    "footprint bound on a curve": (by_feng_rao, "the Feng-Rao bound"),
    "Feng-Rao bound": (by_feng_rao, "the Feng-Rao bound"),
}
# A step by one of these is proved again by a search, or on its support.
OTHER_RULES = re.compile(
    "search by [a-z ]+|subcode found|saved result|same distance|shadow|subfield subcode|all ones"
    "|Reed-Solomon code|projective (formula|construction|recursion)|strict growth from the length"
    "|(puncturing|shortening) after the main theorem"
)
LONGEST_WITHOUT_HINTS, LONGEST_COMPARED = 64, 4096


class Prover:
    """Knows the ends that have been verified, and proves further ones by steps or by search."""

    def __init__(self, given: Input, hints: Any, seconds: float) -> None:
        self.input, self.pairs, self.hints, self.seconds = given, dict(given.pairs), hints, seconds
        self.lower: dict[Pair, dict[int, int]] = {}
        self.upper: dict[Pair, dict[int, int]] = {}
        self.first_weights: dict[Pair, FirstWeight] = {}
        self.supports = cache(Supports)
        self.given: dict[str, None] = {}

    def key(self, pair: Pair) -> Pair:
        """Return the first of the equal pairs. A family's code may be the dual of the other one."""
        equal = (other for other in self.pairs.values() if all(map(Code.equals, other, pair)))
        return next(equal) if pair[0].n <= LONGEST_COMPARED else pair

    def least(self, pair: Pair, m: int) -> int:
        """Return the lower end that has been verified, or follows by strict growth."""
        return max(
            [m, *(w + m - r for r, w in self.lower.get(self.key(pair), {}).items() if r <= m)]
        )

    def most(self, pair: Pair, m: int) -> float:
        return min(
            [inf, *(w + m - r for r, w in self.upper.get(self.key(pair), {}).items() if r >= m)]
        )

    def note(self, end: End, is_lower: bool) -> None:
        known = (self.lower if is_lower else self.upper).setdefault(self.key(end.pair), {})
        known[end.m] = (max if is_lower else min)(known.get(end.m, end.value), end.value)

    def verify_hints(self) -> Iterator[Verdict]:
        """Verify each hint, also one that no claim needs."""
        require(isinstance(self.hints, dict), "the hints have the wrong form")
        for name, hints in self.hints.items():
            require(name in self.pairs, f"there are no hints for {name[:40]!r}")
            try:
                search = self.first_weight(self.pairs[name], hints)
                self.first_weights |= {self.pairs[name]: search} if hints else {}
            except UncheckedError as reason:
                yield NOT_CHECKED, f"the hints for {name}", str(reason)

    def first_weight(self, pair: Pair, hints: Any) -> FirstWeight:
        is_operators = pair is self.input.pairs.get("d") and pair[0].n > self.input.n
        qudits = self.input.n if is_operators else pair[0].n
        return FirstWeight(pair, qudits, hints, self.seconds / len(self.input.sides))

    def is_at_least(self, pair: Pair, m: int, goal: int) -> bool:
        """Decide a lower end by a search, unless it is known. Raise if that is out of reach."""
        if self.least(pair, m) >= goal:
            return True
        (outer, inner), n = pair, pair[0].n
        is_plain = pair is not self.input.pairs.get("d") or "C1" in self.input.pairs
        if goal > n - outer.dimension() + m and is_plain:
            return False
        singles = (other for other in self.pairs.values() if is_code_of(other, outer))
        if (
            m > 1
            and inner.dimension()
            and (single := next(singles, None))
            and self.is_at_least(single, m, goal)
        ):
            self.note(End(pair, m, goal), True)  # this is usual, and Wei duality helps with C1
            return True
        duals = (other for other in self.pairs.values() if is_code_of(other, outer.dual()))
        if m > 1 and not inner.dimension() and (dual := next(duals, None)):
            r = m + n - outer.dimension() - goal + 1  # by Wei duality, the same question
            cost = search_size(n, outer.dimension() - m, goal - 1)
            if r == 1 or search_size(n, goal - 1 - m, n - goal + 1) < cost:
                self.given["Wei duality"] = None
                if is_true := self.search(dual, r, n - goal + 2, is_plain):
                    self.note(End(pair, m, goal), True)
                return is_true
        return self.search(pair, m, goal, is_plain)

    def search(self, pair: Pair, m: int, goal: int, is_plain: bool) -> bool:
        space, n = pair[0].space, pair[0].n
        is_short = n <= (
            LONGEST_WITHOUT_HINTS if pair not in self.first_weights else 32 * (space.q > 2)
        )
        if m > 1 or (is_plain and (is_short or space.q > 256)):
            is_true = self.least(pair, m) >= goal or not has_small_support(pair, m, goal - 1)
        else:
            if pair not in self.first_weights:
                self.first_weights[pair] = self.first_weight(pair, {})
            (search := self.first_weights[pair]).reach(goal)
            if search.lower < goal and not search.is_attained:
                raise UncheckedError(f"{search.obstacle}; reached {search.lower}")
            is_true = search.lower >= goal
        if not is_true and self.input.channels:
            raise UncheckedError("the search ignores that some outcomes exclude each other")
        if is_true:
            self.note(End(pair, m, goal), True)
        return is_true

    def verify_proof(self, proof: Any) -> Iterator[Verdict]:
        """Go through the steps in order. A step may only rest on earlier ones."""
        has_keys(proof, "steps hints codes")
        require(all(isinstance(proof[key], list) for key in ("steps", "hints")), "no list of steps")
        used = {number(step["hint"], 0) for step in proof["steps"] if "hint" in step}
        require(used == set(range(len(proof["hints"]))), "a hint is missing, or serves no step")
        steps = [self.read(step, at) for at, step in enumerate(proof["steps"])]
        goals = {
            end.pair: end.value
            for end, is_lower in sorted(steps, key=lambda s: s[0].value)
            if is_lower
        }
        unverified = set[int]()
        for at, (step, (end, is_lower)) in enumerate(zip(proof["steps"], steps)):
            text = f"step {at}, weight {end.m} of {step['of']} {'<>'[is_lower]}= {end.value}"
            premises = [steps[earlier] for earlier in step.get("from", ())]
            hint = proof["hints"][step["hint"]] if "hint" in step else {}
            try:
                if failed := unverified & set(step.get("from", ())):
                    raise UncheckedError(f"it rests on step {min(failed)}")
                if self.follows(step, end, is_lower, premises, hint, goals.get(end.pair, 1)):
                    self.note(end, is_lower)
                    continue
                yield REFUTED, text, f"it does not follow by the rule {step['rule']!r}"
            except UncheckedError as reason:
                yield NOT_CHECKED, text, str(reason)
            unverified.add(at)
        if steps and not unverified:
            given = f"taken as given: {', '.join(self.given) or 'no theorem'}"
            yield CONFIRMED, f"every step of the proof, {len(steps)} in all", given

    def read(self, step: Any, at: int) -> tuple[End, bool]:
        end = "lower" if "lower" in step else "upper"
        has_keys(step, f"rule of m {end}", "from hint")
        require(step["rule"] in RULES or OTHER_RULES.fullmatch(step["rule"]), "a rule is unknown")
        earlier = step.get("from", [])
        is_in_order = isinstance(earlier, list) and all(number(i, 0) < at for i in earlier)
        require(is_in_order, f"step {at} rests on itself or on a later step")
        pair = self.pairs[step["of"]]
        m = number(step["m"], 1, 1 if step["of"] in self.input.sides else codimension(pair))
        return End(pair, m, number(step[end], 1)), end == "lower"

    def follows(
        self,
        step: Any,
        end: End,
        is_lower: bool,
        premises: list[tuple[End, bool]],
        hint: Any,
        goal: int,
    ) -> bool:
        if not is_lower and "support" in hint:
            has_keys(hint, "support")
            require(not self.input.channels, "a support says nothing of outcomes that exclude")
            support = positions(hint["support"], end.pair[0].n)
            return len(support) <= end.value and self.supports(end.pair).hold(support, end.m)
        is_a_theorem_without_words = not is_lower and step["rule"] == "main theorem"
        if step["rule"] not in RULES or "from" not in step or is_a_theorem_without_words:
            has_keys(hint, "")
            if is_lower:
                return self.is_at_least(*end)
            return self.most(*end[:2]) <= end.value or not self.is_at_least(*end[:2], end.value + 1)
        require("C1" in self.input.pairs, "no rule fits this input")
        opposite = end._replace(value=end.value - 1 if is_lower else end.value + 1)
        ends = [(opposite, not is_lower), *premises]
        lows, highs = ([e for e, is_low in ends if is_low is kind] for kind in (True, False))
        rule, theorem = RULES[step["rule"]]
        if rule not in (
            by_divisibility,
            by_symmetry,
            by_puncturing,
            by_bch,
            by_degree,
            by_construction,
            by_footprint,
            by_feng_rao,
        ):
            has_keys(hint, "", "relative")
        is_valid = rule(argument := Argument(lows, highs, hint, min(goal, end.pair[0].n + 1)))
        self.given |= dict.fromkeys(filter(None, [theorem, argument.also_given]))
        return is_valid


def check_form(result: Any) -> None:
    """Refuse keys that do not belong, and look at those that say nothing of the code."""
    require(result["kind"] == "rmcore result", "its kind is unknown")
    claims = DISTANCE if result.keys() & f"{DISTANCE} x z".split() else ""
    claims += " proof" if number(result["format"], 1, 2) == 2 else ""
    optional = "modulus matrices weights x z progress" + " best" * (result["format"] > 1)
    has_keys(result, f"kind format version q n k work input hints {claims}", optional)
    has_keys(result["work"], "steps seconds")
    are_amounts = all(type(a) in (int, float) and 0 <= a < inf for a in result["work"].values())
    require(are_amounts and isinstance(result["version"], str), "work or version is malformed")
    if "progress" in result:
        has_keys(progress := result["progress"], "tables digest source")
        digest = sha256(json.dumps(progress["tables"], sort_keys=True).encode()).hexdigest()
        require(digest == progress["digest"], "its progress does not match its digest")


class Claims:
    """The claims of one file. With `prove` off, only the witnesses are looked at."""

    def __init__(self, result: Any, seconds: float, prove: bool = True) -> None:
        check_form(result)
        self.result, self.seconds, self.prove = result, seconds, prove
        self.has_built_the_input = False

    def verdicts(self) -> Iterator[Verdict]:
        result = self.result
        try:
            space = Space(number(result["q"], 2, 2**1024))
            space.deadline = monotonic() + self.seconds + SECONDS_TO_READ
            is_conway = repr(result.get("modulus", "none")) == repr(space.modulus or "none")
            require(is_conway, "its modulus is not Conway's")
            yield from self.read_input(space)
            yield (size := self.size(result, ""))
            if size[0] == REFUTED:
                return
            self.prover = Prover(self.input, result["hints"], self.seconds)
            claims = [*self.distance(), *self.weights(), *self.best()]
            if self.prove:
                space.deadline = min(space.deadline, monotonic() + self.seconds)
                yield from self.proof(space)
            for claim in claims:
                if not callable(claim):
                    yield claim
                elif self.prove:
                    yield claim()
        except UncheckedError as reason:
            yield NOT_CHECKED, "all further claims", str(reason)

    def read_input(self, space: Space) -> Iterator[Verdict]:
        """Build the input, or else take its matrices from the file."""
        try:
            self.input = Input(self.result["input"], space)
            self.has_built_the_input = True
        except UncheckedError:
            if "matrices" not in self.result:
                raise
            self.input = Input(self.result["matrices"], space)
        if self.has_built_the_input and "matrices" in self.result:
            both = zip(pair_of(self.result["matrices"], space), self.input.pairs["pair"])
            are_equal = all(written.equals(built) for written, built in both)
            yield CONFIRMED if are_equal else REFUTED, THOSE_MATRICES, "it has been built again"

    def proof(self, space: Space) -> Iterator[Verdict]:
        proof = self.result.get("proof", {"steps": [], "hints": [], "codes": {}})
        for name, given in proof["codes"].items():
            require(re.fullmatch("code [0-9]+", name), "a further code has the wrong name")
            require(given["type"] != "ErrorModel", "an error model stands where a code should")
            outer, inner = self.prover.pairs[name] = pair_of(given, space)
            require(outer.includes(inner), "the codes of a further pair are not nested")
        yield from self.prover.verify_hints()
        yield from self.prover.verify_proof(proof)

    def size(self, claim: Any, side: str) -> Verdict:
        n, k, text = self.input.n, self.input.k, f"n = {claim['n']}, k = {claim['k']}"
        stated = number(claim["q"], 2), number(claim["n"], 1), number(claim["k"], 0)
        if not self.input.is_nested:
            return REFUTED, text, "the input's codes are not nested, or its checks do not commute"
        status = CONFIRMED if stated == (self.input.space.q, n, k) else REFUTED
        return status, text + (side and f" for d_{side}"), f"the input has n = {n} and k = {k}"

    def distance(self) -> Iterator[Claim]:
        result, sides = self.result, self.input.sides
        if "lower" not in result:
            return
        require(self.input.k or self.input.given.get("gauge") is False, "there is no distance")
        require(result.keys() & {"x", "z"} == set(sides) - {"d"}, "x or z is missing, or stray")
        for side in sides if sides != ["d"] else ():
            has_keys(result[side], f"q n k {DISTANCE}")
            if (size := self.size(result[side], side))[0] == REFUTED:
                yield size
            yield from self.least_weight(f"d_{side}", result[side], [side])
        yield from self.least_weight("d", result, sides)
        if sides != ["d"] and result["lower"] != min(result[side]["lower"] for side in sides):
            yield REFUTED, f"d >= {result['lower']}", "that is not the least of d_x and d_z"

    def least_weight(self, name: str, claim: Any, sides: list[str]) -> Iterator[Claim]:
        found, size = claim["witness"], None
        if found is not None:
            is_true = any(self.input.is_witness(found, side) for side in sides)
            size = len(found["positions"]) if is_true else 0
        if claim["exact"] is not (claim["lower"] == claim["upper"]):
            yield REFUTED, f"exact = {claim['exact']!r:.9}", "the file's own ends say otherwise"
        pairs = [self.input.pairs[side] for side in sides]
        # Where outcomes exclude each other, no word may be known, and then there is no upper end.
        if not (self.input.channels and claim["upper"] is found is None):
            yield self.upper(name, claim, size, pairs, 1)
        yield self.lower(name, claim, size, pairs, 1)

    def weights(self) -> Iterator[Claim]:
        for of, rows in self.result.get("weights", {}).items():
            require(of in ("pair", "dual pair", "C1", "dual of C2"), f"{of[:40]!r} has no weights")
            positions([row["m"] for row in rows], inf)
            pair = self.input.pairs[of]
            # From the last row, since a support often lies inside that of the next row.
            sizes = [self.support_size(pair, row) for row in rows[::-1]][::-1]
            for row, size in zip(rows, sizes):
                name = f"weight {row['m']} of the {of}".replace("the C1", "C1")
                yield self.upper(name, row, size, [pair], row["m"])
                yield self.lower(name, row, size, [pair], row["m"])

    def best(self) -> Iterator[Claim]:
        """The input reaches the lower end of the longest secret, and no pair passes the upper."""
        if "best" not in self.result:
            return
        has_keys(best := self.result["best"], "privacy losses lower upper limit")
        q, n = self.input.space.q, number(self.input.n, 1, MAX_CONSTRUCTED)
        lower, upper = number(best["lower"], 1), number(best["upper"], 0, n)
        status = CONFIRMED if lower == self.input.k else REFUTED
        yield status, f"a secret of {lower}", f"the input has k = {self.input.k}"
        for key, name in (("losses", "pair"), ("privacy", "dual pair")):
            claim = {"lower": number(best[key], 0, n) + 1, "lower_reason": "", "upper_reason": ""}
            text = f"{key} {best[key]}: weight 1 of the {name}"
            yield self.lower(text, claim, None, [self.input.pairs[name]], 1)
        weights = sorted([best["losses"] + 1, best["privacy"] + 1], reverse=True)  # as for the dual
        is_true = is_ruled_out(q, n, weights, upper + 1, best["limit"])
        text = f"no pair has a secret over {upper}"
        yield CONFIRMED if is_true else REFUTED, text, f"by the proof: {best['limit']['by']}"

    def support_size(self, pair: Pair, row: Any) -> int | None:
        """Return the size of a row's support: 0 if it is false, and None if there is none."""
        has_keys(row, f"m {ENDS}" + " support" * ("basis" in row), "support basis")
        m, n = number(row["m"], 1, codimension(pair)), self.input.n
        if "support" not in row:
            return None
        support = positions(row["support"], n)
        if "basis" not in row:
            return len(support) * self.prover.supports(pair).hold(support, m)
        words = rows_of(row["basis"], self.input.space, n)
        is_inside = set().union(*words) <= set(support)
        return len(support) * (is_inside and dimensions_in(pair, words) == len(words) == m)

    def upper(self, name: str, claim: Any, size: int | None, pairs: list[Pair], m: int) -> Claim:
        """Judge an upper end on the least weight m of some pairs."""
        text = f"{name} <= {number(claim['upper'], 1)}"
        if number(claim["lower"], 1) > claim["upper"]:
            return REFUTED, text, "the file's own ends do not agree"
        if size == 0:
            return REFUTED, text, "its witness fails against the input"
        if size and size <= claim["upper"]:
            return CONFIRMED, text, f"a witness of size {size}"
        if size and claim["upper_reason"] == "subcode found":
            return REFUTED, text, f"its witness has size {size}"

        def by_the_proof() -> Verdict:
            if min(self.prover.most(pair, m) for pair in pairs) <= claim["upper"]:
                return CONFIRMED, text, "by the proof"
            return NOT_CHECKED, text, "it has no witness of that size"

        return by_the_proof

    def lower(self, name: str, claim: Any, size: int | None, pairs: list[Pair], m: int) -> Claim:
        """Judge a lower end on weight m of each of some pairs."""
        goal = number(claim["lower"], 1)
        text = f"{name} >= {goal}"
        require(all(type(claim[f"{end}_reason"]) is str for end in ("lower", "upper")), "no reason")
        if size and size < goal:
            return REFUTED, text, f"it is at most {size}"

        def by_the_proof_or_a_search() -> Verdict:
            if all(self.prover.least(pair, m) >= goal for pair in pairs):
                return CONFIRMED, text, "by the proof" if "proof" in self.result else "as above"
            try:
                if all(self.prover.is_at_least(pair, m, goal) for pair in pairs):
                    return CONFIRMED, text, "a new search finds no smaller support"
            except UncheckedError as reason:
                return NOT_CHECKED, text, str(reason)
            return REFUTED, text, "a new search finds a smaller support"

        return by_the_proof_or_a_search


def check(result: Any, seconds: float, has_those_matrices: bool | None = None) -> list[Verdict]:
    """Return a verdict on each claim. Only rmcore itself can say if matrices are a family's."""
    try:
        verdicts = list((claims := Claims(result, seconds)).verdicts())
    except (LookupError, TypeError, AttributeError, RecursionError, OverflowError) as error:
        raise ValueError(f"a value has the wrong form ({type(error).__name__}: {error})") from None
    if "matrices" in result and not claims.has_built_the_input:
        status = {True: CONFIRMED, False: REFUTED, None: NOT_CHECKED}[has_those_matrices]
        why = "rmcore builds this family, and the checker alone does not"
        verdicts.insert(0, (status, THOSE_MATRICES, why))
    return verdicts


def report(verdicts: list[Verdict]) -> tuple[str, int]:
    """Return the lines to print, and the exit status."""
    statuses = {status for status, _, _ in verdicts}
    text = "".join(f"{status}: {claim} ({why})\n" for status, claim, why in verdicts)
    return text, 1 if REFUTED in statuses else 3 if NOT_CHECKED in statuses else 0


def main() -> int:
    """Check the file that the command line names."""
    parser = argparse.ArgumentParser(description="Check a result that rmcore saved.")
    parser.add_argument("file")
    parser.add_argument("--time-limit", type=float, default=DEFAULT_SECONDS, metavar="SECONDS")
    args = parser.parse_args()
    try:
        require(args.time_limit >= 0, "the time limit is no number of seconds")
        with open(args.file, "rb") as file:
            text, status = report(check(parsed(file.read(MAX_BYTES + 1)), args.time_limit))
    except (OSError, ValueError, RecursionError) as error:
        parser.error(f"{args.file}: {error}")
    print(text, end="")
    return status


if __name__ == "__main__":
    sys.exit(main())
