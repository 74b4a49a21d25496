"""List or count the lightest words outside C2, up to scalars.

Such a word is the only one on its support, so supports stand for them.
"""

from collections.abc import Callable, Iterator
from math import comb

from rmcore._fields.rows import positions_of
from rmcore._fields.vectors import SMALL_FIELD
from rmcore._monitor import watcher
from rmcore._search import costs, forms
from rmcore._search.listing import Listing, listing_steps
from rmcore._search.methods import distribution
from rmcore._search.methods.clusters import ClusterTree, checks_of
from rmcore._search.methods.covering import CoverTree, columns_of
from rmcore._search.problem import Problem
from rmcore._search.run import Run
from rmcore._search.stage import Stage
from rmcore._search.structure import MAX_DENSE_LENGTH, Structure

MOST_LISTED = 1_000_000
# Sparse checks usually beat information sets, unless those are as quick as this.
_QUICK_LISTING = 200_000


class Lightest:
    """The words of the least weight, as far as they have been found."""

    def __init__(
        self,
        problem: Problem,
        structure: Structure,
        weight: int,
        must_list: bool,
        lighter: Callable[[int], None],
    ) -> None:
        """`lighter` is told of any weight below `weight`, which a false lower end would hide."""
        self._problem, self._structure, self._weight = problem, structure, weight
        self._must_list, self._lighter = must_list, lighter
        self.supports: set[tuple[int, ...]] = set()
        self.is_complete = False
        self.count: int | None = None
        """Their number, if it was found without listing them."""

    def work(self) -> Iterator[None]:
        """Yield after each slice. It may end without an answer, if no method applies."""
        problem, weight = self._problem, self._weight
        if (
            not (problem.inner_dimension or self._must_list)
            and weight + problem.dimension > problem.length
        ):
            self.count = comb(problem.length, weight)  # an MDS code has a word on each such set
            return
        if (stage := self._stage()) is None:
            return
        stage.stops_at_a_find, run = False, Run(stage, costs.HOPELESS)
        while not run.finished:
            run.advance(weight, self._take, watcher().executor, costs.SLICE)
            if isinstance(stage, Listing):
                for support in stage.take_supports():
                    self._take(1, support)
            if len(self.supports) > MOST_LISTED:
                return
            yield
        if isinstance(stage, distribution.WordCount):
            counts = stage.words(run.tally)
            for size in (size for size in range(1, weight) if counts[size]):
                self._lighter(size)
            self.count = counts[weight] // (problem.field.q - 1)
        else:
            self.is_complete = True

    def _stage(self) -> Stage | None:
        problem, structure, weight = self._problem, self._structure, self._weight
        dense: list[tuple[float, type[Stage]]] = []
        if problem.length <= MAX_DENSE_LENGTH and problem.field.q <= forms.MAX_FIELD:
            dense.append((listing_steps(problem.space, problem.dimension, weight), Listing))
            if not self._must_list and problem.field.q <= SMALL_FIELD:
                dense.append((distribution.estimate(problem), distribution.WordCount))
        steps, kind = min(dense, key=lambda both: both[0], default=(costs.HOPELESS, None))
        if structure.light_checks and steps > _QUICK_LISTING:
            if structure.has_wide_checks:
                return CoverTree(columns_of(problem, structure, keeps_all=True), weight)
            return ClusterTree(
                checks_of(problem, structure.light_checks), weight, structure.symmetry
            )
        if kind is None:
            return None
        return Listing(problem, weight) if kind is Listing else distribution.WordCount(problem)

    def _take(self, _: int, support: int) -> None:
        """Keep a word with all its images, since a tree finds only some of each orbit."""
        if support.bit_count() < self._weight:
            self._lighter(support.bit_count())
        waiting = [tuple(positions_of(support))]
        while waiting and len(self.supports) <= MOST_LISTED:
            if (word := waiting.pop()) not in self.supports:
                self.supports.add(word)
                generators = self._structure.symmetry.generators
                waiting += [tuple(sorted(images[at] for at in word)) for images in generators]
