"""How far apart the words of any code of a given length and dimension can be."""

from bisect import bisect_right
from functools import lru_cache
from math import comb


def griesmer(q: int, weight: int, r: int, m: int) -> int:
    """Return the least support of m dimensions in which every r dimensions have this `weight`."""
    total, divisor = weight, (q**r - 1) // (q - 1)
    for left in range(m - r, 0, -1):
        divisor *= q
        if divisor >= weight:
            return total + left
        total += -(-weight // divisor)
    return total


@lru_cache(maxsize=2**16)
def griesmer_distance(q: int, length: int, dimension: int) -> int:
    """Return the greatest minimum distance that the Griesmer bound allows."""
    distances = range(1, length - dimension + 2)
    return bisect_right(distances, length, key=lambda d: griesmer(q, d, 1, dimension))


@lru_cache(maxsize=2**16)
def best_distance(q: int, length: int, dimension: int) -> int:
    """The same, where the code and its residual codes must also meet the sphere-packing bound."""
    distance = griesmer_distance(q, length, dimension)
    while distance > 2 and not _packs(q, length, dimension, distance):
        distance -= 1
    return distance


def _packs(q: int, length: int, dimension: int, distance: int) -> bool:
    while dimension and distance > 2:
        # With an even distance, puncture once: the radius stays the same.
        places, radius = length - 1 + distance % 2, (distance - 1) // 2
        ball = sum(comb(places, i) * (q - 1) ** i for i in range(min(radius, 16) + 1))
        if places < dimension or ball > q ** (places - dimension):
            return False
        length, dimension, distance = length - distance, dimension - 1, -(-distance // q)
    return True
