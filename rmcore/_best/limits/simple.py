"""The bounds for single codes, applied to both sides of a pair.

Shortened on an information set of C2, a pair is a code of length n - k2, dimension l and distance
a. Its dual pair gives one of length k2 + l and distance b. The two lengths add up to n + l.
"""

from bisect import bisect_left
from functools import lru_cache
from typing import Any, NamedTuple


class Limit(NamedTuple):
    """No pair has a longer secret than this."""

    secret: int
    reason: str
    proof: dict[str, Any]
    """What the checker needs to rule out one symbol more."""


@lru_cache(maxsize=2**14)
def _ball(q: int, length: int, radius: int) -> int:
    total = term = 1
    for weight in range(1, radius + 1):
        term = term * (length - weight + 1) * (q - 1) // weight
        total += term
    return total


@lru_cache(maxsize=2**16)
def shortest_code(q: int, k: int, d: int) -> tuple[int, str]:
    """Return a lower end on the length of a code of dimension k and distance d, and its name."""
    singleton = k + d - 1
    griesmer = singleton + sum(-(-d // q**i) - 1 for i in range(1, min(k, d.bit_length() + 1)))
    length, radius, punctured = griesmer, (d - 1) // 2, 1 - d % 2
    while _ball(q, length - punctured, radius) > q ** (length - punctured - k):
        length += 1
    names = {length: "sphere-packing", griesmer: "Griesmer", singleton: "Singleton"}
    return length, names[length]


def simple_limit(q: int, n: int, a: int, b: int) -> Limit:
    """Return the longest secret that these bounds allow."""

    def is_ruled_out(secret: int) -> bool:
        return shortest_code(q, secret, a)[0] + shortest_code(q, secret, b)[0] > n + secret

    singleton = max(0, n - a - b + 2)
    secret = bisect_left(range(1, singleton + 1), True, key=is_ruled_out)
    names = {shortest_code(q, secret + 1, d)[1] for d in (a, b) if secret < singleton}
    used = sorted(names - {"Singleton"}) or ["Singleton"]
    return Limit(secret, f"{' and '.join(used)} bound{'s' * (len(used) > 1)}", {"by": "two codes"})


def inner_dimensions(q: int, n: int, a: int, b: int, secret: int) -> range:
    """Return the dimensions that these bounds allow C2."""
    return range(shortest_code(q, secret, b)[0] - secret, n - shortest_code(q, secret, a)[0] + 1)
