"""Bound M_1 of a binary pair by shortest cycles, where its checks are nearly a graph.

Without the positions that are in more than two checks, a graph is left, whose cycles are still
words: an upper end. Without some of the checks, a graph is left in which every word is still a
union of cycles: a lower end. For the circuits of surface codes the two meet.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from rmcore._fields.rows import Rows
from rmcore._fields.vectors import space_for
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.cycles import Edge, Graph
from rmcore._search.method import MAX_SPARSE_LENGTH, Method, Plan
from rmcore._search.methods.shortest_cycle import CycleSearch, edge_between
from rmcore._search.stage import Finding, Stage

_MOST_TAGS = 32
# Fewer edges than one in this many positions hardly ever close a short cycle.
_POSITIONS_PER_EDGE = 50


class Subgraphs(Method):
    """Has two stages, each run once: first fewer positions, then fewer checks."""

    longest = MAX_SPARSE_LENGTH
    remembers = ("_stages_done",)
    _stages_done = 0

    @lazy
    def _checks(self) -> Rows:
        assert self.structure.light_checks
        return self.structure.light_checks

    @lazy
    def _is_nearly_a_graph(self) -> bool:
        edges = sum(len(ends) <= 2 for ends in self._checks.transposed.supports)
        return edges < self.problem.length <= _POSITIONS_PER_EDGE * edges

    def applies(self, m: int) -> bool:
        problem = self.problem
        fits = m == 1 and problem.field.q == 2 and 0 < problem.tag_count <= _MOST_TAGS
        return fits and self.structure.light_checks is not None and self._is_nearly_a_graph

    def plan(self, m: int, target: int) -> Plan | None:
        if self._stages_done == 2:
            return None
        steps = costs.subgraphs(self.problem.length, self.problem.tag_count)
        stage = self._with_fewer_checks if self._stages_done else self._with_fewer_positions
        return Plan(steps, self._stages_done, stage, settles=True)

    def finished(self, stage: Stage, steps: float) -> None:
        self._stages_done += 1

    def _with_fewer_positions(self) -> Stage:
        tags, boundary = self.problem.tag_checks.transposed, len(self._checks)
        edges = (
            edge_between(ends, boundary, tags.words[at], at)
            for at, ends in enumerate(self._checks.transposed.supports)
            if len(ends) <= 2
        )
        return CycleSearch(Graph(tags.space, edges), is_whole=False)

    def _with_fewer_checks(self) -> Stage:
        """A word outside C2 fails some further check, so each of those gets a graph."""
        tags = self.problem.tag_checks.supports
        return RelaxedCycles([Graph(space_for(2, 1), self._edges(set(tag))) for tag in tags])

    def _edges(self, tagged: set[int]) -> Iterator[Edge]:
        for at, ends in enumerate(kept_ends(self._checks, tagged)):
            if ends or at in tagged:
                yield edge_between(sorted(ends), len(self._checks), int(at in tagged), at)


def kept_ends(checks: Rows, tagged: set[int]) -> list[list[int]]:
    """Choose checks that meet no position more than twice, and return those at each position.

    Any choice gives a true bound. This one spreads from the simplest tagged positions through those
    in two checks. It does not go from one check at the boundary to another, since that is how a Y
    error there joins the checks of type X to those of type Z.
    """
    ends = checks.transposed.supports
    at_boundary = {both[0] for both in ends if len(both) == 1}
    fewest = min((len(ends[at]) for at in tagged if ends[at]), default=0)
    waiting = sorted({check for at in tagged if len(ends[at]) == fewest for check in ends[at]})
    seen = set(waiting)
    kept: list[list[int]] = [[] for _ in ends]
    for check in waiting:
        if any(len(kept[at]) == 2 for at in checks.supports[check]):
            continue
        for at in checks.supports[check]:
            kept[at].append(check)
            if len(ends[at]) == 2 and not at_boundary.issuperset(ends[at]):
                waiting += set(ends[at]) - seen
                seen.update(ends[at])
    return kept


class RelaxedCycles(Stage):
    """A node is a graph and one of its starts. The cycles are no words, so only lengths count."""

    rule = rules.BY_FEWER_CHECKS
    stops_at_a_find = False

    def __init__(self, graphs: Sequence[Graph]) -> None:
        self._graphs = graphs

    def roots(self) -> list[tuple[int, int]]:
        return [(i, j) for i, graph in enumerate(self._graphs) for j in range(len(graph.starts))]

    def expand(self, node: tuple[int, int], finding: Finding) -> list[int]:
        if cycle := self._graphs[node[0]].shortest_cycle(node[1], finding):
            finding.tally[len(cycle)] += 1
        return []

    def conclusion(self, tally: Counter[int]) -> tuple[int, bool]:
        return min(tally, default=costs.HOPELESS), False
