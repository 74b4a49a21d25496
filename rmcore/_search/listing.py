"""List all the light words of a code, from information sets."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from math import comb

from rmcore._fields.vectors import Space
from rmcore._kernel import twins
from rmcore._kernel.sums import Form
from rmcore._kernel.word_lists import LightWords, packed_size
from rmcore._proofs import rules
from rmcore._search import costs, forms
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage

MOST_WORDS = 3_000_000
_UNSORTED_BYTES = 10**8  # short words may pile up this far before they are first counted


@lru_cache(maxsize=2**12)
def random_counts(q: int, length: int, dimension: int) -> tuple[float, ...]:
    """Return the non-zero words of each weight in a random code, up to scalars."""
    cosets = min(q ** max(length - dimension, 0), costs.HOPELESS)
    words = (comb(length, x) * (q - 1) ** (x - 1) for x in range(1, length + 1))
    return 0.0, *(min(count, costs.HOPELESS) / cosets for count in words)


@lru_cache(maxsize=2**10)
def listing_steps(space: Space, dimension: int, most: int) -> float:
    """Return the steps to list a code's words up to some weight."""
    length, q = space.length, space.field.q
    shortfalls = [max(0, start + dimension - length) for start in range(0, length, dimension)]
    steps = len(shortfalls) * costs.reduction(space, dimension)
    for _, chosen, lower in forms.schedule(dimension, shortfalls):
        steps += forms.estimate(space, length, dimension, chosen, most)
        if lower > most or steps > 1e18:
            break
    words = sum(random_counts(q, length, dimension)[: most + 1])
    return steps + costs.listed_words(space, words)


class Listing(Stage):
    """Lists the words outside C2 up to some weight. It proves nothing."""

    rule = rules.BY_FILTERING
    stops_at_a_find = can_be_saved = False

    def __init__(self, problem: Problem, most: int) -> None:
        self.most, self.is_too_long = most, False
        self._length, (self._space, self._rows) = problem.length, problem.tagged
        self._live = self._space.support(problem.basis)
        self._packed = bytearray()
        self._sort_at = max(MOST_WORDS, _UNSORTED_BYTES // packed_size(self._space))

    def __getstate__(self) -> dict[str, object]:
        """A worker has no use for the words found so far."""
        return vars(self) | {"_packed": bytearray()}

    def roots(self) -> list[forms.Node]:
        each = forms.disjoint_forms(self._space, self._rows, self._live)
        found: list[Form] = [form for form, _ in zip(each, range(self.most + 1))]
        nodes = []
        for index, chosen, lower in forms.schedule(len(self._rows), [f.shortfall for f in found]):
            nodes += forms.sums_of(found[index], chosen)
            if lower > self.most:
                break
        return nodes

    def expand(self, node: forms.Node, finding: Finding) -> Sequence[forms.Node]:
        packed, below = forms.packed_light_words(node, self.most, finding)
        finding.words.append(packed)
        finding.steps += costs.listed_words(self._space, len(packed) // packed_size(self._space))
        return below

    def gather(self, words: list[bytes]) -> None:
        """A word is found several times, so only sorting tells whether there are too many."""
        for packed in words:
            self._packed += packed
        if len(self._packed) > self._sort_at * packed_size(self._space) and not self.is_too_long:
            count = sum(self._sort())
            self.is_too_long, self._sort_at = count > MOST_WORDS, count + MOST_WORDS // 2

    def gives_up(self, spent: float) -> bool:
        return self.is_too_long

    def _sort(self) -> list[int]:
        counts = twins.sort_words(self._space, self._length, self._packed)
        del self._packed[sum(counts) * packed_size(self._space) :]
        return counts

    def listed(self) -> LightWords:
        """Return the words found so far."""
        counts, size = self._sort()[: self.most + 1], packed_size(self._space)
        ends = pairwise(accumulate(counts, initial=0))
        buckets = [bytes(self._packed[start * size : stop * size]) for start, stop in ends]
        return LightWords(self._space, self._length, buckets)

    def take_supports(self) -> list[int]:
        """Return the supports, as bits, of the words found since the last call, and forget them."""
        listed, space, positions = self.listed(), self._space, self._space.first(self._length)
        self._packed = bytearray()
        words = (word for weight in range(len(listed.buckets)) for word in listed.words(weight))
        return [space.packed(mask & positions) for mask in space.masks(words)]
