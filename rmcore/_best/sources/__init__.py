"""Where pairs come from. A source is one file, whose `of_length(q, n)` is listed here."""

from functools import lru_cache

from rmcore._best.plan import PairSource
from rmcore._best.sources import curves, cyclic, monomial, reed_solomon


@lru_cache(maxsize=2048)
def sources_of_length(q: int, n: int) -> list[PairSource]:
    """Return the constructions of exactly this length. A tie goes to the first."""
    files = reed_solomon, cyclic, curves, monomial
    return [source for file in files for source in file.of_length(q, n)]
