"""Check a result that rmcore saved: python checker.py FILE [--time-limit SECONDS]

This file needs only Python, and shares no code with the search. It reports each claim as confirmed,
refuted or not checked. The exit status is 0 if all are confirmed, 1 if any is refuted, 3 if some
are left, and 2 if the file is no result. A key that is unknown, missing or repeated gives 2.

Every claim is about a pair of codes, C2 inside C1: the least number of positions that hold m words
of C1 which are independent modulo C2. An upper end is checked on its words. The lower end for m = 1
is proved again by a search. The file's hints make that search short, and each is verified first.
"""

import argparse
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cache, reduce
from hashlib import sha256
from itertools import pairwise, product, repeat
from math import comb, inf, prod
from operator import xor
from time import monotonic
from typing import Any

__all__ = ["main"]
CONFIRMED, REFUTED, NOT_CHECKED = "confirmed", "refuted", "not checked"
DEFAULT_SECONDS = 60.0
SECONDS_TO_READ = 5.0  # besides the time limit, for the matrices and the witnesses
MAX_BYTES, MAX_LENGTH, MAX_EXTENSION = 2**30, 2**20, 2**16
MAX_MATRIX_BITS = 2**36
FAMILIES = """ReedMuller AffineCartesian ReedSolomon MonomialCode Hyperbolic WeightedReedMuller
    Hermitian EvaluationCode ProjectiveReedMuller BCH CyclicCode"""
