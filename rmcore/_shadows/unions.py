"""The least size of a union of m sets, out of any list of sets, and unions that come close."""

from collections.abc import Generator, Sequence
from heapq import nsmallest
from itertools import accumulate
from operator import or_

_STATES_AT_ONCE = 256
_MOST_KEPT, _UNIONS_TRIED = 64, 300_000


def least_unions(
    sets: Sequence[int], last: int, most_states: int, largest: int
) -> Generator[None, None, tuple[list[int], bool]]:
    """Return a lower end for each m up to `last`, and whether these are the least sizes.

    Each set in turn is taken or left. A state is what the sets taken cover of those still to come,
    with the least size paid for each number of sets. Where states are too many, neighbours are
    merged: they count as covering what either does, so no size comes out too large.
    Some union of `last` sets must be known to have at most `largest` members.
    """
    sets = [own for own in sets if own.bit_count() <= largest]
    ahead = [*accumulate(reversed(sets), or_, initial=0)][::-1]
    never, is_exact = largest + 1, True
    states = {0: [0] + [never] * last}
    for own, later in zip(sets, ahead[1:]):
        following: dict[int, list[int]] = {}
        for count, (covered, sizes) in enumerate(states.items(), 1):
            new = (own & ~covered).bit_count()
            taken = [never, *[size + new for size in sizes[:-1]]]
            _keep(following, covered & later, sizes)
            if min(taken) < never:
                _keep(following, (covered | own) & later, taken)
            if count % _STATES_AT_ONCE == 0:
                yield
        states = following
        while len(states) > most_states:
            ordered, states, is_exact = sorted(states.items()), {}, False
            for (a, first), (b, second) in zip(ordered[::2], [*ordered[1::2], ordered[-1]]):
                _keep(states, a | b, list(map(min, first, second)))
        yield
    return states[0][1:], is_exact


def _keep(states: dict[int, list[int]], covered: int, sizes: list[int]) -> None:
    known = states.get(covered)
    states[covered] = list(map(min, known, sizes)) if known else sizes


def small_unions(sets: Sequence[int], last: int) -> Generator[None, None, list[list[int]]]:
    """Return for each m up to `last` the places of m sets with a small union, by a beam search."""
    kept = max(1, min(_MOST_KEPT, _UNIONS_TRIED // (len(sets) * last)))
    beam, found = [(0, 0, 0)], []  # a union's size, the sets taken as bits, and the union
    for _ in range(last):
        larger = {
            taken | 1 << at: union | own
            for _, taken, union in beam
            for at, own in enumerate(sets)
            if not taken >> at & 1
        }
        beam = nsmallest(kept, ((own.bit_count(), taken, own) for taken, own in larger.items()))
        found.append([at for at in range(len(sets)) if beam[0][1] >> at & 1])
        yield
    return found
