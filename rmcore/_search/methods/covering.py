"""Look for a light binary word through checks that are many or wide, as those of a circuit are.

This grows clusters, as `clusters` does, but with a sparse state and rules of its own. The site's
page `sparse-proofs` proves them.

- Roots: some lightest word has a tagged position, and some has one that a shift leaves stuck.
- Covering: the unsatisfied checks need at least as many positions as a weighted count says.
- Equal sums: of the pairs of positions with one sum, the first lightest word has only the first.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from random import Random

from rmcore._fields.rows import bits_of, positions_of
from rmcore._kernel import compiled, twins
from rmcore._kernel.covering import Columns, Node
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.method import MAX_SPARSE_LENGTH, Method, Plan
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage, in_parts
from rmcore._search.structure import Structure

_PARTS, _FIRST_PARTS = 3, 64
_MOST_PAIRS = 4_000_000
_SUMS_AT_ONCE = 64


def columns_of(problem: Problem, structure: Structure, keeps_all: bool = False) -> Columns:
    """Return the columns with their roots. `keeps_all` loses no lightest word but by symmetry."""
    assert structure.light_checks
    places, tags = structure.light_checks.transposed.supports, problem.tag_checks.transposed.words
    orbits = structure.symmetry.orbit_lists or [[at] for at in range(problem.length)]
    needed = [{at for at, tag in enumerate(tags) if tag or not problem.tag_count}]
    if not keeps_all:
        needed.append(set(structure.shift.stuck))
    roots = min(([own for own in orbits if not each.isdisjoint(own)] for each in needed), key=len)
    # Positions in many checks go first: they are refuted soonest, and are then out of the way.
    roots.sort(key=lambda own: -len(places[own[0]]))
    return Columns(structure.light_checks.supports, places, tags, [()] * problem.length, roots)


def equal_sums(columns: Columns, apart: list[list[int]]) -> Iterator[float]:
    """Keep apart two positions that add up to one, or to an earlier pair. Yields the steps."""
    first = [at for own in columns.roots for at in own]
    order = [*first, *sorted(set(range(len(apart))) - set(first))]
    random = Random(0)
    of_checks = [random.getrandbits(60) for _ in columns.members]
    hashes = [0] * len(apart)
    of_tags = [random.getrandbits(60) for _ in range(64)]
    for at, (checks, tag) in enumerate(zip(columns.places, columns.tags)):
        for part in (*(of_checks[c] for c in checks), *(of_tags[i] for i in positions_of(tag))):
            hashes[at] ^= part
    exact = [syndrome << 64 | tag for syndrome, tag in zip(columns.syndromes, columns.tags)] + [0]
    earliest = {own: (at, -1) for at, own in enumerate(hashes)}
    done: set[int] = set()
    for a in order:
        done.add(a)
        near = set().union(*(columns.members[check] for check in columns.places[a])) - done
        for b in near:
            c, d = earliest.setdefault(hashes[a] ^ hashes[b], (a, b))
            if c != a and exact[a] ^ exact[b] == exact[c] ^ exact[d]:
                apart[a].append(b)
                apart[b].append(a)
        yield costs.PAIR_SUM * len(near)


class Covering(Method):
    """Suits the first weight of circuits, and of long binary codes with light checks."""

    longest = MAX_SPARSE_LENGTH
    remembers = ("_measured", "_measured_with")
    _measured: tuple[tuple[int, float], ...] = ()
    _measured_with = 0
    _columns: Columns | None = None
    _columns_with = 0
    _has_sums = False

    def applies(self, m: int) -> bool:
        return m == 1 and self.structure.has_wide_checks

    def _current(self) -> Columns:
        """The roots change once, when the symmetry has been found."""
        digest = self.structure.symmetry.digest
        if not self._columns or self._columns_with != digest:
            self._columns, self._columns_with = columns_of(self.problem, self.structure), digest
            self._has_sums = False
        return self._columns

    def plan(self, m: int, target: int) -> Plan:
        rows, digest = self.structure.light_checks, self.structure.symmetry.digest
        assert rows
        heaviest, width = max(1, target - target % self.structure.divisor), rows.weight / len(rows)
        is_ready = self._columns and self._columns_with == digest
        roots = len(self._current().roots) if is_ready or self._columns else self.problem.length / 8
        measured = self._measured if self._measured_with == digest else ()
        # The last two positions are looked up.
        growth = max(1.5, width) ** costs.COVER_PRUNING
        first = costs.covering(roots, width) / growth**2
        steps, growth = costs.extrapolated(measured, first, growth, width, heaviest)
        pairs = rows.weight * width / 2
        if (
            is_ready
            and not self._has_sums
            and pairs <= _MOST_PAIRS
            and steps > costs.PAIR_SUM * pairs
        ):
            return Plan(
                costs.PAIR_SUM * pairs, digest, lambda: EqualSums(self._current()), steps / 3
            )
        set_up = 0 if is_ready else costs.cluster_set_up(rows.weight)
        key = heaviest, digest, bool(is_ready and self._has_sums)
        return Plan(steps + set_up, key, lambda: CoverTree(self._current(), heaviest, growth))

    def finished(self, stage: Stage, steps: float) -> None:
        if isinstance(stage, EqualSums):
            if stage.columns is self._columns:
                self._columns, self._has_sums = replace(stage.columns, apart=stage.apart), True
            return
        assert isinstance(stage, CoverTree)
        if self._columns and stage.columns.roots is self._columns.roots:
            earlier = self._measured[-1:] if self._measured_with == self._columns_with else ()
            self._measured = (*earlier, (stage.proves - 1, steps))
            self._measured_with = self._columns_with


class EqualSums(Stage):
    """The set-up for the rule on equal sums. It proves nothing."""

    rule = rules.BY_COVERING
    stops_at_a_find = can_travel = False

    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.apart: list[list[int]] = []

    def roots(self) -> list[Iterator[float]]:
        self.apart = [[] for _ in self.columns.places]
        return [equal_sums(self.columns, self.apart)]

    def expand(self, node: Iterator[float], finding: Finding) -> list[Iterator[float]]:
        steps = list(islice(node, _SUMS_AT_ONCE))
        finding.steps += sum(steps)
        return [node] if steps else []


class CoverTree(Stage):
    """A node is a list of the kernel's nodes. `growth` is for estimates alone."""

    rule = rules.BY_COVERING

    def __init__(self, columns: Columns, target: int, growth: float = 2) -> None:
        self.proves, self.columns, self._growth = target + 1, columns, growth
        self._width = sum(map(len, columns.members)) / len(columns.members)

    def roots(self) -> list[list[Node]]:
        runs = in_parts(list(range(len(self.columns.roots))), _FIRST_PARTS)
        return [[((), run[0], run[-1])] for run in runs]

    def size(self, node: list[Node]) -> float:
        return sum(
            (min(last, first + self._growth) + 1 - first if path else last + 1 - first)
            * self._growth ** -min(len(path), costs.DEEPEST_ESTIMATE)
            for path, first, last in node
        )

    def expand(self, node: list[Node], finding: Finding) -> list[list[Node]]:
        each = costs.covering(1, self._width)
        budget = 1 + int(costs.largest_node(compiled.is_in_use()) / each)
        words, left, work = twins.cover(self.columns, self.proves - 1, node, budget)
        finding.steps += 2 * costs.CALL + work * each
        finding.supports += [(1, bits_of(word)) for word in words]
        return in_parts(left, _PARTS)
