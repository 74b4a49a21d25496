"""Bounds on a distance from the zeros of a code, which a bare matrix may hide.

A few words suggest the zeros. Those that a bound uses are then verified on the whole matrix, so a
wrong guess proves nothing false.
"""

from collections.abc import Generator, Iterator
from functools import reduce
from itertools import product
from math import gcd
from random import Random
from typing import Any

from rmcore._fields.roots import Roots, field_of_roots, roots_of_unity, traces
from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace

LONGEST = 4096
_MOST_WORDS = 24
_STEPS_FOR_SHIFTS = 10**5

Pattern = dict[str, Any]
"""A run of `count` zeros from `start` by `step`, as powers of a root of this `order`.

With `shifts` and `shift`, the run is repeated at those multiples of `shift`. With `extra`, that
position stands outside the cycle, and the entries of each word add up to 0.
"""


def zeros_of(pattern: Pattern) -> set[int]:
    """Return all zeros that a pattern claims."""
    both = product(range(pattern["count"]), pattern.get("shifts", [0]))
    start, step, shift = pattern["start"], pattern["step"], pattern.get("shift", 0)
    return {(start + i * step + j * shift) % pattern["order"] for i, j in both}


def distance_by(pattern: Pattern, q: int) -> int:
    """Return the bound of BCH or Roos, and then what the parity adds."""
    bound: int = pattern["count"] + len(pattern.get("shifts", [0]))
    if "extra" not in pattern:
        return bound
    # A word that is zero at the extra position has the zero 0 too, which may lengthen the run.
    before_zero = (pattern["start"] + pattern["count"] * pattern["step"]) % pattern["order"] == 0
    if "shifts" not in pattern and (pattern["start"] == pattern["step"] or before_zero):
        bound += 1
    return bound + bound % 2 * (q == 2)


def _runs(zeros: set[int], order: int, step: int) -> dict[int, int]:
    """Return for each zero the length of the run that starts there."""
    lengths = {}
    for last in (zero for zero in zeros if (zero + step) % order not in zeros):
        count = 1
        while last in zeros:
            lengths[last], last, count = count, (last - step) % order, count + 1
    return lengths


def patterns(zeros: set[int], roots: Roots, n: int) -> Iterator[Pattern]:
    """Yield the longest runs for every multiplier, and then ever better patterns of Roos's bound.

    Those include the bound of Hartmann and Tzeng. The search for them has a limit on its steps.
    """
    order = roots.n
    steps = [order // n * unit for unit in range(1, n // 2 + 1) if gcd(unit, n) == 1]
    runs = {
        step: _runs(zeros, order, step) for step in steps if step == min(roots.conjugates(step))
    }
    best = max((max(own.values(), default=0) for own in runs.values()), default=0) + 1
    for step, lengths in runs.items():
        for start in (start for start, count in lengths.items() if count == best - 1):
            yield {"order": order, "start": start, "step": step, "count": best - 1}
    left, longest = _STEPS_FOR_SHIFTS, best - 1
    for count, (step, lengths) in product(range(longest, 1, -1), runs.items()):
        starts = {start for start, length in lengths.items() if length >= count}
        if (left := left - len(lengths)) < 0:
            return
        for shift, start in product(steps, starts) if count + len(starts) > best else ():
            shifts, at = [0], 1
            while at < n and at - len(shifts) < count:  # there must be fewer gaps than `count`
                shifts += [at] if (start + at * shift) % order in starts else []
                at += 1
            if count + len(shifts) > best:
                best, run = count + len(shifts), {"order": order, "start": start, "step": step}
                yield run | {"count": count, "shift": shift, "shifts": shifts}
            if (left := left - at) < 0:
                return


def _survives_a_rotation(code: Subspace, extra: int | None) -> bool:
    """Try one word, which ends in 0 so that the constant of a constacyclic code does not matter."""
    space, rows = code.space, code.span.rows.chosen(code.span.independent[:2]).words
    last = space.length - 1 - (extra == space.length - 1)
    if space.support(rows) & space.moved(1, last):
        rows = space.shorten(rows, last)[1]
    if not rows:
        return True
    entries = list(space.entries(rows[0]))
    entries.insert(int(extra == 0), entries.pop(last))
    return Subspace(code.span).first_outside(Rows(space, [space.word(entries)])) is None


def _guessed_zeros(
    code: Subspace, roots: Roots, extra: int | None
) -> Generator[None, None, set[int]]:
    space, random, zeros = code.space, Random(0), set(range(roots.n))
    wanted = space.length - (extra is not None) - code.dimension
    for _ in range(_MOST_WORDS):
        terms = (space.scaled(word, random.randrange(space.field.q)) for word in code.basis.words)
        entries = space.entries(reduce(space.add, terms))
        zeros = roots.zeros([a for at, a in enumerate(entries) if at != extra], zeros)
        yield
        if len(zeros) <= wanted:
            break
    return zeros if len(zeros) == wanted else set()


def _holds(code: Subspace, roots: Roots, pattern: Pattern) -> bool:
    q, length, extra = code.space.field.q, code.space.length, pattern.get("extra")
    leaders = {min(roots.conjugates(zero)) for zero in zeros_of(pattern)}
    checks = [
        row for zero in leaders for row in traces(q, roots.n, zero, length - (extra is not None))
    ]
    if extra is not None:
        checks = [*([*row[:extra], 0, *row[extra:]] for row in checks), [1] * length]
    return Rows.of(q, length, checks).first_clash(code.basis) is None


def hidden_pattern(code: Subspace) -> Generator[None, None, Pattern | None]:
    """Return the best pattern of a cyclic, constacyclic or extended cyclic code, if it is one."""
    q, length = code.space.field.q, code.space.length
    if not (4 <= length <= LONGEST and 0 < code.dimension < length):
        return None
    for extra in (None, 0, length - 1):
        n = length - (extra is not None)
        if not (field_of_roots(q, n) and _survives_a_rotation(code, extra)):
            continue
        constants = range(1, 2 if extra is not None else min(q, LONGEST // n + 1))
        for order in (r * n for r in constants if (q - 1) % r == 0):
            roots = roots_of_unity(q, order)
            if roots and (zeros := (yield from _guessed_zeros(code, roots, extra))):
                own = {} if extra is None else {"extra": extra}
                found = (pattern | own for pattern in patterns(zeros, roots, n))
                best = max(found, key=lambda pattern: distance_by(pattern, q), default=None)
                if best and _holds(code, roots, best):
                    return best
    return None
