"""Find M_1 as a shortest cycle, where no position is in more than two checks.

The checks and one boundary vertex are then the vertices of a graph, and the positions its edges. A
word of C1 is a union of cycles, and one of them has a tag if the word does.
"""

from collections import Counter
from collections.abc import Sequence

from rmcore._fields.rows import Rows, bits_of
from rmcore._lazy import lazy
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.cycles import Edge, Graph
from rmcore._search.method import MAX_SPARSE_LENGTH, Method, Plan
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, Stage


def edge_between(ends: Sequence[int], boundary: int, tag: int, position: int) -> Edge:
    """Return a position in up to two checks as an edge. A missing end is the boundary."""
    tail, head, *_ = *ends, boundary, boundary
    return Edge(tail, head, tag, position)


def edges_of(problem: Problem, checks: Rows) -> list[Edge] | None:
    """Return the positions as edges, if the checks can be scaled to make them so."""
    ends, tags, boundary = checks.transposed.supports, problem.tag_checks.transposed, len(checks)
    if max(map(len, ends)) > 2:
        return None
    field, values = problem.field, tags.words
    if field.q > 2:
        entries = checks.entries()
        if (scales := _balancing_scales(problem, checks, entries)) is None:
            return None
        leads = (
            field.mul(scales[e[0]], entries[e[0]][at]) if e else 1 for at, e in enumerate(ends)
        )
        values = [tags.space.scaled(tag, field.inv(lead)) for tag, lead in zip(values, leads)]
    return [edge_between(end, boundary, values[at], at) for at, end in enumerate(ends)]


def _balancing_scales(
    problem: Problem, checks: Rows, entries: list[list[int]]
) -> dict[int, int] | None:
    """Return a factor for each check that makes every column of two entries add up to zero."""
    field, ends = problem.field, checks.transposed.supports
    scales: dict[int, int] = {}
    for first in range(len(checks)):
        waiting = [] if first in scales else [first]
        scales.setdefault(first, 1)
        for check in waiting:
            for at in checks.supports[check]:
                for other in set(ends[at]) - {check}:
                    value = field.neg(field.mul(scales[check], entries[check][at]))
                    due = field.div(value, entries[other][at])
                    waiting += [] if other in scales else [other]
                    if scales.setdefault(other, due) != due:
                        return None
    return scales


class ShortestCycle(Method):
    """Settles surface codes, toric codes and all other graphs in one stage."""

    longest = MAX_SPARSE_LENGTH

    @lazy
    def _graph(self) -> Graph | None:
        assert self.structure.light_checks
        edges = edges_of(self.problem, self.structure.light_checks)
        return None if edges is None else Graph(self.problem.tag_checks.transposed.space, edges)

    def applies(self, m: int) -> bool:
        checks = self.structure.light_checks
        is_thin = checks is not None and checks.weight <= 2 * self.problem.length
        return m == 1 and is_thin and self._graph is not None

    def plan(self, m: int, target: int) -> Plan:
        graph = self._graph
        assert graph
        return Plan(graph.steps, (), lambda: CycleSearch(graph), settles=True)


class CycleSearch(Stage):
    """A node is the index of a start. `is_whole` says whether the graph has every position."""

    rule = rules.BY_SHORTEST_CYCLE
    stops_at_a_find = False

    def __init__(self, graph: Graph, is_whole: bool = True) -> None:
        self._graph, self._is_whole = graph, is_whole

    def roots(self) -> range:
        return range(len(self._graph.starts))

    def expand(self, node: int, finding: Finding) -> list[int]:
        if cycle := self._graph.shortest_cycle(node, finding):
            finding.supports.append((1, bits_of(list(cycle))))
        return []

    def conclusion(self, tally: Counter[int]) -> tuple[int, bool]:
        """No cycle is shorter than those found, which are in the table."""
        return (costs.HOPELESS if self._is_whole else 0), False
