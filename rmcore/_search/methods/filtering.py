"""Look for a small support in one list of light words, which is filtered again at each level.

As in `growing`, a subcode is built from its lightest word, then the lightest outside that word's
support, and so on. But no node lists words anew. If the last word chosen weighs e, a word that
weighs x outside it has a lift of at most x + e(q - 1)/q, which the list above already has. Only the
words after the last one chosen are kept, so each subcode is reached once.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import comb

from rmcore._counting.distances import best_distance
from rmcore._fields.vectors import SMALL_FIELD, Space
from rmcore._kernel import compiled, twins
from rmcore._kernel.filtering import FORMS, WORK_OF_A_NODE, LightWords, Limits, Node
from rmcore._kernel.sums import Form
from rmcore._proofs import rules
from rmcore._search import costs, forms
from rmcore._search.method import Method, Plan
from rmcore._search.problem import Permutation, Problem
from rmcore._search.stage import Finding, Stage, in_parts
from rmcore._search.symmetry import orbit

_MOST_WORDS = 3_000_000
_MOST_DIMENSIONS = 24
_PARTS = 4
_ROOTS_AT_ONCE = 256


@lru_cache(maxsize=2**12)
def _random_counts(q: int, length: int, dimension: int) -> tuple[float, ...]:
    """Return the non-zero words of each weight in a random code, up to scalars."""
    cosets = min(q ** max(length - dimension, 0), costs.HOPELESS)
    words = (comb(length, x) * (q - 1) ** (x - 1) for x in range(1, length + 1))
    return 0.0, *(min(count, costs.HOPELESS) / cosets for count in words)


@lru_cache(maxsize=2**14)
def _kept(q: int, last: int, weight: int) -> float:
    """Return the share of the words of a weight whose lifts all weigh as much as the last word."""
    lighter = sum(comb(last, i) * (q - 1) ** i for i in range(max(0, last - weight)))
    return float(max(0, 1 - q * lighter / q**last))


class Chains:
    """The weights that the words of a subcode can have in turn, and the work to try them.

    `lower` has the lower ends up to weight m - 1: the first j words hold j dimensions.
    """

    def __init__(self, shape: tuple[int, int, int], target: int, lower: tuple[int, ...]) -> None:
        self.q, self._length, self._dimension = shape
        self.m, self.target, self._lower = len(lower) + 1, target, (*lower, 0)
        self.limits = cache(self._limits)
        self.work_below = cache(self._work_below)

    def _limits(self, missing: int, room: int) -> Limits:
        q, used = self.q, self.target - room
        if not 0 < missing <= room:
            return Limits(1, 0, 0, 0)
        lightest, heaviest = (
            max(1, self._lower[self.m - missing] - used),
            best_distance(q, room, missing),
        )
        needed = (
            x * (q - 1) // q + self.limits(missing - 1, room - x).needed
            for x in range(lightest, heaviest + 1)
        )
        # If fewer dimensions allow no greater distance, a subspace still holds a lightest word.
        spare = range(1, min(len(FORMS) + 1, missing) if q == 2 else 0)
        forms = sum(best_distance(q, room, missing - j) == heaviest for j in spare)
        if lightest > heaviest:
            return Limits(1, 0, 0, 0)
        return Limits(lightest, heaviest, max(heaviest, *needed), forms)

    def counts(self, missing: int, room: int) -> tuple[float, ...]:
        """Return the words of each weight on a level, if the code were random."""
        length = self._length - self.target + room
        return _random_counts(self.q, length, self._dimension - self.m + missing)

    def _work_below(self, missing: int, room: int, chosen: int) -> float:
        """Return the likely work once a word of weight `chosen` is taken, in scanned words."""
        q, after = self.q, (missing - 1, room - chosen)
        lightest, heaviest, _, forms = self.limits(*after)
        if not heaviest:
            return WORK_OF_A_NODE
        scanned = self.counts(missing, room)[chosen : heaviest + chosen * (q - 1) // q + 1]
        work = WORK_OF_A_NODE + sum(scanned)
        for x, count in enumerate(self.counts(*after)[lightest : heaviest + 1], lightest):
            words = count * _kept(q, chosen, x) * costs.FILTER_SURVIVAL
            if words > costs.FILTER_UNLIKELY:
                work += words / 2 ** (forms if x == heaviest else 0) * self.work_below(*after, x)
        return min(work, costs.HOPELESS)

    def __reduce__(self) -> tuple[object, ...]:
        return chains_for, ((self.q, self._length, self._dimension), self.target, self._lower[:-1])


@lru_cache(maxsize=1024)
def chains_for(shape: tuple[int, int, int], target: int, lower: tuple[int, ...]) -> Chains:
    """Return the chains for one question. The scheduler asks for the same many times."""
    return Chains(shape, target, lower)


class Filtering(Method):
    """Suits the first rows of short codes over small fields, and through the dual the last."""

    longest = 256
    _listed: LightWords | None = None
    _too_heavy = 2**30
    """The least weight up to which the words were too many to list."""

    def applies(self, m: int) -> bool:
        """The lower ends of the earlier rows keep the list short, so those rows go first."""
        is_next = m > 1 and self.known.upper[m - 1] - self.known.lower[m - 1] <= 1
        return is_next and m <= _MOST_DIMENSIONS and self.problem.field.q <= SMALL_FIELD

    def plan(self, m: int, target: int) -> Plan | None:
        problem, symmetry = self.problem, self.structure.symmetry
        shape = problem.field.q, problem.length, problem.dimension
        counts = _random_counts(*shape)
        if counts[best_distance(shape[0], target, m)] > _MOST_WORDS:
            return None
        chains = chains_for(shape, target, tuple(self.known.lower[1:m]))
        lightest, heaviest, needed, _ = chains.limits(m, target)
        if counts[needed] > _MOST_WORDS / 2 or needed >= self._too_heavy:
            return None
        buckets = self._listed.buckets if self._listed else [[]]
        work = sum(
            (len(buckets[x]) if x < len(buckets) else counts[x]) * chains.work_below(m, target, x)
            for x in range(lightest, heaviest + 1)
        )
        steps = costs.filtering(problem.space, work / min(symmetry.order, problem.length**2))
        if needed >= len(buckets) or not (listed := self._listed):
            listing = listing_steps(problem.space, problem.dimension, needed)
            return Plan(listing, needed, lambda: Listing(problem, needed), steps)
        key = m, target, symmetry.digest
        return Plan(
            steps, key, lambda: FilterTree(listed, problem.space, chains, symmetry.generators)
        )

    def finished(self, stage: Stage, steps: float) -> None:
        if isinstance(stage, Listing):
            if stage.is_too_long:
                self._too_heavy = min(self._too_heavy, stage.most)
            elif not self._listed or stage.most >= len(self._listed.buckets):
                self._listed = stage.listed()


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
    words = sum(_random_counts(q, length, dimension)[: most + 1])
    return steps + costs.listed_words(space, words)


class Listing(Stage):
    """Lists the words outside C2 up to some weight, from information sets. It proves nothing."""

    rule = rules.BY_FILTERING
    stops_at_a_find = can_travel = False

    def __init__(self, problem: Problem, most: int) -> None:
        self._problem, self.most = problem, most
        self._words: set[int] = set()
        self.is_too_long = False

    def roots(self) -> list[forms.Node]:
        space, rows = self._problem.tagged
        each = forms.disjoint_forms(space, rows, space.support(self._problem.basis))
        found: list[Form] = [form for form, _ in zip(each, range(self.most + 1))]
        nodes = []
        for index, chosen, lower in forms.schedule(len(rows), [f.shortfall for f in found]):
            nodes += forms.sums_of(found[index], chosen)
            if lower > self.most:
                break
        return nodes

    def expand(self, node: forms.Node, finding: Finding) -> Sequence[forms.Node]:
        self.is_too_long = len(self._words) > _MOST_WORDS
        if self.is_too_long:
            return []
        words, below = forms.light_words(node, self.most, finding)
        space = node.form.space
        if self._problem.tag_count:
            words = list(filter(space.first(self._problem.length).__lt__, words))
        # Collisions find a word once for each of its masks, and scaling it is the dear part.
        self._words.update(space.normal(set(words)) if space.field.q > 2 else words)
        finding.steps += costs.listed_words(space, len(words))
        return below

    def take_supports(self) -> list[int]:
        """Return the supports, as bits, of the words found since the last call, and forget them."""
        space, words, self._words = self._problem.space, self._words, set()
        untagged = space.first(space.length)
        return list(map(space.packed, space.masks(word & untagged for word in words)))

    def listed(self) -> LightWords:
        """Return the words by weight, in an order that does not depend on how they were found."""
        space, length = self._problem.tagged[0], self._problem.length
        words, positions = list(self._words), space.first(length)
        buckets: list[list[int]] = [[] for _ in range(self.most + 1)]
        for mask, word in zip(space.masks(words), words):
            buckets[(mask & positions).bit_count()].append(word)
        return LightWords(space, length, list(map(sorted, buckets)))


@lru_cache(maxsize=2)
def _by_support(listed: LightWords) -> LightWords:
    """Return the list with each bucket in the order of its supports, which symmetries permute."""
    space, positions, buckets = listed.space, listed.space.first(listed.length), []
    for bucket in listed.buckets:
        both = sorted(zip((mask & positions for mask in space.masks(bucket)), bucket))
        buckets.append([word for _, word in both])
    return LightWords(space, listed.length, buckets)


class FilterTree(Stage):
    """A node is a list of the kernel's nodes. With a symmetry it may also be a bucket's range."""

    rule = rules.BY_FILTERING

    def __init__(
        self,
        listed: LightWords,
        space: Space,
        chains: Chains,
        symmetries: Sequence[Permutation] = (),
    ) -> None:
        m, target = chains.m, chains.target
        self.m, self.proves, self._listed, self._symmetries = m, target + 1, listed, symmetries
        self._space, self._chains = space, chains
        self._limits = [
            [chains.limits(j, room) for room in range(target + 1)] for j in range(m + 1)
        ]
        if symmetries:  # the least image of a word need not be in the subspace
            self._listed = _by_support(listed)
            self._limits[m][target] = self._limits[m][target]._replace(forms=0)

    def roots(self) -> list[list[Node] | tuple[int, int]]:
        heaviest, nodes = self._limits[-1][-1].heaviest, list[list[Node] | tuple[int, int]]()
        for weight, bucket in enumerate(self._listed.buckets[: heaviest + 1]):
            size = max(1, min(_ROOTS_AT_ONCE, len(bucket) // (_PARTS * _PARTS)))
            for start in range(0, len(bucket), _ROOTS_AT_ONCE if self._symmetries else size):
                run: Node = (), (weight, start), (weight, min(start + size, len(bucket)) - 1)
                nodes.append((weight, start) if self._symmetries else [run])
        return nodes

    def size(self, node: list[Node] | tuple[int, int]) -> float:
        if isinstance(node, tuple):
            count = min(_ROOTS_AT_ONCE, len(self._listed.buckets[node[0]]) - node[1])
            return count * self._chains.work_below(self.m, self.proves - 1, node[0])
        return sum(map(self._size, node))

    def _size(self, node: Node) -> float:
        (path, first, last), chains = node, self._chains
        level = self.m - len(path), chains.target - sum(weight for weight, _ in path)
        if not path:
            return (last[1] + 1 - first[1]) * chains.work_below(*level, first[0])
        weights, counts = range(first[0], chains.limits(*level).heaviest + 1), chains.counts(*level)
        each = (counts[x] * chains.work_below(*level, x) for x in weights)
        return 1 + sum(each) * costs.FILTER_SURVIVAL

    def expand(self, node: list[Node] | tuple[int, int], finding: Finding) -> list[list[Node]]:
        if isinstance(node, tuple):
            return in_parts(self._least_of_their_orbits(*node, finding), _PARTS)
        each = costs.filtering(self._space, 1)
        budget = 1 + int(costs.largest_node(compiled.takes(self._space)) / each)
        support, left, work = twins.filter_words(
            self._listed, self.m, self.proves - 1, self._limits, node, budget
        )
        finding.steps += 4 * costs.CALL + work * each
        if support:
            finding.supports.append((self.m, self._space.packed(support)))
        return in_parts(left, _PARTS)

    def _least_of_their_orbits(self, weight: int, start: int, finding: Finding) -> list[Node]:
        """Of all images of a subcode, one starts with a support that is least in its orbit."""
        space, kept = self._space, list[Node]()
        words = self._listed.buckets[weight][start : start + _ROOTS_AT_ONCE]
        for index, mask in enumerate(self._listed.space.masks(words), start):
            if (support := mask & space.ones) not in finding.seen:
                images = orbit(space, support, self._symmetries)
                finding.steps += costs.IMAGE * len(images) * len(self._symmetries)
                finding.seen.update(images - {least := min(images)})
                if support == least:
                    kept.append(((), (weight, index), (weight, index)))
        return kept