ENDS = "lower upper lower_reason upper_reason"
DISTANCE = f"exact {ENDS} witness"
Row = dict[int, int]  # a word by its non-zero entries
Verdict = tuple[str, str, str]  # the status, the claim, and why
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
    """Words over GF(q): integers for q = 2, and otherwise tuples. It also keeps the time."""

    def __init__(self, q: int, deadline: float = inf) -> None:
        self.q, self.deadline = q, deadline
        if q > MAX_EXTENSION and not is_prime(q):
            raise UncheckedError("the field is too large to compute in")
        self.p = p = q if is_prime(q) else prime_factors(q)[0]
        self.places = [p**i for i in range(q.bit_length() if p < q else 1) if p**i < q]
        require(p * self.places[-1] == q, "q is no prime power")
        self.modulus = conway(p, len(self.places)) if p < q else None
        self.powers = [1]  # of the modulus's root, whose base-p digits an element is
        while self.modulus and len(self.powers) < q - 1:
            digits = [0] + [self.powers[-1] // place % p for place in self.places]
            reduced = ((a - digits[-1] * b) % p for a, b in zip(digits, self.modulus))
            self.powers.append(sum(a * place for a, place in zip(reduced, self.places)))
        self.logs = {a: i for i, a in enumerate(self.powers)}
        self.add: Any = xor if q == 2 else lambda u, v: tuple(map(self.plus, u, v))
        self.weight: Any = int.bit_count if q == 2 else lambda word: len(word) - word.count(0)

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

    def word(self, row: Row, n: int) -> Any:
        return mask_of(row) if self.q == 2 else tuple(row.get(at, 0) for at in range(n))

    def mask(self, word: Any) -> int:
        return int(word) if self.q == 2 else sum(1 << at for at, a in enumerate(word) if a)

    def row(self, word: Any) -> Row:
        return {at: 1 if self.q == 2 else word[at] for at in ones(self.mask(word))}

    def scaled(self, word: Any, a: int) -> Any:
        return word if a == 1 else tuple(self.times(a, b) for b in word)

    def cleared(self, word: Any, pivot: Any, at: int) -> Any:
        """Add the multiple of `pivot` that makes the word zero at one position."""
        if self.q == 2:
            return word ^ pivot if word >> at & 1 else word
        factor = self.minus(self.times(word[at], pivot[at], -1))
        return self.add(word, self.scaled(pivot, factor)) if factor else word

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
        self.dual: Callable[[], Code] = cache(lambda: Code(space, n, rows, not by_checks))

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
        if self.by_checks and other.by_checks:
            return other.dual().holds(*self.rows)
        return self.holds(*other.generators())


Pair = tuple[Code, Code]


def transposed(rows: list[Row], n: int) -> list[Row]:
    columns: list[Row] = [{} for _ in range(n)]
    for index, row in enumerate(rows):
        for at, value in row.items():
            columns[at][index] = value
    return columns


def by_information_sets(outer: Code, inner: Code, sets: list[list[int]]) -> Ends:
    """Brouwer and Zimmermann: a word that is no sum of w rows has over w entries on the pivots."""
    space, n, k = outer.space, outer.n, outer.dimension()
    if k * space.q > 2**13:
        raise UncheckedError("the field or the dimension is too large for information sets")
    words = [space.word(row, n) for row in outer.generators()]
    forms = [space.systematic(words, mask_of(own)) for own in sets]
    outside = [len(form.keys() - set(own)) for form, own in zip(forms, sets)]
    rows = [[[space.scaled(w, a) for a in range(1, space.q)] for w in f.values()] for f in forms]
    done, lightest = [0] * len(forms), n + 1

    def weigh(word: Any, rows: list[list[Any]], missing: int) -> None:
        nonlocal lightest
        space.tick()
        for at, multiples in enumerate(rows if missing > 2 else rows[:1]):
            if missing > 2:
                for other in multiples:
                    weigh(space.add(word, other), rows[at + 1 :], missing - 1)
                continue
            count = len(rows) * (space.q - 1)  # the sums of the last rows come first in a table
            tails = last[missing][: count if missing == 1 else count * (count - space.q + 1) // 2]
            if tails and min(map(space.weight, map(space.add, repeat(word), tails))) < lightest:
                for found in map(space.add, repeat(word), tails):
                    if space.weight(found) < lightest and not inner.holds(space.row(found)):
                        lightest = space.weight(found)

    for w, (index, form) in product(range(1, k + 1), enumerate(rows)):
        singles = [word for multiples in form[::-1] for word in multiples]
        later = (singles[: at - at % (space.q - 1)] for at in range(len(singles)))
        last = {1: singles, 2: [space.add(u, v) for u, some in zip(singles, later) for v in some]}
        while outside[index] <= w > done[index]:
            done[index] += 1
            if comb(k, w) * (space.q - 1) ** w > 10**8 * max(1, space.deadline - monotonic()):
                raise UncheckedError("the next step is far beyond the time limit")
            weigh(space.word({}, n), form, done[index])
        unseen = n + 1 if k in done else sum(max(0, d + 1 - o) for d, o in zip(done, outside))
        yield min(unseen, lightest), lightest <= unseen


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


def code_of(given: Any, space: Space) -> Code:
    """Return the code that a part of the input describes."""
    if given["type"] != "LinearCode":
        require(given["type"] in f"{FAMILIES} Dual DerivedCode CutCode".split(), "unknown type")
        require("n" not in given, f"a {given['type']} has no matrix of its own")
        raise UncheckedError("the file has no matrices for this input")
    key = "checks" if "checks" in given else "generators"
    has_keys(given, f"type q n {key}")
    n = length_of(given, space)
    return Code(space, n, rows_of(given[key], space, n), key == "checks")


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
        if kind == "StabilizerCode":
            sides = quantum(given, space)
        elif kind == "CodePair":
            has_keys(given, "type c1 c2")
            sides = {"d": (code_of(given["c1"], space), code_of(given["c2"], space))}
        elif kind in ("Bicycle", "ErrorModel"):
            sides = {"d": (bicycle if kind == "Bicycle" else model_pair)(given, space)}
        else:
            code = code_of(given, space)
            sides = {"d": (code, Code(space, code.n, []))}
        outer, inner = sides.get("z") or sides["d"]
        require(outer.n == inner.n, "the codes have different lengths")
        self.n = given.get("n", outer.n)
        self.k = (outer.dimension() - inner.dimension()) // (outer.n // self.n)
        self.is_nested, zero = outer.includes(inner), Code(space, outer.n, [])
        self.is_quantum = kind == "StabilizerCode" or (kind != "ErrorModel" and inner.dimension())
        self.pairs: dict[str, Pair] = {}
        if kind != "ErrorModel" and outer.n == self.n and not given.get("gauge"):
            self.pairs = {"pair": (outer, inner), "dual pair": (inner.dual(), outer.dual())}
            self.pairs |= {"C1": (outer, zero), "dual of C2": (inner.dual(), zero)}
        if self.is_quantum and kind != "StabilizerCode":
            sides = {"x": self.pairs["dual pair"], "z": self.pairs["pair"]}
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


def words_on(code: Code, support: list[int]) -> list[Row]:
    """Return a basis of the words that are zero elsewhere."""
    zeros = [{at: 1} for at in set(range(code.n)) - set(support)]
    return Code(code.space, code.n, code.dual().generators() + zeros, True).generators()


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


def check_form(result: Any) -> None:
    """Refuse keys that do not belong, and look at those that say nothing of the code."""
    require(result["kind"] == "rmcore result", "its kind is unknown")
    number(result["format"], 1, 1)
    claims = DISTANCE if result.keys() & f"{DISTANCE} x z".split() else ""
    optional = "modulus matrices weights x z progress"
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
        self.searches: dict[str, FirstWeight] = {}

    def verdicts(self) -> Iterator[Verdict]:
        result = self.result
        try:
            space = Space(number(result["q"], 2, 2**1024))
            space.deadline = monotonic() + self.seconds + SECONDS_TO_READ
            is_conway = repr(result.get("modulus", "none")) == repr(space.modulus or "none")
            require(is_conway, "its modulus is not Conway's")
            self.input = Input(result.get("matrices", result["input"]), space)
            yield (size := self.size(result, ""))
            if size[0] == REFUTED:
                return
            yield from self.hints() if self.prove else ()
            yield from self.distance() if "lower" in result else ()
            for name, rows in result.get("weights", {}).items():
                require(name in self.input.pairs.keys() - self.input.sides, "unknown weights")
                positions([row["m"] for row in rows], inf)
                for row in rows:
                    yield from self.weight(name, row)
        except UncheckedError as reason:
            yield NOT_CHECKED, "all further claims", str(reason)

    def size(self, claim: Any, side: str) -> Verdict:
        n, k, text = self.input.n, self.input.k, f"n = {claim['n']}, k = {claim['k']}"
        stated = number(claim["q"], 2), number(claim["n"], 1), number(claim["k"], 0)
        if not self.input.is_nested:
            return REFUTED, text, "the input's codes are not nested, or its checks do not commute"
        status = CONFIRMED if stated == (self.input.space.q, n, k) else REFUTED
        return status, text + (side and f" for d_{side}"), f"the input has n = {n} and k = {k}"

    def hints(self) -> Iterator[Verdict]:
        """Verify each hint, also one that no claim needs."""
        for name in self.result["hints"].keys():  # noqa: SIM118 (a list must not pass)
            require(name in self.input.pairs, f"there are no hints for {name[:40]!r}")
            try:
                self.search(name)
            except UncheckedError as reason:
                yield NOT_CHECKED, f"the hints for {name}", str(reason)

    def search(self, name: str) -> FirstWeight:
        if name not in self.searches:
            hints = self.result["hints"]
            self.searches[name] = FirstWeight(
                self.input.pairs[name],
                self.input.n,
                hints.get(name, {}),
                self.seconds / max(1, len(hints)),
            )
        return self.searches[name]

    def distance(self) -> Iterator[Verdict]:
        result, sides = self.result, self.input.sides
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

    def least_weight(self, name: str, claim: Any, sides: list[str]) -> Iterator[Verdict]:
        found, size = claim["witness"], None
        if found is not None:
            is_true = any(self.input.is_witness(found, side) for side in sides)
            size = len(found["positions"]) if is_true else 0
        # Where outcomes exclude each other, no word may be known, and then there is no upper end.
        if not (self.input.channels and claim["upper"] is found is None):
            yield self.upper(name, claim, size)
        if claim["exact"] is not (claim["lower"] == claim["upper"]):
            yield REFUTED, f"exact = {claim['exact']!r:.9}", "the file's own ends say otherwise"
        yield from self.lower(name, claim, size, sides)

    def weight(self, of: str, claim: Any) -> Iterator[Verdict]:
        has_keys(claim, f"m {ENDS}" + " support" * ("basis" in claim), "support basis")
        pair, space, n, size = self.input.pairs[of], self.input.space, self.input.n, None
        m = number(claim["m"], 1, pair[0].dimension() - pair[1].dimension())
        if "support" in claim:
            support = positions(claim["support"], n)
            words = rows_of(claim["basis"], space, n) if "basis" in claim else None
            if words is None:
                is_true = dimensions_in(pair, words_on(pair[0], support)) >= m
            else:
                is_inside = set().union(*words) <= set(support)
                is_true = is_inside and dimensions_in(pair, words) == len(words) == m
            size = len(support) if is_true else 0
        name = f"weight {m} of the {of}".replace("the C1", "C1")
        yield self.upper(name, claim, size)
        yield from self.lower(name, claim, size, [of], m)

    def upper(self, name: str, claim: Any, size: int | None) -> Verdict:
        """`size` is that of the witness: 0 if it is false, and None if there is none."""
        text = f"{name} <= {number(claim['upper'], 1)}"
        if number(claim["lower"], 1) > claim["upper"]:
            return REFUTED, text, "the file's own ends do not agree"
        if size is None:
            return NOT_CHECKED, text, "it has no witness"
        if not size:
            return REFUTED, text, "its witness fails against the input"
        heavier = REFUTED if claim["upper_reason"] == "subcode found" else NOT_CHECKED
        return CONFIRMED if size <= claim["upper"] else heavier, text, f"a witness of size {size}"

    def lower(
        self, name: str, claim: Any, size: int | None, of: list[str], m: int = 1
    ) -> Iterator[Verdict]:
        """Judge a lower end on weight m of each of some pairs."""
        goal = number(claim["lower"], 1)
        require(all(type(claim[f"{end}_reason"]) is str for end in ("lower", "upper")), "no reason")
        if size and size < goal:
            yield REFUTED, f"{name} >= {goal}", f"it is at most {size}"
        elif self.prove:
            status, why = self.searched(of, m, goal)
            yield status, f"{name} >= {goal}", why

    def searched(self, of: list[str], m: int, goal: int) -> tuple[str, str]:
        try:
            searches = list(map(self.search, of))
        except UncheckedError as reason:
            return NOT_CHECKED, str(reason)
        for search in searches if m == 1 else ():
            search.reach(goal)
        least = min(searches, key=lambda search: (search.lower, not search.is_attained))
        if least.lower + m - 1 >= goal:
            growth = "each weight exceeds the one before it"
            return CONFIRMED, "a new search finds no lighter word" if m == 1 else growth
        if m > 1:
            return NOT_CHECKED, f"only first weights are searched; reached {least.lower + m - 1}"
        if least.is_attained and self.input.channels:
            return NOT_CHECKED, f"the search ignores that outcomes exclude; reached {least.lower}"
        if least.is_attained:
            return REFUTED, f"there is a word of weight {least.lower}"
        return NOT_CHECKED, f"{least.obstacle}; reached {least.lower}"


def check(result: Any, seconds: float, has_those_matrices: bool | None = None) -> list[Verdict]:
    """Return a verdict on each claim. Only rmcore itself can say if matrices are a family's."""
    try:
        verdicts = list(Claims(result, seconds).verdicts())
    except (LookupError, TypeError, AttributeError, RecursionError, OverflowError) as error:
        raise ValueError(f"a value has the wrong form ({type(error).__name__}: {error})") from None
    if "matrices" in result:
        status = {True: CONFIRMED, False: REFUTED, None: NOT_CHECKED}[has_those_matrices]
        why = "rmcore builds families, and this checker does not"
        verdicts.insert(0, (status, "the file's matrices are those of its input", why))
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
