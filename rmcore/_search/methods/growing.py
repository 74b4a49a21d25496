"""Look for a small support by growing it, one light word at a time.

An m-dimensional subcode on at most w positions is a [w, m] code, so it has a word no heavier than
such a code's minimum distance can be. Try each word that light, puncture its support, and look for
m - 1 dimensions on the positions left. A symmetry leaves one word of each orbit to try at the top.

Puncturing is done on the columns of a parity-check matrix, by dividing out those of the support.
A column that becomes zero is a word of weight 1, and taking it at once never does harm.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import comb, exp, log
from typing import NamedTuple

from rmcore._counting.distances import best_distance
from rmcore._fields.vectors import Space
from rmcore._kernel import compiled
from rmcore._kernel.growing import SupportQuery, grow_supports
from rmcore._kernel.puncturing import labelled, matched_words, puncture
from rmcore._kernel.sums import all_sums, lighter, sum_count
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._search import costs, forms
from rmcore._search.method import Method, Plan
from rmcore._search.problem import Permutation, Problem
from rmcore._search.stage import Finding, Stage, in_parts
from rmcore._search.symmetry import known_orbits, orbit

_LARGEST_MATCH = 150_000
_HEAVIEST_MATCH = 6
_AT_ONCE = 3000
_MOST_FORMS = 32
_MOST_IMAGES_KEPT = 500_000
# The compiled kernel reduces the rows anew in each call, and needs a table of `best_distance`.
_LONGEST_COMPILED, _LARGEST_TABLE = 256, 4096
_PARTS, _FIRST_PARTS = 3, 32


class Flat(NamedTuple):
    """A support of some dimension, the columns outside it, and a word that is to join it."""

    support: int
    dimension: int
    columns: list[int]
    word: int


class Unfiltered(NamedTuple):
    """Supports of light words at the top, of which one in each orbit is still to be chosen."""

    supports: list[int]


_Node = Flat | Unfiltered | tuple[Flat, forms.Node, int] | list[int]


@lru_cache(maxsize=2**14)
def _listing(space: Space, length: int, dimension: int, most: int) -> tuple[float, bool]:
    """Return the steps to list the words of weight up to `most`, and whether matching is best."""
    q = space.field.q
    halves = sum_count(q, length, (most + 1) // 2) // (q - 1) + sum_count(q, length, most // 2)
    matching = costs.matching(space, length if most == 2 else halves)
    if q > forms.MAX_FIELD or dimension < 1:
        return (matching if most == 2 or halves < _LARGEST_MATCH else costs.HOPELESS), True
    shortfalls = [max(0, start + dimension - length) for start in range(0, length, dimension)]
    encoding, used = 0.0, 0
    for index, chosen, lower in forms.schedule(dimension, shortfalls):
        encoding += forms.estimate(space, length, dimension, chosen, most)
        used = max(used, index + 1)
        if lower > most or encoding > 1e18:
            break
    encoding += (used + 1) * costs.reduction(space, dimension)
    matches = most == 2 or (matching < encoding and halves < _LARGEST_MATCH)
    return (matching if matches else encoding), matches


def _is_compiled(space: Space, m: int, target: int) -> bool:
    fits = space.length <= _LONGEST_COMPILED and 0 < m * (target - m + 1) <= _LARGEST_TABLE
    return fits and compiled.takes(space)


@lru_cache(maxsize=2**16)
def _subtree(space: Space, length: int, dimension: int, m: int, room: int, depth: int) -> float:
    """Return the likely steps below a node, on a code without structure."""
    q, most = space.field.q, best_distance(space.field.q, room, m) if m else 0
    # The kernel takes over below the top.
    scale = costs.COMPILED_GROWING if depth and _is_compiled(space, m or 1, room) else 1
    steps = costs.node(space, 4 * length) * scale
    if most < 2 or depth > 12 or length <= dimension:
        return steps
    listing = _listing(space, length, dimension, most)[0]
    steps += min(listing, _AT_ONCE) * scale + max(0, listing - _AT_ONCE)
    for weight in range(most, max(1, most - 3) if m > 1 and steps < 1e16 else most, -1):
        words = log(comb(length, weight)) + (weight - 1) * log(q - 1)
        words = exp(min(words - (length - dimension) * log(q), log(comb(length, weight)), 200))
        below = _subtree(space, length - weight, dimension - 1, m - 1, room - weight, depth + 1)
        # A support that is reached in several orders is searched only once.
        steps += words * below / (1 + depth / 2)
    return min(steps, costs.HOPELESS)


class Growing(Method):
    """Suits the first rows, and so through the dual also the last."""

    def applies(self, m: int) -> bool:
        return True

    def plan(self, m: int, target: int) -> Plan | None:
        problem, symmetry, space = self.problem, self.structure.symmetry, self.problem.space
        if m == 1 and target > _HEAVIEST_MATCH and problem.field.q <= forms.MAX_FIELD:
            return None  # information sets do the same, and keep their work for the next target
        shape, most = (problem.length, problem.dimension), best_distance(problem.field.q, target, m)
        top = _listing(space, *shape, most)[0] if most > 1 else 0
        below = max(0, _subtree(space, *shape, m, target, 0) - top) / min(
            symmetry.order, problem.length**2
        )
        return Plan(
            top + below, (m, target), lambda: GrowingTree(problem, m, target, symmetry.generators)
        )


class GrowingTree(Stage):
    """A node is a support and a word to join it, or a part of the listing of a support's words.

    With the compiled kernel it may also be a list of supports, which one call takes together.
    """

    rule = rules.BY_LIGHT_WORDS

    def __init__(
        self, problem: Problem, m: int, target: int, symmetries: Sequence[Permutation] = ()
    ) -> None:
        self.m, self.proves = m, target + 1
        self._words, self._basis, self._symmetries = problem.space, problem.basis, symmetries
        columns = (problem.tag_checks + problem.checks).transposed
        self._layout, self._columns = labelled(columns.space, columns.words, problem.tag_count)
        self._space, self._tagged = self._layout.space, problem.tagged

    def roots(self) -> list[Flat]:
        return [Flat(0, 0, self._columns, 0)]

    def size(self, node: _Node) -> float:
        if isinstance(node, list):  # a few stand for them all
            some = node[:: 1 + len(node) // _PARTS]
            return sum(self.size(self._anew(union)) for union in some) * len(node) / len(some)
        if isinstance(node, Unfiltered):
            return self.size(node.supports) / min(len(node.supports), self._words.length**2)
        if not isinstance(node, Flat):
            return node[1].steps
        size, dimension = (node.support | node.word).bit_count(), node.dimension + 1
        shape = self._words.length - size, len(self._basis) - dimension
        return _subtree(self._words, *shape, self.m - dimension, self.proves - 1 - size, 1)

    def expand(self, node: _Node, finding: Finding) -> Sequence[object]:
        if isinstance(node, list):
            return self._in_the_kernel(node, finding)
        if isinstance(node, Unfiltered):
            return self._one_of_each_orbit(node.supports, finding)
        if not isinstance(node, Flat):
            flat, sums, most = node
            words, below = forms.light_words(sums, most, finding)
            return self._children(flat, words, finding) + [(flat, part, most) for part in below]
        punctured = self._punctured(node, finding)
        if punctured is None:
            return []
        support, dimension, columns, _ = punctured
        room = self.proves - 1 - support.bit_count()
        if room < self.m - dimension:
            return []
        if dimension >= self.m:
            finding.supports.append((dimension, self._words.packed(support)))
            return []
        most = best_distance(self._space.field.q, room, self.m - dimension)
        if most < 2:
            return []
        left = len(self._basis) - dimension
        steps, matches = _listing(self._words, self._words.length - support.bit_count(), left, most)
        if not matches:
            return self._encoded(punctured, most, steps < _AT_ONCE, finding)
        finding.steps += steps
        return self._children(punctured, matched_words(self._layout, columns, most), finding)

    def _anew(self, support: int) -> Flat:
        return Flat(0, 0, self._columns, support)

    @lazy
    def _question(self) -> SupportQuery:
        (space, rows), m, target = self._tagged, self.m, self.proves - 1
        heaviest = [
            best_distance(space.field.q, missing + spare, missing)
            for missing in range(1, m + 1)
            for spare in range(target - m + 1)
        ]
        return SupportQuery(space, self._words.length, rows, m, target, heaviest)

    def _in_the_kernel(self, supports: list[int], finding: Finding) -> list[object]:
        if not compiled.takes(self._words):  # the node comes from a machine that has it
            return list(map(self._anew, supports))
        budget = int(costs.LARGEST_CALL / costs.GROWING_WORK)
        grown = grow_supports(self._question, supports, finding.seen_in_c, budget)
        finding.steps += costs.CALL + len(supports) / 2 + grown.work * costs.GROWING_WORK
        if grown.found:
            finding.supports.append((grown.found[0], self._words.packed(grown.found[1])))
        return [*map(self._anew, grown.too_large), *in_parts(grown.left, _PARTS)]

    def _punctured(self, flat: Flat, finding: Finding) -> Flat | None:
        """Join the word, unless that leads to a support that is useless or was seen before."""
        finding.steps += costs.node(self._space, (flat.word.bit_count() + 2) * len(flat.columns))
        if (punctured := puncture(self._layout, flat.columns, flat.word)) is None:
            return None
        removed, gained, columns = punctured
        support = flat.support | removed
        if removed != flat.word:
            if support in finding.seen:
                return None
            finding.seen.add(support)
        return Flat(support, flat.dimension + gained, columns, 0)

    def _encoded(self, flat: Flat, most: int, at_once: bool, finding: Finding) -> list[object]:
        """Return the light words from systematic forms, or nodes that will."""
        space, live = self._words, self._words.ones ^ flat.support
        found, lower = [], 0
        for form in forms.disjoint_forms(space, self._basis, live):
            found.append(form)
            finding.steps += costs.reduction(space, len(form.rows))
            if (lower := lower + 2 * (not form.shortfall)) > most or len(found) > _MOST_FORMS:
                break
        chosen_of = {}
        for index, chosen, lower in forms.schedule(
            len(found[0].rows) if found else 0, [form.shortfall for form in found]
        ):
            chosen_of[index] = chosen
            if lower > most:
                break
        words: list[int] = []
        below: list[object] = []
        for index, chosen in chosen_of.items():
            form = found[index]
            if at_once and sum_count(space.field.q, len(form.rows), chosen) < 10 * _AT_ONCE:
                for level in all_sums(space, form.rows, chosen, True)[1:]:
                    words += lighter(form, level, most)
                    finding.steps += costs.plain_sums(space, len(level))
            else:
                levels = (forms.sums_of(form, size) for size in range(1, chosen + 1))
                below += [(flat, sums, most) for level in levels for sums in level]
        return [*self._children(flat, words, finding), *below]

    def _orbit(self, union: int, finding: Finding) -> set[int]:
        known = known_orbits(self._words, tuple(self._symmetries))
        if (images := known.get(union)) is None:
            images = orbit(self._words, union, self._symmetries)
            finding.steps += costs.IMAGE * len(images) * len(self._symmetries)
            if len(known) < _MOST_IMAGES_KEPT:
                known.update(dict.fromkeys(images, images))
        finding.steps += costs.unions(0, len(images))
        return images

    def _children(self, flat: Flat, words: list[int], finding: Finding) -> list[object]:
        finding.steps += costs.unions(0, len(words))
        masks, everywhere = self._space.masks(words), self._words.ones
        unseen = {mask & everywhere | flat.support for mask in masks} - finding.seen
        unions = sorted(unseen, key=int.bit_count)
        if self._symmetries and not flat.support:
            return self._one_of_each_orbit(unions, finding)
        finding.seen.update(unions)
        return self._nodes(flat, unions)

    def _one_of_each_orbit(self, supports: list[int], finding: Finding) -> list[object]:
        """Keep the least support of each orbit. Large orbits are slow, so some may have to wait."""
        seen, listed, kept = finding.seen, set(supports), []
        enough = finding.steps + costs.LARGEST_CALL
        waiting: list[object] = []
        for index, support in enumerate(supports):
            if support in seen:
                continue
            if finding.steps > enough:
                waiting = [Unfiltered(supports[index:])]
                break
            images = self._orbit(support, finding)
            # The least image is a light word too, so some node lists it.
            least = min(images)
            seen.update(images - {least})
            if least in listed:
                seen.add(least)
                kept.append(least)
        return self._nodes(self._anew(0), kept) + waiting

    def _nodes(self, flat: Flat, unions: list[int]) -> list[object]:
        if _is_compiled(self._words, self.m, self.proves - 1):
            return list(in_parts(unions, _FIRST_PARTS))
        return [flat._replace(word=union ^ flat.support) for union in unions]
