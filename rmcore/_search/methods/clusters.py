"""Look for a light word through sparse parity checks (Dumer, Kovalev and Pryadko, 2017).

A lightest word outside C2 has no smaller word of C1 inside its support. So until it is complete,
its entries leave some check unsatisfied, and a further entry lies in that check. Start from one
position, and always add a position of such a check. Three rules prune the tree, and each keeps at
least one lightest word. The site's page on searching proves them.

- Packing: unsatisfied checks with no free position in common each need a position of their own.
- Caps: a lightest word holds at most (q - 1)/q of the positions of any word of C2.
- Pairs: once the words through two positions are ruled out, so are those through any image of them.
"""

from collections.abc import Sequence
from functools import lru_cache

from rmcore._fields.rows import Rows, positions_of
from rmcore._kernel import compiled, twins
from rmcore._kernel.clusters import Checks, Node
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.method import MAX_SPARSE_LENGTH, Method, Plan
from rmcore._search.problem import Permutation, Problem
from rmcore._search.stage import Finding, Stage, in_parts
from rmcore._search.structure import LONGEST_BY_MASKS
from rmcore._search.symmetry import Symmetry

_HEAVIEST_CAPPED = 24
_PARTS = 3
# The pairs that an earlier branch has ruled out, and some nodes of this branch.
_Branch = tuple[tuple[tuple[int, int], ...], list[Node]]


def checks_of(problem: Problem, rows: Rows) -> Checks:
    q, columns = problem.field.q, (rows + problem.tag_checks).transposed
    caps: list[list[tuple[int, int]]] = [[] for _ in range(problem.length)]
    for mask in [] if problem.inner.is_kernel else set(problem.inner.given.masks):
        if mask.bit_count() <= _HEAVIEST_CAPPED:
            cap = mask, mask.bit_count() * (q - 1) // q
            for at in positions_of(mask):
                caps[at].append(cap)
    multiples = list(map(columns.space.multiples, columns.words))
    return Checks(
        columns.space, rows.masks, multiples, max(map(len, rows.transposed.supports)), caps
    )


class Clusters(Method):
    """Suits the first weight of codes with light checks."""

    longest = MAX_SPARSE_LENGTH
    remembers = ("_measured", "_measured_with")
    _checks: Checks | None = None
    _measured: tuple[tuple[int, float], ...] = ()
    """The last targets that were ruled out, with their steps."""
    _measured_with: Sequence[int] | None = None
    """The orbits that they used."""

    def applies(self, m: int) -> bool:
        return (
            m == 1
            and self.structure.light_checks is not None
            and not self.structure.has_wide_checks
        )

    def plan(self, m: int, target: int) -> Plan:
        rows, symmetry = self.structure.light_checks, self.structure.symmetry
        assert rows
        heaviest = max(1, target - target % self.structure.divisor)
        branches = max(1.5, (rows.weight / len(rows) - 1) * (self.problem.field.q - 1))
        growth, roots = branches**costs.CLUSTER_PRUNING, len(symmetry.orbits) or self.problem.length
        first = roots * costs.cluster_node(self.problem.space, 1)
        measured = self._measured if self._measured_with == symmetry.orbits else ()
        steps, growth = costs.extrapolated(measured, first, growth, branches, heaviest)

        def stage() -> Stage:
            self._checks = self._checks or checks_of(self.problem, rows)
            return ClusterTree(self._checks, heaviest, symmetry, growth)

        set_up = 0 if self._checks else costs.cluster_set_up(rows.weight + self.problem.length)
        return Plan(steps + set_up, (heaviest, symmetry.digest), stage)

    def finished(self, stage: Stage, steps: float) -> None:
        assert isinstance(stage, ClusterTree)
        earlier = self._measured[-2:] if stage.orbits == self._measured_with else ()
        in_nodes = steps - costs.CALL * len(stage.roots())  # the calls do not grow with the target
        self._measured = (*earlier, (stage.proves - 1, in_nodes))
        self._measured_with = stage.orbits


