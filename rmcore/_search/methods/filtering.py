"""Look for a small support in one list of light words, which is filtered again at each level.

As in `growing`, a subcode is built from its lightest word, then the lightest outside that word's
support, and so on. But no node lists words anew. If the last word chosen weighs e, a word that
weighs x outside it has a lift of at most x + e(q - 1)/q, which the list above already has. Only the
words after the last one chosen are kept, so each subcode is reached once.
"""

from collections.abc import Sequence
from functools import cache, lru_cache, partial
from math import comb

from rmcore._counting.distances import best_distance
from rmcore._fields.vectors import SMALL_FIELD, Space
from rmcore._kernel import compiled, twins
from rmcore._kernel.filtering import FORMS, WORK_OF_A_LIFT, WORK_OF_A_NODE, Limits, Node
from rmcore._kernel.word_lists import LightWords
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.listing import MOST_WORDS, Listing, listing_steps, random_counts
from rmcore._search.method import Method, Plan
from rmcore._search.problem import Permutation
from rmcore._search.stage import Finding, Stage, in_parts
from rmcore._search.symmetry import orbit

_MOST_DIMENSIONS = 24
_PARTS = 4
_ROOTS_AT_ONCE = 256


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
        return random_counts(self.q, length, self._dimension - self.m + missing)

    def _work_below(self, missing: int, room: int, chosen: int) -> float:
        """Return the likely work once a word of weight `chosen` is taken, in scanned words."""
        q, after = self.q, (missing - 1, room - chosen)
        lightest, heaviest, _, forms = self.limits(*after)
        if not heaviest:
            return WORK_OF_A_NODE
        scanned = self.counts(missing, room)[chosen : heaviest + chosen * (q - 1) // q + 1]
        lifts = sum(self.counts(*after)[: heaviest + 1])
        work = WORK_OF_A_NODE + sum(scanned) + WORK_OF_A_LIFT * lifts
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
    _tried: frozenset[tuple[int, int]] = frozenset()
    """The questions that have had a `Trial`."""

    def applies(self, m: int) -> bool:
        """The lower ends of the earlier rows keep the list short, so those rows go first."""
        is_next = m > 1 and self.known.upper[m - 1] - self.known.lower[m - 1] <= 1
        return is_next and m <= _MOST_DIMENSIONS and self.problem.field.q <= SMALL_FIELD

    def plan(self, m: int, target: int) -> Plan | None:
        problem, symmetry = self.problem, self.structure.symmetry
        shape = problem.field.q, problem.length, problem.dimension
        counts = random_counts(*shape)
        if counts[best_distance(shape[0], target, m)] > MOST_WORDS:
            return None
        chains = chains_for(shape, target, tuple(self.known.lower[1:m]))
        lightest, heaviest, needed, _ = chains.limits(m, target)
        listed = self._listed or LightWords(problem.space, problem.length, [])
        may_try = heaviest < len(listed.buckets) and (m, target) not in self._tried
        may_list = counts[needed] <= MOST_WORDS / 2 and needed < self._too_heavy
        if not (may_try or may_list):
            return None
        sizes = [*map(listed.count, range(len(listed.buckets))), *counts[len(listed.buckets) :]]
        weights = range(lightest, heaviest + 1)
        work = sum(sizes[x] * chains.work_below(m, target, x) for x in weights)
        steps = costs.filtering(problem.space, work / min(symmetry.order, problem.length**2))
        space, generators = problem.space, symmetry.generators
        if needed < len(listed.buckets):
            key = m, target, symmetry.digest
            return Plan(steps, key, lambda: FilterTree(listed, space, chains, generators))
        listing = listing_steps(space, problem.dimension, needed)
        allowed = costs.TRIAL_SHARE * listing if may_list else min(steps, costs.LONGEST_TRIAL)
        if may_try and (allowed > costs.CHEAP or not may_list):
            trial = partial(Trial, listed, space, chains, generators, allowed)
            return Plan(allowed, (m, target), trial, max(0, listing + steps - allowed))
        return Plan(listing, needed, lambda: Listing(problem, needed), steps)

    def finished(self, stage: Stage, steps: float) -> None:
        if isinstance(stage, Trial):
            self._tried |= {(stage.m, stage.target)}
        elif isinstance(stage, Listing):
            if stage.is_too_long:
                self._too_heavy = min(self._too_heavy, stage.most)
            elif not self._listed or stage.most >= len(self._listed.buckets):
                self._listed = stage.listed()


class FilterTree(Stage):
    """A node is a list of the kernel's nodes. With a symmetry it may also be a bucket's range."""

    rule = rules.BY_FILTERING
    bulk: LightWords

    def __init__(
        self,
        listed: LightWords,
        space: Space,
        chains: Chains,
        symmetries: Sequence[Permutation] = (),
    ) -> None:
        m, target = chains.m, chains.target
        self.m, self.target, self.proves, self.bulk = m, target, target + 1, listed
        self._space, self._chains, self._symmetries = space, chains, symmetries
        self._limits = [
            [chains.limits(j, room) for room in range(target + 1)] for j in range(m + 1)
        ]
        if symmetries:  # the least image of a word need not be in the subspace
            self._limits[m][target] = self._limits[m][target]._replace(forms=0)

    def roots(self) -> list[list[Node] | tuple[int, int]]:
        heaviest, nodes = self._limits[-1][-1].heaviest, list[list[Node] | tuple[int, int]]()
        for weight in range(heaviest + 1):
            count = self.bulk.count(weight)
            size = max(1, min(_ROOTS_AT_ONCE, count // (_PARTS * _PARTS)))
            for start in range(0, count, _ROOTS_AT_ONCE if self._symmetries else size):
                run: Node = (), (weight, start), (weight, min(start + size, count) - 1)
                nodes.append((weight, start) if self._symmetries else [run])
        return nodes

    def size(self, node: list[Node] | tuple[int, int]) -> float:
        if isinstance(node, tuple):
            count = min(_ROOTS_AT_ONCE, self.bulk.count(node[0]) - node[1])
            return count * self._chains.work_below(self.m, self.target, node[0])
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
            self.bulk, self.m, self.target, self._limits, node, budget
        )
        finding.steps += 4 * costs.CALL + work * each
        if support:
            finding.supports.append((self.m, self._space.packed(support)))
        return in_parts(left, _PARTS)

    def _least_of_their_orbits(self, weight: int, start: int, finding: Finding) -> list[Node]:
        """Of all images of a subcode, one starts with a support that is least in its orbit."""
        space, kept = self._space, list[Node]()
        words = self.bulk.words(weight, start, _ROOTS_AT_ONCE)
        for index, mask in enumerate(self.bulk.space.masks(words), start):
            if (support := mask & space.ones) not in finding.seen:
                images = orbit(space, support, self._symmetries)
                finding.steps += costs.IMAGE * len(images) * len(self._symmetries)
                finding.seen.update(images - {least := min(images)})
                if support == least:
                    kept.append(((), (weight, index), (weight, index)))
        return kept


class Trial(FilterTree):
    """A few steps of the tree on a list that is too short to prove anything.

    The list must serve the heaviest lifts that can be, and most are far lighter. So a support that
    exists is often found without the longer list.
    """

    can_be_saved = False

    def __init__(
        self,
        listed: LightWords,
        space: Space,
        chains: Chains,
        symmetries: Sequence[Permutation],
        steps: float,
    ) -> None:
        super().__init__(listed, space, chains, symmetries)
        self.proves, self._steps = 0, steps

    def gives_up(self, spent: float) -> bool:
        return spent > self._steps
