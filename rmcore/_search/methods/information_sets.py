"""Find M_1 by the Brouwer-Zimmermann method: sums of ever more rows, in disjoint systematic forms.

With a symmetry, one form stands for all its images. A word none of whose images has been seen has
more than w entries on each image of the pivots. So averaging over the group bounds its weight.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import lcm
from random import Random

from rmcore._kernel.sums import Form
from rmcore._proofs import rules
from rmcore._search import costs, forms
from rmcore._search.method import Method, Plan
from rmcore._search.stage import Finding, Stage

_MOST_FORMS = 64
# Several random choices of forms are compared, where one costs between these steps.
_TRIES, _WORTH_RETRYING = 16, (50, 5000)


class Level(Stage):
    """All sums of `chosen` rows of one form."""

    rule = rules.BY_INFORMATION_SETS
    stops_at_a_find = False

    def __init__(self, form: Form, index: int, chosen: int, proves: int, tagged: bool) -> None:
        self._form, self._tagged = form, tagged
        self.index, self.chosen, self.proves = index, chosen, proves

    def roots(self) -> list[forms.Node]:
        return forms.sums_of(self._form, self.chosen)

    def size(self, node: forms.Node) -> float:
        return node.steps

    def expand(self, node: forms.Node, finding: Finding) -> Sequence[forms.Node]:
        words, below = forms.light_words(node, finding.limit, finding)
        space, live = self._form.space, self._form.live
        masks = [mask & live for mask in space.masks(words) if mask > live or not self._tagged]
        if masks:
            best = min(masks, key=int.bit_count)
            finding.supports.append((1, space.packed(best)))
            finding.limit = best.bit_count() - 1
        return below


class InformationSets(Method):
    """Suits the first weight of dense codes."""

    remembers = ("_finished",)
    _forms: Sequence[Form] = ()
    _finished: frozenset[tuple[int, int]] = frozenset()

    def applies(self, m: int) -> bool:
        return m == 1 and bool(self._forms)

    def prepare(self) -> Iterator[float]:
        """Choose the forms, yielding the steps taken. Full rank is worth a few tries."""
        if self.problem.field.q > forms.MAX_FIELD:
            return
        space, rows = self.problem.tagged
        live, random, dimension = space.support(self.problem.basis), Random(0), len(rows)
        steps = costs.reduction(space, dimension)
        best: list[Form] = []
        for attempt in range(_TRIES if _WORTH_RETRYING[0] < steps < _WORTH_RETRYING[1] else 1):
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

    def finished(self, stage: Stage, steps: float) -> None:
        assert isinstance(stage, Level)
        self._finished |= {(stage.index, stage.chosen)}

    def plan(self, m: int, target: int) -> Plan | None:
        """Return the first level on the best way to the upper end, with or without symmetry."""
        goal, orbits = self.known.upper[1] - 1, self.structure.symmetry.orbits
        ways = [self._way(goal, used) for used in ([], orbits)[: 1 + bool(orbits)]]
        way = min(ways, key=lambda way: sum(steps for steps, *_ in way))
        if not way:
            return None
        needed = next((i for i, (*_, lower) in enumerate(way) if lower > target), len(way))
        steps, index, chosen, lower = way[0]
        level = Level(self._forms[index], index, chosen, lower, self.problem.inner_dimension > 0)
        later = sum(steps for steps, *_ in way[1 : needed + 1])
        return Plan(steps, (index, chosen, lower), lambda: level, later)

    def _way(self, goal: int, orbits: Sequence[int]) -> list[tuple[float, int, int, int]]:
        """Return the levels to do: the steps, the form, the rows chosen, and what is proved."""
        space, rows, live, *_ = self._forms[0]
        shortfalls, way = [form.shortfall for form in self._forms[: 1 if orbits else None]], []
        for index, chosen, lower in forms.schedule(len(rows), shortfalls):
            lower = max(lower, self._averaged(chosen + 1, orbits))
            if (index, chosen) not in self._finished:
                steps = forms.estimate(space, live.bit_count(), len(rows), chosen, goal)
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
