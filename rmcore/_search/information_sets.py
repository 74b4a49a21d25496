"""Find M_1 by the Brouwer-Zimmermann method: sums of ever more rows, in disjoint systematic forms.

With a symmetry, one form stands for all its images. A word none of whose images has been seen has
more than w entries on each image of the pivots. So averaging over the group bounds its weight.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import lcm
from random import Random

from rmcore._search import forms
from rmcore._search.forms import Form, Sums
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage

# Every non-zero multiple of each row is tried, which only a small field allows.
MAX_FIELD = 256
_MOST_FORMS = 64


class Level(Stage):
    """All sums of `chosen` rows of one form."""

    method = "information sets"
    stops_at_a_find = False

    def __init__(self, form: Form, index: int, chosen: int, proves: int, tagged: bool) -> None:
        self._form, self._tagged = form, tagged
        self.index, self.chosen, self.proves = index, chosen, proves

    def roots(self) -> list[Sums]:
        return forms.sums_of(self._form, self.chosen)

    def size(self, node: Sums) -> float:
        return node.steps

    def expand(self, node: Sums, finding: Finding) -> list[Sums]:
        words, below = forms.light_words(node, finding.limit, finding)
        space, live = self._form.space, self._form.live
        masks = [mask & live for mask in space.masks(words) if mask > live or not self._tagged]
        if masks:
            best = min(masks, key=int.bit_count)
            finding.support, finding.limit = (1, space.packed(best)), best.bit_count() - 1
        return below


class InformationSets:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._forms: list[Form] = []
        self._finished: set[tuple[int, int]] = set()

    def prepare(self) -> Iterator[float]:
        """Choose the forms, yielding the steps taken. Full rank is worth a few tries."""
        space, rows = self._problem.tagged
        live, random, dimension = space.support(self._problem.basis), Random(0), len(rows)
        steps = dimension**2 * space.cost
        best: list[Form] = []
        for attempt in range(16 if 50 < steps < 5000 else 1):
            found = []
            each = forms.disjoint_forms(space, rows, live, random if attempt else None)
            for form in islice(each, _MOST_FORMS):
                found.append(form)
                yield steps
            if not best or [f.shortfall for f in found] < [f.shortfall for f in best]:
                best = found
            if not any(form.shortfall for form in best[: live.bit_count() // dimension]):
                break
        self._forms = best

    @property
    def ready(self) -> bool:
        return bool(self._forms)

    def finish(self, level: Level) -> None:
        self._finished.add((level.index, level.chosen))

    def next_level(
        self, target: int, goal: int, orbits: Sequence[int]
    ) -> tuple[float, Level] | None:
        """Return the steps to rule out `target`, and the first level on the best way to `goal`."""
        ways = [self._way(goal, [])] + [self._way(goal, orbits)] * bool(orbits)
        way = min(ways, key=lambda way: sum(steps for steps, *_ in way))
        if not way:
            return None
        needed = next((i for i, (*_, lower) in enumerate(way) if lower > target), len(way))
        _, index, chosen, lower = way[0]
        level = Level(self._forms[index], index, chosen, lower, bool(self._problem.inner))
        return sum(steps for steps, *_ in way[: needed + 1]), level

    def _way(self, goal: int, orbits: Sequence[int]) -> list[tuple[float, int, int, int]]:
        space, rows, live, *_ = self._forms[0]
        shortfalls, way = [form.shortfall for form in self._forms[: 1 if orbits else None]], []
        for index, chosen, lower in forms.schedule(len(rows), shortfalls):
            lower = max(lower, self._averaged(chosen + 1, orbits))
            if (index, chosen) not in self._finished:
                steps = forms.plan(space, live.bit_count(), len(rows), chosen)[0]
                way.append((steps, index, chosen, lower))
                if lower > goal or steps > 1e18:
                    break
        return way

    def _averaged(self, entries: int, orbits: Sequence[int]) -> int:
        """Return the fewest positions whose images meet the pivots this often on average."""
        pivots = self._forms[0].space.packed(self._forms[0].pivots)
        scale = lcm(*(orbit.bit_count() for orbit in orbits))
        sizes = [((orbit & pivots).bit_count(), orbit.bit_count()) for orbit in orbits]
        missing, weight = entries * scale, 0
        for density, size in sorted(((hit * scale // size, size) for hit, size in sizes))[::-1]:
            if density and missing > 0:
                taken = min(size, -(-missing // density))
                missing, weight = missing - taken * density, weight + taken
        return weight