class ClusterTree(Stage):
    """At the top is one position of each orbit, as an integer. `growth` is for estimates alone."""

    rule = rules.BY_SPARSE_CHECKS

    def __init__(self, checks: Checks, target: int, symmetry: Symmetry, growth: float = 2) -> None:
        self.proves, self._checks, self._growth = target + 1, checks, growth
        is_short = len(checks.columns) <= LONGEST_BY_MASKS
        self.orbits, self._generators = (
            symmetry.orbits,
            tuple(symmetry.generators) if is_short else (),
        )

    def roots(self) -> list[int]:
        return list(range(len(self.orbits or self._checks.columns)))

    def size(self, node: int | _Branch) -> float:
        if isinstance(node, int):  # later roots have fewer positions to choose from
            return (1 - node / len(self.orbits or self._checks.columns)) ** min(self.proves, 8)
        return sum(self._growth ** min(left, costs.DEEPEST_ESTIMATE) for *_, left in node[1])

    def expand(self, node: int | _Branch, finding: Finding) -> list[_Branch]:
        checks, length = self._checks, len(self._checks.columns)
        cost = costs.cluster_node(checks.space, length / 1000)
        ruled_out, nodes = ((), [self._root(node)]) if isinstance(node, int) else node
        # Large nodes are opened one at a time, so that their shares show the progress.
        is_large = len(nodes) == 1 and self.size(((), nodes)) * cost > costs.LARGEST_CLUSTER
        is_first = isinstance(node, int) and bool(self._generators)
        budget = 1 + int(costs.largest_node(compiled.takes(checks.space)) / cost)
        apart = _kept_apart(ruled_out, self._generators) if ruled_out else ()
        support, left, visited = twins.grow_clusters(
            checks, apart, nodes, 1 if is_large or is_first else budget
        )
        finding.steps += costs.CALL + visited * cost
        if support:
            finding.supports.append((1, support))
        if is_first:
            return self._branches(nodes[0][1], left[::-1])
        return [(ruled_out, part) for part in in_parts(left, len(left) + 1 if is_large else _PARTS)]

    def _root(self, index: int) -> Node:
        """A word that meets an earlier orbit has an image that was found there."""
        columns = self._checks.columns
        at = positions_of(self.orbits[index])[0] if self.orbits else index
        earlier = sum(self.orbits[:index]) if self.orbits else (1 << at) - 1
        free = (1 << len(columns)) - 1 ^ earlier ^ 1 << at
        for positions, cap in self._checks.caps[at]:
            free &= ~positions if cap <= 1 else -1
        return columns[at][0], 1 << at, free, self.proves - 2

    def _branches(self, root: int, children: list[Node]) -> list[_Branch]:
        """Let each child of a root avoid all images of the pairs of its elder siblings."""
        first, branches = root.bit_length() - 1, []
        seconds = [(child[1] ^ root).bit_length() - 1 for child in children]
        for second, (total, chosen, free, left) in zip(seconds, children):
            elder = dict.fromkeys(seconds[: seconds.index(second)])
            ruled_out = tuple((first, other) for other in elder)
            apart = _kept_apart(ruled_out, self._generators)
            if not apart[first] & chosen:
                node = total, chosen, free & ~apart[first] & ~apart[second], left
                branches.append((ruled_out, [node]))
        return branches


@lru_cache(maxsize=128)
def _kept_apart(pairs: Sequence[tuple[int, int]], generators: Sequence[Permutation]) -> list[int]:
    """Return, for each position, those that form an image of one of these pairs with it."""
    if not pairs:
        return [0] * len(generators[0])
    apart, waiting = list(_kept_apart(pairs[:-1], generators)), [pairs[-1]]
    for a, b in waiting:
        if not apart[a] >> b & 1:
            apart[a] |= 1 << b
            apart[b] |= 1 << a
            waiting += [(images[a], images[b]) for images in generators]
    return apart
